import type { Budget } from '../../core/budget.ts';
import type { BackwardSweep, Effort } from './backward-labelling.ts';
import { workedBy } from './gauge.ts';
import type { KnapsackRelaxation } from './knapsack-relaxation.ts';
import type { RouteRelaxation } from './route-relaxation.ts';

const MOST_BUCKETS = 256;

/** By working time left: the most to be gained if jobs could be cut up, and each trip were as short as it could be. */
function fractionalGains({ jobs, weights, travelCosts, capacity, fee }: KnapsackRelaxation, profits: Float64Array): Float64Array {
  const items = jobs
    .map((job, at) => ({ profit: profits[job] - travelCosts[at], weight: Math.max(weights[at], 1e-9) }))
    .filter(({ profit }) => profit > 0)
    .sort((a, b) => b.profit / b.weight - a.profit / a.weight);
  const gains = new Float64Array(MOST_BUCKETS + 1);
  for (let bucket = 0, next = 0, used = 0, gained = -fee; bucket <= MOST_BUCKETS; bucket++) {
    const minutes = ((bucket + 1) * capacity) / MOST_BUCKETS;
    for (; next < items.length && used + items[next].weight <= minutes; next++) {
      used += items[next].weight;
      gained += items[next].profit;
    }
    gains[bucket] = gained + (next < items.length ? (items[next].profit * (minutes - used)) / items[next].weight : 0);
  }
  return gains;
}

/** The most that a shift can still gain: the tighter of a fractional knapsack and the backward labels. */
export class CompletionBound {
  /** Of a whole shift. */
  readonly most: number;
  private readonly knapsack: KnapsackRelaxation;
  private readonly fractional: Float64Array;
  private readonly endings: BackwardSweep | undefined;

  /** With less than exact effort it is only a guide. */
  constructor(relaxation: RouteRelaxation, profits: Float64Array, effort: Effort, budget: Budget) {
    this.knapsack = relaxation.knapsack;
    this.fractional = fractionalGains(this.knapsack, profits);
    this.endings = relaxation.endings(profits, effort, budget);
    this.most = this.endings ? Math.max(...this.endings.gains) - this.knapsack.shift.callout : Infinity;
  }

  /** After the job `at`, which ended at `time` on its worst day. */
  after(at: number, time: number): number {
    const { knapsack, endings } = this;
    const { capacity, shift } = knapsack;
    const worked = workedBy(knapsack, time);
    if (worked > capacity) return -Infinity;
    const fractional = this.fractional[Math.floor((MOST_BUCKETS * (capacity - worked)) / capacity)];
    return endings ? Math.min(fractional, endings.after(at, worked) - shift.callout) : fractional;
  }
}
