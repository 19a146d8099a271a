import { Badge, Button, Checkbox, Group, NativeSelect, Table, Text, VisuallyHidden } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import type { Answer } from '../../model/answer.ts';
import type { Plan } from '../../model/plan.ts';
import type { Fallbacks } from '../../model/fallbacks/types.ts';
import { formatClock, formatCount, formatDay } from '../../model/format.ts';
import { splitRepeatName } from '../../model/repeats.ts';
import { withSpokenDays } from '../results/on-screen.ts';
import { reword } from '../state/nouns.ts';
import classes from './fallbacks.module.css';

const PAGE = 25;
const MOST_LEFT_SHOWN = 30;

interface Props {
  readonly answer: Answer;
  readonly fallbacks: Fallbacks;
  /** The plans in view. Each is compared with the first of them. */
  readonly columns: readonly number[];
  readonly today: number | null;
  readonly onColumns: (columns: readonly number[]) => void;
  /** Absent while the plans are being made, or out of date. */
  readonly onAdopt?: (plan: number) => void;
}

/** The position of each planned job's shift. */
const homesIn = ({ shifts }: Plan): Map<string, number> => new Map(shifts.flatMap(({ jobs }, at) => jobs.map(({ name }) => [name, at])));

function Chip({ name, time, differs }: { name: string; time?: string; differs: boolean }): ReactElement {
  return (
    <li data-differs={differs || undefined}>
      {differs && (
        <>
          <span aria-hidden>◆ </span>
          <VisuallyHidden>Differs: </VisuallyHidden>
        </>
      )}
      {time && <time>{time} </time>}
      {name}
    </li>
  );
}

/** A column for each plan and a row for each shift. */
export function SideBySide({ answer, fallbacks: { plans: notes }, columns, today, onColumns, onAdopt }: Props): ReactElement {
  const [onlyDiffering, setOnlyDiffering] = useState(false);
  const [most, setMost] = useState(PAGE);
  const plans = columns.map((at) => answer.plans[at]);
  const homes = plans.map(homesIn);
  const differs = (column: number, job: string): boolean => homes[column].get(job) !== homes[0].get(job);
  const { shifts } = plans[0];
  const round = (plan: Plan, at: number): string => plan.shifts[at].jobs.map(({ name }) => name).join('\n');
  const rows = [...shifts.keys()].filter((at) => !onlyDiffering || plans.some((plan) => round(plan, at) !== round(plans[0], at)));
  const dated = new Set(shifts.map(({ start }) => formatDay(start))).size > 1;
  const choices = notes.map(({ label }, at) => ({ value: String(at), label: `Plan ${label}` }));

  function heading(at: number, column: number): ReactElement {
    const differing = new Set([...homes[0].keys(), ...homes[column].keys()].filter((job) => differs(column, job))).size;
    const { label, timedFor } = notes[at];
    return (
      <Table.Th key={column} data-today={at === today || undefined}>
        <Group gap="xs">
          {notes.length > columns.length ? (
            <NativeSelect
              size="xs"
              aria-label={`Plan in column ${column + 1}`}
              data={choices}
              value={String(at)}
              onChange={(event) => onColumns(columns.with(column, Number(event.target.value)))}
            />
          ) : (
            <Text fw={650}>Plan {label}</Text>
          )}
          {at === today && (
            <Badge size="sm" tt="none">
              Use today
            </Badge>
          )}
          <Text size="xs" c="dimmed">
            {reword(formatCount(homes[column].size, 'job'))}
            {column > 0 && `, ${formatCount(differing, 'differs', 'differ')}`}
          </Text>
        </Group>
        {timedFor !== undefined && (
          <Text size="xs" c="dimmed">
            Holds only on a day like “{withSpokenDays(timedFor)}”
          </Text>
        )}
      </Table.Th>
    );
  }

  return (
    <section className="panel" aria-label="The plans side by side">
      <Table className={classes.plans} layout="fixed" withColumnBorders verticalSpacing={6} horizontalSpacing="sm">
        <Table.Thead>
          <Table.Tr>
            <Table.Th w={120}>
              <VisuallyHidden>{reword('Worker')}</VisuallyHidden>
            </Table.Th>
            {columns.map(heading)}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.slice(0, most).map((at) => (
            <Table.Tr key={at}>
              <Table.Th scope="row" fz={13}>
                {shifts[at].worker}
                {dated && (
                  <Text size="xs" c="dimmed">
                    {formatDay(shifts[at].start)}
                  </Text>
                )}
              </Table.Th>
              {plans
                .map((plan) => plan.shifts[at].jobs)
                .map((jobs, column) => (
                  <Table.Td key={column}>
                    {jobs.length === 0 && (
                      <Text fz={13} fs="italic" c="dimmed">
                        Idle
                      </Text>
                    )}
                    <ul>
                      {jobs.map(({ name, start }) => (
                        <Chip key={name} name={splitRepeatName(name).name} time={formatClock(start)} differs={differs(column, name)} />
                      ))}
                    </ul>
                  </Table.Td>
                ))}
            </Table.Tr>
          ))}
          <Table.Tr>
            <Table.Th scope="row" fz={13}>
              Left out
            </Table.Th>
            {plans.map(({ left }, column) => {
              const names = left.map(({ name }) => name).sort((a, b) => Number(differs(column, b)) - Number(differs(column, a)));
              return (
                <Table.Td key={column}>
                  <ul>
                    {names.slice(0, MOST_LEFT_SHOWN).map((name) => (
                      <Chip key={name} name={withSpokenDays(name)} differs={differs(column, name)} />
                    ))}
                  </ul>
                  {names.length === 0 && (
                    <Text fz={13} fs="italic" c="dimmed">
                      Nothing
                    </Text>
                  )}
                  {names.length > MOST_LEFT_SHOWN && (
                    <Text size="xs" c="dimmed" mt={4}>
                      and {names.length - MOST_LEFT_SHOWN} more
                    </Text>
                  )}
                </Table.Td>
              );
            })}
          </Table.Tr>
          {onAdopt && (
            <Table.Tr>
              <Table.Td />
              {columns.map((at, column) => (
                <Table.Td key={column}>
                  <Button variant="default" size="compact-xs" onClick={() => onAdopt(at)}>
                    Use Plan {notes[at].label} as my plan
                  </Button>
                </Table.Td>
              ))}
            </Table.Tr>
          )}
        </Table.Tbody>
      </Table>
      {(plans.length > 1 || rows.length > most) && (
        <Group px="sm" py={8} justify="space-between" className={classes.footer}>
          <Text size="xs" c="dimmed">
            ◆ On another shift than in Plan {notes[columns[0]].label}, added or left out
          </Text>
          {rows.length > most && (
            <Button variant="default" size="xs" onClick={() => setMost(most + 4 * PAGE)}>
              Show more shifts
            </Button>
          )}
          <Checkbox
            size="xs"
            label="Only shifts that differ"
            checked={onlyDiffering}
            onChange={(event) => setOnlyDiffering(event.target.checked)}
          />
        </Group>
      )}
    </section>
  );
}
