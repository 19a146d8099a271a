/** Which shifts a mend may change, and which jobs it tries to place. */
import type { Assignment } from '../../../model/project.ts';
import type { Reach } from '../../../model/today/replanning.ts';
import { Zone } from '../../../model/zone.ts';
import { range } from '../../core/numbers.ts';
import type { Instance, ShiftTimes } from '../../schedule/instance.ts';
import type { Scope } from '../../schedule/search/solution.ts';
import { closureOf } from '../../schedule/ties.ts';
import { ShiftClock } from '../../schedule/timing/clock.ts';
import { Homes } from './moves.ts';

export interface Region {
  /** By shift: it may be given other jobs. */
  readonly open: readonly boolean[];
  /** No shift that still has time is closed. */
  readonly whole: boolean;
  /** The jobs to be placed that fit some open shift. */
  readonly waiting: readonly number[];
  /** Those that fit only others. */
  readonly outOfReach: readonly number[];
  /** It also has the shifts of jobs that are tied to these, which a search takes out and puts back with them. */
  readonly scope: Scope;
}

interface Request {
  readonly before: Assignment;
  readonly kept: Assignment;
  readonly now?: number;
  readonly days: Reach;
  /** Whether a job that is not in the plan is wanted in it. */
  readonly wanted: (job: number) => boolean;
}

export function regionOf(instance: Instance, { before, kept, now, days, wanted }: Request): Region {
  const { project, shifts, ties, origin } = instance;
  const zone = new Zone(project.settings.timeZone);
  const clock = new ShiftClock(instance);
  const homes = new Homes(kept, instance.jobCount);
  const dayOf = ({ start }: ShiftTimes): number => zone.dayAt(start + origin);
  const isOver = ({ limit }: ShiftTimes): boolean => now !== undefined && limit + origin < now;
  const fitsOn = (shift: ShiftTimes, job: number): boolean =>
    !isOver(shift) &&
    (clock.costOf(shift, [...kept[shift.index].filter((held) => project.jobs[held].started), job]) < Infinity ||
      clock.costOf(shift, [job]) < Infinity ||
      // Another stop may give a way round.
      (shift.travel.listed && instance.slotsOn(shift, job).some(({ open, close }) => open <= Math.min(close, shift.limit))));
  const left = range(instance.jobCount).filter((job) => homes.shiftsOf[job].length === 0 && wanted(job));

  const today = now === undefined ? Infinity : zone.dayAt(now);
  const affected = new Set(days === 'affected' ? shifts.filter(({ index }) => kept[index].length < before[index].length).map(dayOf) : []);
  const isOpen = (shift: ShiftTimes): boolean => !isOver(shift) && (days === 'all' || dayOf(shift) <= today || affected.has(dayOf(shift)));
  const firstFit = (job: number, among: (shift: ShiftTimes) => boolean): ShiftTimes | undefined =>
    instance.shiftsFor(job).find((shift) => among(shift) && fitsOn(shift, job));
  for (const job of days === 'affected' ? left : []) {
    const elsewhere = instance.required[job] && !firstFit(job, isOpen) ? firstFit(job, () => true) : undefined;
    if (elsewhere) affected.add(dayOf(elsewhere));
  }
  const open = shifts.map(isOpen);
  const waiting = new Set(left.filter((job) => firstFit(job, ({ index }) => open[index])));

  const together = range(instance.jobCount).map((job) => [
    ...ties.partners[job],
    ...ties.neededBy[job],
    ...homes.shiftsOf[job].flatMap((shift) => kept[shift]),
  ]);
  const jobs = [...closureOf([...waiting, ...kept.filter((_, shift) => open[shift]).flat()], together)];
  return {
    open,
    whole: shifts.every((shift) => open[shift.index] || isOver(shift)),
    waiting: [...waiting],
    outOfReach: left.filter((job) => !waiting.has(job) && firstFit(job, ({ index }) => !open[index])),
    scope: {
      shifts: [...new Set([...range(shifts.length).filter((shift) => open[shift]), ...jobs.flatMap((job) => homes.shiftsOf[job])])],
      jobs,
    },
  };
}
