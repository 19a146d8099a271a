import { Button, Group, NavLink, Text } from '@mantine/core';
import { IconAlertTriangle, IconCloudStorm, IconPlus } from '@tabler/icons-react';
import { type ReactElement, useMemo, useState } from 'react';
import { PLAIN_SPELLING } from '../../../model/cells/cell.ts';
import { parseShare } from '../../../model/cells/numbers.ts';
import { type Story, storiesIn } from '../../../model/editing/stories.ts';
import type { Fault } from '../../../model/faults.ts';
import { formatNumber } from '../../../model/format.ts';
import { completeSheet, type Sheets } from '../../../model/sheets.ts';
import { TABLES } from '../../../model/tables.ts';
import { EmptyState } from '../../shell/EmptyState.tsx';
import { ScreenHeading } from '../../shell/ScreenHeading.tsx';
import { findingsOf } from '../../state/findings.ts';
import { current, useApp } from '../../state/store.ts';
import { GridScreen } from '../GridScreen.tsx';
import { TableFindings } from '../TableFindings.tsx';
import { HappeningDialog } from './HappeningDialog.tsx';
import { StoryEditor } from './StoryEditor.tsx';

function chanceOf({ probability }: Story): string {
  const share = parseShare(probability, PLAIN_SPELLING);
  return typeof share === 'number' ? `${formatNumber(100 * share)}%` : probability;
}

export function StoriesScreen({ sheets }: { sheets: Sheets }): ReactElement {
  const target = useApp((state) => state.target);
  const stories = useMemo(() => storiesIn(completeSheet('scenarios', sheets.scenarios)), [sheets.scenarios]);
  const [asGrid, setAsGrid] = useState(false);
  // A story is chosen by one of its rows, so it stays chosen when it is renamed.
  const [chosen, setChosen] = useState<{ id?: string; target?: Fault }>({});
  const ids = sheets.scenarios?.ids ?? [];
  const [adding, setAdding] = useState<{ to?: Story }>();
  const row = chosen.target === target && chosen.id !== undefined ? ids.indexOf(chosen.id) : (target?.index ?? 0);
  const story = stories.find(({ rows }) => rows.includes(row)) ?? stories.at(-1);
  const faults = findingsOf(sheets).faults.filter((fault) => fault.table === 'scenarios');
  const faultyRows = new Set(faults.map((fault) => fault.index));
  const toggle = (
    <Button variant="default" onClick={() => setAsGrid(!asGrid)}>
      {asGrid ? 'Show as stories' : 'Show as a table'}
    </Button>
  );
  const begin = (
    <Button leftSection={<IconPlus size={16} />} onClick={() => setAdding({})}>
      New scenario
    </Button>
  );

  function added(first?: number): void {
    if (first !== undefined) setChosen({ id: current().project?.sheets.scenarios?.ids?.[first], target });
    setAdding(undefined);
  }

  if (asGrid)
    return (
      <GridScreen table="scenarios" sheets={sheets}>
        {toggle}
      </GridScreen>
    );
  return (
    <>
      <ScreenHeading title={TABLES.scenarios.label} help="Things that may happen to your day, and how likely each is.">
        {toggle}
        {story && begin}
      </ScreenHeading>
      {!story && (
        <EmptyState
          icon={<IconCloudStorm size={36} stroke={1.4} />}
          title="What could go wrong?"
          text="Tell it as you would to a colleague: Ana is ill, or frost makes these jobs take longer. You can plan without any."
        >
          {begin}
        </EmptyState>
      )}
      {story && (
        <Group flex="1 1 0" mih={240} align="stretch" wrap="nowrap" gap="sm">
          <section className="panel" aria-label="All scenarios" style={{ width: 270, flex: 'none', overflowY: 'auto' }}>
            {stories.map((listed) => (
              <NavLink
                key={ids[listed.rows[0]]}
                component="button"
                label={listed.name || 'No name'}
                active={listed === story}
                aria-current={listed === story}
                onClick={() => setChosen({ id: ids[listed.rows[0]], target })}
                leftSection={
                  listed.rows.some((at) => faultyRows.has(at)) && (
                    <IconAlertTriangle size={16} color="var(--fault)" role="img" aria-label="Has faults:" />
                  )
                }
                rightSection={
                  <Text size="xs" style={{ whiteSpace: 'nowrap' }}>
                    {chanceOf(listed)}
                  </Text>
                }
              />
            ))}
          </section>
          <StoryEditor key={ids[story.rows[0]]} sheets={sheets} story={story} faults={faults} onAdd={() => setAdding({ to: story })} />
        </Group>
      )}
      <TableFindings table="scenarios" sheets={sheets} />
      {adding && <HappeningDialog sheets={sheets} story={adding.to} onClose={added} />}
    </>
  );
}
