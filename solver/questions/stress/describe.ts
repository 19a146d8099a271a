import { quantile } from '../../../model/history/kinds.ts';
import type { Assignment } from '../../../model/project.ts';
import type { Replay, ShiftChances, ValueSpread } from '../../../model/stress/types.ts';
import { range } from '../../core/numbers.ts';
import { Wording } from '../../schedule/wording.ts';
import type { Instance } from '../../schedule/instance.ts';
import type { Replayed, ReplayedShift } from './replay.ts';

const BINS = 40;

function spreadOf(values: Float64Array): ValueSpread {
  const sorted = [...values.toSorted()];
  const [least, low, median, high, most] = [0, 0.05, 0.5, 0.95, 1].map((share) => quantile(sorted, share));
  const bins = range(most - least > 1e-6 ? BINS : 1).fill(0);
  for (const value of sorted) bins[bins.length === 1 ? 0 : Math.min(BINS - 1, Math.floor((BINS * (value - least)) / (most - least)))]++;
  return { least, low, median, high, most, bins };
}

/** The riskiest first. */
export function describeChances(instance: Instance, plan: Assignment, shifts: readonly ReplayedShift[]): ShiftChances[] {
  const words = new Wording(instance);
  return shifts
    .map(({ shift: index, missed, overtime, pastLimit, broken, overtimeMinutes }) => {
      const shift = instance.shifts[index];
      const who = { worker: words.worker(shift), start: words.iso(shift.start), jobs: plan[index].length };
      return { ...who, overtime, pastLimit, missedWindow: missed, broken, overtimeMinutes };
    })
    .sort((a, b) => b.broken - a.broken || b.overtimeMinutes - a.overtimeMinutes);
}

export function describeReplay(
  instance: Instance,
  plan: Assignment,
  replayed: Replayed,
  guarantee: number | null,
  fromHistory: number,
): Replay {
  const { values, expected, falls, risk } = replayed;
  const words = new Wording(instance);
  const jobs = replayed.jobs
    .filter(({ breaks, overtimeMinutes, missed }) => breaks + overtimeMinutes + missed > 1e-9)
    .sort((a, b) => b.breaks - a.breaks || b.overtimeMinutes - a.overtimeMinutes)
    .map(({ job, shift: index, missed, breaks, overtimeMinutes }) => {
      const shift = instance.shifts[index];
      return {
        job: words.job(job),
        worker: words.worker(shift),
        start: words.iso(shift.start),
        breaks,
        overtimeMinutes,
        missedWindow: missed,
      };
    });
  return {
    days: values.length,
    drawn: { history: fromHistory, ranges: replayed.jobs.length - fromHistory },
    expected,
    falls,
    risk,
    belowGuarantee: guarantee === null ? null : values.filter((value) => value < guarantee - 1e-6).length / values.length,
    spread: spreadOf(values),
    shifts: describeChances(instance, plan, replayed.shifts),
    jobs,
  };
}
