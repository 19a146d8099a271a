import type { Assignment } from '../../model/project.ts';
import { Incumbent as BestSoFar, type Ranking } from '../core/incumbent.ts';
import { type FallingValues, outranks, scoreOf, standingOf } from '../methods/oracles/oracle.ts';
import { type Schedule, scheduleOf } from './candidate.ts';
import type { Instance } from './instance.ts';

export interface IncumbentOptions {
  readonly onImprove?: (better: Schedule) => void;
  readonly floor?: number;
  /** Scores a plan, where it costs more than its shifts do. */
  readonly judge?: (plan: Assignment) => Schedule;
}

const byStanding: Ranking<Schedule> = (a, b) =>
  a.value > -Infinity && outranks(standingOf(a.solution, a.value), standingOf(b.solution, b.value));

/** The best plan so far at one set of prizes. Every method of the scheduler offers its plans here. */
export class Incumbent {
  readonly instance: Instance;
  readonly prizes: Float64Array;
  private readonly kept: BestSoFar<Schedule>;
  private readonly judge: (plan: Assignment) => Schedule;
  private readonly floor: number;

  constructor(
    instance: Instance,
    prizes: Float64Array,
    first: Schedule,
    { onImprove, floor = -Infinity, judge = (plan) => scheduleOf(instance, plan) }: IncumbentOptions = {},
  ) {
    this.judge = judge;
    this.floor = floor;
    this.instance = instance;
    this.prizes = prizes;
    this.kept = new BestSoFar(first, (candidate) => scoreOf(candidate, prizes), onImprove, byStanding);
  }

  get best(): Schedule {
    return this.kept.best;
  }

  get score(): number {
    return this.kept.value;
  }

  /** What a plan must score to be of any use. */
  get toBeat(): number {
    return this.best.missing === 0 ? Math.max(this.score, this.floor) : this.score;
  }

  readonly offer = (plan: Assignment): void => void this.kept.offer(this.judge(plan));
}

/** Ranks plans by their guarantee, by counting the worst drop as a cost. `onImprove` gets each better plan as it is. */
export function guaranteeIncumbent(
  instance: Instance,
  falling: FallingValues,
  [first, ...others]: readonly Schedule[],
  onImprove?: (better: Schedule) => void,
): Incumbent {
  const withDrop = (plain: Schedule): Schedule => ({ ...plain, cost: plain.cost + falling.worst(plain.items).drop });
  const incumbent = new Incumbent(instance, falling.values, withDrop(first), {
    judge: (plan) => withDrop(scheduleOf(instance, plan)),
    onImprove: onImprove && (({ plan }) => onImprove(scheduleOf(instance, plan))),
  });
  for (const { plan } of others) incumbent.offer(plan);
  return incumbent;
}
