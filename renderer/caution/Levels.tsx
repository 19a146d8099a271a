import { Button, Table, Text, VisuallyHidden } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Answer, CautionLevel } from '../../model/answer.ts';
import { levelName, stepCost } from '../../model/caution.ts';
import { formatCount, formatMoney, formatNumber } from '../../model/format.ts';
import { headingFor, inHerWords } from '../../model/nouns.ts';
import { type Bar, BarChart } from './BarChart.tsx';
import classes from './caution.module.css';

interface Props {
  readonly answer: Answer;
  readonly levels: readonly CautionLevel[];
  /** The project's overruns per shift. */
  readonly inUse?: number;
  /** Absent while the levels are being worked out, or are out of date. */
  readonly onAdopt?: (overruns: number) => void;
}

function promiseAt(overruns: number): string {
  return overruns === 0
    ? 'Holds only if every job takes its usual time.'
    : `Holds if any ${overruns === 1 ? 'one job on each shift takes its' : `${overruns} jobs on each shift take their`} longest time.`;
}

export function Levels({ answer: { currency, plans, nouns }, levels, inUse, onAdopt }: Props): ReactElement {
  const costs = levels.some(({ value }) => value < 0) && plans.every(({ breakdown }) => breakdown.jobs === 0);
  const worth = ({ value }: CautionLevel): number => (costs ? -value : value);
  const money = (amount: number): string => formatMoney(amount, currency);
  const title = costs ? 'Costs at most' : 'Guaranteed at least';
  const bars = (amountOf: (level: CautionLevel) => number, format: (amount: number) => string): Bar[] =>
    levels.map((level) => ({
      name: levelName(level.overruns),
      amount: amountOf(level),
      label: format(amountOf(level)),
      inUse: level.overruns === inUse,
      short: level.missing > 0,
    }));
  return (
    <>
      <div className={classes.charts}>
        <BarChart title={`${headingFor(nouns, 'job', 2)} done`} bars={bars(({ jobs }) => jobs, formatNumber)} />
        <BarChart title={title} bars={bars(worth, money)} />
      </div>
      <div className="panel">
        <Table horizontalSpacing="md" verticalSpacing={6} aria-label="Levels of caution">
          <Table.Thead>
            <Table.Tr>
              <Table.Th>Ready for</Table.Th>
              <Table.Th ta="right" className="unbroken">
                {title}
              </Table.Th>
              <Table.Th>What it costs</Table.Th>
              <Table.Th>
                <VisuallyHidden>Action</VisuallyHidden>
              </Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {levels.map((level, at) => (
              <Table.Tr key={level.overruns}>
                <Table.Th scope="row" fw={400}>
                  <Text inherit fw={600}>
                    {levelName(level.overruns)}
                    {level.overruns === inUse && (
                      <Text span inherit fw={400} c="dimmed">
                        {' '}
                        (in use)
                      </Text>
                    )}
                  </Text>
                  <Text size="xs" c="dimmed">
                    {inHerWords(promiseAt(level.overruns), nouns)}
                  </Text>
                </Table.Th>
                <Table.Td ta="right" className="unbroken">
                  {money(worth(level))}
                  <Text size="xs" c="dimmed">
                    {level.status === 'optimal' ? 'proven best' : 'best found'}
                  </Text>
                </Table.Td>
                <Table.Td>
                  {level.overruns === 0 && 'The boldest plan.'}
                  {at > 0 && inHerWords(stepCost(levels[at - 1], level, currency), nouns)}
                  {level.missing > 0 && (
                    <Text size="xs" fw={600} c="var(--fault)">
                      Falls short by {inHerWords(formatCount(level.missing, 'required job'), nouns)}.
                    </Text>
                  )}
                </Table.Td>
                <Table.Td ta="right">
                  <Button size="xs" variant="default" disabled={!onAdopt} onClick={() => onAdopt?.(level.overruns)}>
                    Use as my plan
                  </Button>
                </Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </div>
    </>
  );
}
