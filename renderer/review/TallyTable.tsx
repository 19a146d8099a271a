import { Group, SegmentedControl, Table, Text, Title } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { formatMinutes, formatNumber } from '../../model/format.ts';
import type { Review, Tally } from '../../model/review/review.ts';
import { useWords } from '../state/nouns.ts';
import classes from './review.module.css';

const GROUPS = { byWorker: 'Worker', byClient: 'Client', byKind: 'Kind' } as const;
type Grouping = keyof typeof GROUPS;
const MOST_ROWS = 300;

function signed(minutes: number | undefined, more: string, less: string): string {
  if (minutes === undefined) return '';
  return Math.abs(minutes) < 0.5 ? 'as planned' : `${formatMinutes(Math.max(1, Math.abs(minutes)))} ${minutes > 0 ? more : less}`;
}

const COLUMNS: Readonly<Record<string, (tally: Tally) => string>> = {
  Planned: ({ planned }) => formatNumber(planned),
  Done: ({ done }) => formatNumber(done),
  Missed: ({ missed }) => (missed > 0 ? formatNumber(missed) : ''),
  'Time taken': ({ actualMinutes }) => (actualMinutes > 0 ? formatMinutes(actualMinutes) : ''),
  'Against plan': ({ actualMinutes, plannedMinutes }) =>
    signed(actualMinutes > 0 ? actualMinutes - plannedMinutes : undefined, 'more', 'less'),
  'Average start': ({ lateBy }) => signed(lateBy, 'late', 'early'),
};

/** Planned against actual, by worker, client or kind. */
export function TallyTable({ review }: { review: Review }): ReactElement {
  const words = useWords();
  const [grouping, setGrouping] = useState<Grouping>('byWorker');
  const offered = (Object.keys(GROUPS) as Grouping[]).filter((group) => review[group].length > 0);
  const tallies = review[grouping];
  const shown = tallies.length > MOST_ROWS ? tallies.filter(({ done, missed }) => done + missed > 0).slice(0, MOST_ROWS) : tallies;
  return (
    <section className="panel" aria-label="Planned against actual">
      <Group justify="space-between" px="md" pt="sm" pb={4}>
        <Title order={2}>Planned against actual</Title>
        <SegmentedControl
          size="xs"
          aria-label="Group by"
          data={offered.map((value) => ({ value, label: words(GROUPS[value]) }))}
          value={grouping}
          onChange={setGrouping}
        />
      </Group>
      <div className={classes.scrolling} tabIndex={0}>
        <Table fz="sm" verticalSpacing={4} horizontalSpacing="sm" stickyHeader>
          <Table.Thead>
            <Table.Tr>
              <Table.Th pl="md">{words(GROUPS[grouping])}</Table.Th>
              {Object.keys(COLUMNS).map((heading) => (
                <Table.Th key={heading} className={classes.figure}>
                  {heading}
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {shown.map((tally) => (
              <Table.Tr key={tally.name}>
                <Table.Th scope="row" pl="md" fw={400}>
                  {tally.name}
                </Table.Th>
                {Object.entries(COLUMNS).map(([heading, cell]) => (
                  <Table.Td key={heading} className={classes.figure}>
                    {cell(tally)}
                  </Table.Td>
                ))}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
        {shown.length < tallies.length && (
          <Text size="xs" c="dimmed" px="md" py="xs">
            The export has all {formatNumber(tallies.length)}.
          </Text>
        )}
      </div>
    </section>
  );
}
