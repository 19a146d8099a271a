import { UNHURRIED } from '../../core/budget.ts';
import { pack } from '../../methods/oracles/knapsack/pack.ts';
import { type Label, type ShiftClock, TOLERANCE, working } from '../timing/clock.ts';
import type { Instance, ShiftTimes } from '../instance.ts';
import { ELIGIBILITY_RULES, type RuleId } from '../rules/index.ts';
import { SECOND } from '../timing/working-time.ts';

export interface Kept {
  readonly jobs: readonly number[];
  /** Their stakes, less what the shift costs beside its callout. */
  readonly worth: number;
}

const FEW_JOBS = 8;
const PACKING_RULES: readonly RuleId[] = [...ELIGIBILITY_RULES, 'priorities'];

function keptByPacking(
  { duration, extra, overruns, travelRate }: Instance,
  shift: ShiftTimes,
  jobs: readonly number[],
  stakes: Float64Array,
): Kept {
  const home = shift.travel.between(shift.from, shift.to);
  const [capacity, regular] = [shift.limit, shift.end].map((time) => working(shift, time) - shift.start - home);
  if (capacity < 0) return { jobs: [], worth: 0 };
  const of = (perJob: Float64Array): number[] => jobs.map((job) => perJob[job]);
  const { items, value } = pack(
    {
      profits: of(stakes),
      weights: of(duration),
      extras: of(extra),
      overruns,
      capacity: capacity + TOLERANCE,
      regular,
      rate: shift.overtimeRate,
    },
    UNHURRIED,
  );
  return value > home * travelRate
    ? { jobs: items.toSorted((a, b) => a - b).map((item) => jobs[item]), worth: value - home * travelRate }
    : { jobs: [], worth: 0 };
}

/**
 * The jobs to keep, in their order, that leave a shift valid by itself and worth most. Between equals it keeps the earlier ones.
 * A job for which the clock has a wait is kept only if it can start then. What has started on the shift is never given up.
 */
export function bestKept(instance: Instance, clock: ShiftClock, shift: ShiftTimes, given: readonly number[], stakes: Float64Array): Kept {
  const jobs = given.filter((job) => instance.mayDo(shift, job));
  if (shift.limit < shift.start || jobs.length === 0) return { jobs: [], worth: 0 };
  const { started = [] } = instance.project.shifts[shift.index];
  const lastStarted = jobs.findLastIndex((job) => started.includes(job));
  if (lastStarted < 0 && jobs.length > FEW_JOBS && instance.usesOnly(PACKING_RULES) && clock.ignoresOrder(shift, jobs, jobs[0]))
    return keptByPacking(instance, shift, jobs, stakes);
  let best: Kept = { jobs: [], worth: lastStarted < 0 ? -1e-9 : -Infinity };
  const hopes = [0];
  for (const job of jobs.toReversed()) hopes.unshift(hopes[0] + Math.max(0, stakes[job]));
  const seen = jobs.map((): { label: Label; worth: number }[] => []);
  const kept: number[] = [];

  function keepsStart(job: number): boolean {
    const wait = clock.waits?.[job] ?? -Infinity;
    return wait === -Infinity || (instance.people[job] > 1 ? clock.worstStart : clock.usualStart) <= wait + SECOND;
  }

  function extend(from: number, gained: number): void {
    const [before, choices, soFar] = [clock.label(), clock.breakChoices, gained - clock.spent];
    for (let at = from; at < jobs.length && soFar + hopes[at] > best.worth + 1e-9; at++) {
      if (at > from && started.includes(jobs[at - 1])) break;
      for (const breakFirst of choices) {
        clock.restore(before);
        if (clock.visit(jobs[at], breakFirst) !== 'ok' || clock.worstFree > shift.limit + TOLERANCE || !keepsStart(jobs[at])) continue;
        const gain = gained + stakes[jobs[at]];
        const next = { label: clock.label(), worth: gain - clock.spent };
        if (seen[at].some((other) => other.worth >= next.worth && clock.dominates(other.label, next.label))) continue;
        seen[at].push(next);
        kept.push(jobs[at]);
        const worth = at >= lastStarted && clock.goHome() ? gain - clock.cost + shift.callout : -Infinity;
        if (worth > best.worth + 1e-10 || (worth > best.worth - 1e-10 && kept.length > best.jobs.length)) best = { jobs: [...kept], worth };
        extend(at + 1, gain);
        kept.pop();
      }
    }
  }
  clock.begin(shift);
  extend(0, 0);
  return best.jobs.length > 0 ? best : { jobs: [], worth: 0 };
}
