import { Button, Group, List, Modal, Stack, Text } from '@mantine/core';
import { type ReactElement, useMemo, useState } from 'react';
import type { Plan } from '../../model/plan.ts';
import { rollingWords, rollOn } from '../../model/next-week/rolling.ts';
import { writtenPlanOf } from '../../model/plan-identity.ts';
import type { Project } from '../../model/project.ts';
import type { Sheets } from '../../model/sheets.ts';
import { Note } from '../shell/Note.tsx';
import { inTurn, messageOf } from '../state/actions.ts';
import { useWords } from '../state/nouns.ts';
import { current, update, updateProject } from '../state/store.ts';

interface Props {
  readonly sheets: Sheets;
  readonly project: Project;
  readonly plan: Plan;
  readonly onClose: () => void;
}

export function NextWeekDialog({ sheets, project, plan, onClose }: Props): ReactElement {
  const words = useWords();
  const [state, setState] = useState<{ busy?: boolean; failure?: string }>({});
  const preview = useMemo(() => {
    try {
      return { lines: rollingWords(rollOn(sheets, project, writtenPlanOf(plan, project).written)) };
    } catch (error) {
      return { failure: `Next week’s tables would have a fault. ${messageOf(error)}` };
    }
  }, [sheets, project, plan]);
  function roll(): void {
    setState({ busy: true });
    inTurn(async (call) => {
      try {
        updateProject(await call('nextWeek', { seconds: current().seconds }));
        update({ screen: 'plan' });
      } catch (error) {
        setState({ failure: messageOf(error) });
      }
    });
  }
  const failure = preview.failure ?? state.failure;
  return (
    <Modal opened onClose={state.busy ? () => undefined : onClose} title="Go on to next week" size="lg">
      <Stack gap="sm">
        <List size="sm" spacing={4}>
          {preview.lines?.map((line) => (
            <List.Item key={line}>{words(line)}</List.Item>
          ))}
        </List>
        <Text size="sm" c="dimmed">
          This week’s review goes with its actuals, so export it first if you want to keep it. Undo brings this week back.
        </Text>
        {failure !== undefined && <Note tone="fault">{failure}</Note>}
        <Group justify="flex-end" gap="xs">
          <Button variant="default" disabled={state.busy} onClick={onClose}>
            Cancel
          </Button>
          <Button data-autofocus loading={state.busy} disabled={!preview.lines} onClick={roll}>
            Plan next week
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
