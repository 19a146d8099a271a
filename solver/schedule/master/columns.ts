import type { Assignment } from '../../../model/project.ts';
import { Random } from '../../core/random.ts';
import { ShiftClock } from '../timing/clock.ts';
import type { Instance } from '../instance.ts';

/** One shift's work, for any shift of a kind. */
export interface Column {
  readonly kind: number;
  readonly jobs: readonly number[];
  readonly cost: number;
}

export function worthOf({ jobs, cost }: Column, prizes: Float64Array): number {
  let worth = -cost;
  for (const job of jobs) worth += prizes[job];
  return worth;
}

export function columnsOf(instance: Instance, plan: Assignment): Column[] {
  const clock = new ShiftClock(instance);
  return instance.shifts
    .filter((shift) => plan[shift.index].length > 0)
    .map((shift) => ({ kind: shift.kind, jobs: plan[shift.index], cost: clock.costOf(shift, plan[shift.index]) }));
}

export function planOf(instance: Instance, columns: readonly Column[]): Assignment {
  const plan = instance.shifts.map((): readonly number[] => []);
  const taken = instance.kinds.map(() => 0);
  for (const { kind, jobs } of columns) if (jobs.length > 0) plan[instance.kinds[kind][taken[kind]++].index] = jobs;
  return plan;
}

const MOST_COLUMNS = 40_000;

/** The shifts found so far: the cheapest order for each kind and set of jobs. When it is full the oldest go. */
export class ColumnPool {
  private readonly byKey = new Map<number, Column>();
  private readonly keys: Float64Array;

  constructor(instance: Instance) {
    const random = new Random(0);
    this.keys = Float64Array.from(
      { length: instance.jobCount + instance.kinds.length },
      () => random.below(2 ** 22) * 2 ** 22 + random.below(2 ** 22),
    );
  }

  /** Returns the pool's own copy. */
  add(kind: number, jobs: readonly number[], cost: number): Column {
    let key = this.keys[this.keys.length - 1 - kind];
    for (const job of jobs) key += this.keys[job];
    const known = this.byKey.get(key);
    if (
      known &&
      known.cost <= cost + 1e-9 &&
      known.kind === kind &&
      known.jobs.length === jobs.length &&
      known.jobs.every((job) => jobs.includes(job))
    )
      return known;
    if (this.byKey.size >= MOST_COLUMNS) for (const old of [...this.byKey.keys()].slice(0, MOST_COLUMNS / 4)) this.byKey.delete(old);
    const column = { kind, jobs: [...jobs], cost };
    this.byKey.set(key, column);
    return column;
  }

  addAll(columns: readonly Column[]): Column[] {
    return columns.map(({ kind, jobs, cost }) => this.add(kind, jobs, cost));
  }

  columns(): Column[] {
    return [...this.byKey.values()];
  }
}
