import { Group } from '@mantine/core';
import { memo, type ReactElement } from 'react';
import type { PlannedShift } from '../../model/plan.ts';
import { reword } from '../state/nouns.ts';
import classes from './bars.module.css';

const KEY: readonly [look: string, name: string, isOn: (shift: PlannedShift) => boolean][] = [
  [classes.job, 'Job', () => true],
  [classes.late, 'May run late', ({ jobs }) => jobs.some((job) => job.worstEnd !== job.end)],
  [classes.overdue, 'Starts after it should', ({ jobs }) => jobs.some((job) => job.lateMinutes)],
  [classes.overrun, 'Costliest spread of overruns (min)', ({ jobs }) => jobs.some((job) => job.spread)],
  [classes.travel, 'Travel', (shift) => shift.travelMinutes > 0],
  [classes.pause, 'Break', (shift) => shift.break !== undefined],
  [classes.overtime, 'Overtime on a bad day', (shift) => shift.overtimeMinutes > 1e-6],
  [classes.allowance, 'Overtime allowed', (shift) => shift.limit !== shift.end],
  [classes.excess, 'Past the limit', (shift) => Date.parse(shift.worstBack) > Date.parse(shift.limit)],
];

const WORST_DAY = 'The worst day, with its overruns (min)';

interface Props {
  readonly shifts: readonly PlannedShift[];
  readonly comparing?: boolean;
  /** The lowest lane shows a stress test's worst day. */
  readonly stressed?: boolean;
}

/** Names what these shifts show, and nothing else. */
export const Legend = memo(function Legend({ shifts, comparing = false, stressed = false }: Props): ReactElement {
  return (
    <Group gap={12} fz={11} c="dimmed" style={{ rowGap: 0 }}>
      {KEY.filter(([, , isOn]) => shifts.some(isOn)).map(([look, name]) => (
        <Group key={name} gap={5}>
          <i className={`${look} ${classes.swatch}`} />
          {stressed && look === classes.overrun ? WORST_DAY : reword(name)}
        </Group>
      ))}
      {shifts.some(({ jobs }) => jobs.some((job) => job.partners?.length)) && (
        <Group gap={5}>
          <i className={`${classes.job} ${classes.swatch}`} data-shared />
          Done together
        </Group>
      )}
      {comparing && (
        <Group gap={5}>
          <i className={`${classes.job} ${classes.swatch}`} data-differs />
          On another shift, or left out, in the other plan
        </Group>
      )}
    </Group>
  );
});
