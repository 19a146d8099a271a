import type { Assignment } from '../../../model/project.ts';
import { sum } from '../../core/numbers.ts';
import { type Schedule, scheduleOf } from '../candidate.ts';
import { working } from '../timing/clock.ts';
import type { Route } from '../search/route.ts';
import type { PlanCost } from '../search/plan-cost.ts';
import type { Recovery } from './recovery.ts';

/** How a plan's values in the scenarios become one figure: weighted, or the lowest once each has its offset taken off. */
export type Aim = { readonly weights: readonly number[] } | { readonly offsets: readonly number[] };

export function achieved(aim: Aim, values: ArrayLike<number>): number {
  return 'weights' in aim
    ? aim.weights.reduce((total, weight, at) => total + weight * values[at], 0)
    : aim.offsets.reduce((least, offset, at) => Math.min(least, values[at] - offset), Infinity);
}

/** Scores a plan so that its prizes less its cost are what it achieves. */
export function judgeBy(recovery: Recovery, aim: Aim, prizes: Float64Array): (plan: Assignment) => Schedule {
  return (plan) => {
    const plain = scheduleOf(recovery.base, plan);
    return plain.cost === Infinity
      ? plain
      : { ...plain, cost: sum(plain.items, (job) => prizes[job]) - achieved(aim, recovery.ofPlan(plain.plan)) };
  };
}

// Most steps leave the worst scenario alone. A small weight on the mean guides the search across those plateaus.
const SHARE_OF_MEAN = 1e-3;

/** Lets the search score recovery: its planCost is what the scenarios take from a plan's usual value. */
export class RecoveryTracker implements PlanCost {
  cost = 0;
  private readonly recovery: Recovery;
  private readonly aim: Aim;
  private readonly prizes: Float64Array;
  /** By shift and scenario: its usual value less its value then. */
  private losses: number[][] = [];
  private totals: number[] = [];
  private usuals: number[] = [];
  private usual = 0;
  private changed: readonly Route[] = [];
  private trial = { losses: [] as number[][], totals: [] as number[], cost: 0 };
  private risks: number[] = [];

  constructor(recovery: Recovery, aim: Aim, prizes: Float64Array) {
    [this.recovery, this.aim, this.prizes] = [recovery, aim, prizes];
  }

  load(routes: readonly Route[]): void {
    this.totals = this.recovery.scenarios.map(() => 0);
    this.losses = routes.map(() => this.totals);
    [this.usuals, this.usual, this.changed] = [routes.map(() => 0), 0, routes];
    this.exactly();
    this.keep();
    this.assessRisks();
  }

  atLeast(changed: readonly Route[]): number {
    this.changed = changed;
    return this.costOf(
      this.totals.map((total, scenario) => total - sum(changed, ({ shift }) => Math.max(0, this.losses[shift.index][scenario]))),
    );
  }

  exactly(): number {
    const losses = this.changed.map((route) => {
      const usual = this.usualOf(route);
      return this.recovery.ofShift(route.shift.index, route.jobs).map((value) => usual - value);
    });
    const totals = this.totals.map(
      (total, scenario) =>
        total + sum(this.changed.keys(), (at) => losses[at][scenario] - this.losses[this.changed[at].shift.index][scenario]),
    );
    this.trial = { losses, totals, cost: this.costOf(totals) };
    return this.trial.cost;
  }

  keep(): void {
    this.usual = this.usualNow();
    for (const [at, route] of this.changed.entries())
      [this.losses[route.shift.index], this.usuals[route.shift.index]] = [this.trial.losses[at], this.usualOf(route)];
    ({ totals: this.totals, cost: this.cost } = this.trial);
  }

  steer(job: number): (shift: number) => number {
    const stake = Math.max(0, this.recovery.scenarios[0].stakes[job]);
    return (shift) => this.risks[shift] * stake;
  }

  private usualOf({ jobs, cost }: Route): number {
    return sum(jobs, (job) => this.prizes[job]) - cost;
  }

  private usualNow(): number {
    return this.usual + sum(this.changed, (route) => this.usualOf(route) - this.usuals[route.shift.index]);
  }

  private costOf(totals: readonly number[]): number {
    return (
      -achieved(
        this.aim,
        totals.map((loss) => -loss),
      ) + ('offsets' in this.aim ? SHARE_OF_MEAN * (sum(totals, (loss) => loss) / totals.length - this.usualNow()) : 0)
    );
  }

  /** The share of each shift that the scenarios cut, by their weight. For the lowest, all weigh alike. */
  private assessRisks(): void {
    const {
      aim,
      recovery: { scenarios, base },
    } = this;
    this.risks = base.shifts.map((shift) =>
      sum(scenarios.keys(), (scenario) => {
        const left =
          Math.max(0, working(shift, scenarios[scenario].instance.shifts[shift.index].end) - shift.start) /
          (working(shift, shift.end) - shift.start);
        return ('weights' in aim ? aim.weights[scenario] : 1 / scenarios.length) * (1 - left) ** 2;
      }),
    );
  }
}
