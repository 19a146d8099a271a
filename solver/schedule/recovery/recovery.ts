import type { Assignment } from '../../../model/project.ts';
import { UNHURRIED } from '../../core/budget.ts';
import { cached, sum } from '../../core/numbers.ts';
import { pack } from '../../methods/oracles/knapsack/pack.ts';
import { ShiftClock, TOLERANCE, working } from '../timing/clock.ts';
import type { Instance, ShiftTimes } from '../instance.ts';
import type { World } from './worlds.ts';

export interface Kept {
  readonly jobs: readonly number[];
  /** Their stakes, less travel and overtime. */
  readonly worth: number;
}

interface Label {
  readonly place: number;
  readonly worth: number;
  readonly free: readonly number[];
}

const FEW_JOBS = 8;

function keptByPacking(
  { duration, extra, overruns, travel, travelRate }: Instance,
  shift: ShiftTimes,
  jobs: readonly number[],
  stakes: Float64Array,
): Kept {
  const home = travel.between(shift.from, shift.to);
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

/** The jobs to keep, in their order, that leave a shift valid and worth most. Between equals it keeps the earlier ones. */
export function bestKept(instance: Instance, clock: ShiftClock, shift: ShiftTimes, jobs: readonly number[], stakes: Float64Array): Kept {
  let best: Kept = { jobs: [], worth: -1e-9 };
  if (shift.limit < shift.start || jobs.length === 0) return { jobs: [], worth: 0 };
  if (jobs.length > FEW_JOBS && clock.ignoresOrder(shift, jobs, jobs[0])) return keptByPacking(instance, shift, jobs, stakes);
  const hopes = [0];
  for (const job of jobs.toReversed()) hopes.unshift(hopes[0] + Math.max(0, stakes[job]));
  const seen = jobs.map((): Label[] => []);
  const kept: number[] = [];

  function extend(from: number, label: Label): void {
    for (let at = from; at < jobs.length && label.worth + hopes[at] > best.worth + 1e-9; at++) {
      for (let level = 0; level < label.free.length; level++) clock.free[level] = label.free[level];
      clock.place = label.place;
      if (clock.visit(jobs[at]) !== 'ok' || clock.worstFree > shift.limit + TOLERANCE) continue;
      const next = {
        place: clock.place,
        worth: label.worth + stakes[jobs[at]] - clock.leg * instance.travelRate,
        free: Array.from(clock.free),
      };
      if (
        seen[at].some(
          (other) => other.worth >= next.worth && other.place === next.place && other.free.every((time, level) => time <= next.free[level]),
        )
      )
        continue;
      seen[at].push(next);
      kept.push(jobs[at]);
      const worth = clock.goHome() ? next.worth - clock.leg * instance.travelRate - clock.overtimeMinutes * shift.overtimeRate : -Infinity;
      if (worth > best.worth + 1e-10 || (worth > best.worth - 1e-10 && kept.length > best.jobs.length)) best = { jobs: [...kept], worth };
      extend(at + 1, next);
      kept.pop();
    }
  }
  clock.begin(shift);
  extend(0, { place: shift.from, worth: 0, free: Array.from(clock.free) });
  return best.jobs.length > 0 ? best : { jobs: [], worth: 0 };
}

/** Scores shifts and plans in every scenario, after each shift has cancelled what it must. */
export class Recovery {
  readonly worlds: readonly World[];
  readonly base: Instance;
  private readonly clocks: readonly ShiftClock[];

  constructor(worlds: readonly World[]) {
    this.worlds = worlds;
    this.base = worlds[0].instance;
    this.clocks = worlds.map(({ instance }) => new ShiftClock(instance));
  }

  kept(world: number, shift: number, jobs: readonly number[]): Kept {
    const { instance, stakes } = this.worlds[world];
    return bestKept(instance, this.clocks[world], instance.shifts[shift], jobs, stakes);
  }

  /** For each scenario, the first that is the same as far as this shift and these jobs can tell. */
  twins(shift: number, jobs: readonly number[]): number[] {
    const firsts = new Map<number | undefined, number>();
    return this.worlds.map(({ changedJobs, cuts }, at) =>
      jobs.some((job) => changedJobs[job]) ? at : cached(firsts, cuts.get(shift), () => at),
    );
  }

  /** What a shift pays in any scenario before it keeps a job: its callout, and the cost of missing all its required jobs. */
  upfront(shift: number, jobs: readonly number[]): number {
    const { shifts, required, project } = this.base;
    return jobs.length === 0 ? 0 : shifts[shift].callout + project.settings.missCost * sum(jobs, (job) => required[job]);
  }

  /** A shift's net value in each scenario. */
  ofShift(shift: number, jobs: readonly number[]): number[] {
    const upfront = this.upfront(shift, jobs);
    const values: number[] = [];
    for (const [world, twin] of this.twins(shift, jobs).entries())
      values.push(twin < world ? values[twin] : this.kept(world, shift, jobs).worth - upfront);
    return values;
  }

  ofPlan(plan: Assignment): number[] {
    const shifts = plan.map((jobs, shift) => this.ofShift(shift, jobs));
    return this.worlds.map((_, world) => sum(shifts, (values) => values[world]) - this.base.fixedCost);
  }
}
