import type { Assignment } from '../../../model/project.ts';
import type { ArrivalWindows } from '../../../model/threats/types.ts';
import { evaluate } from '../../schedule/evaluate.ts';
import type { Instance } from '../../schedule/instance.ts';
import { Wording } from '../../schedule/wording.ts';
import { replay } from '../stress/replay.ts';

/** As many as the replay works at once, so that each job is seen once. */
const DAYS = 1000;
const STEP_MINUTES = 5;
const DUST = 1e-6;

/** For each planned job, when it starts on nine replayed days in ten. It holds the planned start, and is rounded outwards. */
export function arrivalWindows(instance: Instance, given: Assignment): ArrivalWindows {
  const { origin } = instance;
  const { plan, timetable } = evaluate(instance, given);
  const planned = new Map(plan.flat().map((job) => [job, timetable.usualStart(job)]));
  const words = new Wording(instance);
  const rounded = (minutes: number, round: (steps: number) => number): string =>
    words.iso(STEP_MINUTES * round((minutes + origin) / STEP_MINUTES) - origin);
  const windows = new Map<string, { start: string; end: string }>();
  replay(instance, plan, {
    days: DAYS,
    seed: 1,
    observe({ job }, { start }) {
      const sorted = start.toSorted();
      const usual = planned.get(job) ?? sorted[DAYS / 2];
      const [from, to] = [Math.min(usual, sorted[0.05 * DAYS]), Math.max(usual, sorted[0.95 * DAYS - 1])];
      if (Number.isFinite(to)) windows.set(words.job(job), { start: rounded(from + DUST, Math.floor), end: rounded(to - DUST, Math.ceil) });
    },
  });
  return windows;
}
