import { ActionIcon, Menu, Text } from '@mantine/core';
import { IconCheck, IconHistory } from '@tabler/icons-react';
import { type ReactElement, useState } from 'react';
import type { KeptPlan, Topic } from '../../model/stored.ts';
import { madeWhen } from '../compare/titles.ts';
import { inTurn } from '../state/actions.ts';
import { changePlans } from '../state/plans.ts';
import { useApp } from '../state/store.ts';

/** Brings back any answer that a later one has replaced. */
export function EarlierAnswers({ topic }: { topic: Topic }): ReactElement | null {
  const project = useApp((state) => state.project);
  const running = useApp((state) => state.progress?.topic === topic);
  const [kept, setKept] = useState<readonly KeptPlan[]>();
  if (!project || (project.kept[topic] ?? 0) < 2) return null;

  function toggle(opening: boolean): void {
    if (opening) inTurn(async (call) => setKept(await call('keptAnswers', { topic })));
    else setKept(undefined);
  }

  return (
    <Menu position="bottom-end" withInitialFocusPlaceholder={false} opened={kept !== undefined} onChange={toggle}>
      <Menu.Target>
        <ActionIcon variant="default" size={36} aria-label="Earlier answers" title="Earlier answers" disabled={running}>
          <IconHistory size={17} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown mah="70vh" maw={380} style={{ overflowY: 'auto' }}>
        <Menu.Label>Bring back an earlier answer</Menu.Label>
        {kept?.map((answer) => {
          const { id, name, label, amount, stopped, byHand, fingerprint } = answer;
          const isShown = id === project.answers[topic]?.id;
          const marks = [
            name,
            byHand && 'changed by hand',
            stopped && 'stopped early',
            fingerprint !== project.fingerprints[topic] && 'from other tables',
          ];
          return (
            <Menu.Item
              key={id}
              aria-current={isShown}
              leftSection={<IconCheck size={14} visibility={isShown ? undefined : 'hidden'} />}
              onClick={() => !isShown && changePlans('openPlan', { id })}
            >
              {label} {amount}
              <Text size="xs" c="dimmed" truncate>
                {[madeWhen(answer), ...marks].filter(Boolean).join(' · ')}
              </Text>
            </Menu.Item>
          );
        })}
      </Menu.Dropdown>
    </Menu>
  );
}
