/** The guarantee against the number of plans. */
import { meetsBound } from '../../../model/answer.ts';
import type { CurvePoint } from '../../../model/fallbacks/types.ts';
import type { Budget } from '../../core/budget.ts';
import { range } from '../../core/numbers.ts';
import type { Prepared, Shortlist } from '../../methods/k-adaptability/shortlist.ts';

const MOST_POINTS = 5;
const SMALLER_SHARE = 0.2;
const LARGER_SHARE = 0.08;

/** Searches for the number of plans that was asked for, and more briefly for the numbers around it. */
export class Curve<Plan, Scenario> {
  private readonly list: Shortlist<Plan, Scenario>;
  private readonly sizes: readonly number[];
  private readonly ceilings = new Map<number, number>();

  constructor(list: Shortlist<Plan, Scenario>, reachesAny = true) {
    const { most } = list;
    const near = range(most === Infinity ? 3 : Math.min(MOST_POINTS, Math.max(3, most + 1))).map((at) => at + 1);
    this.list = list;
    this.sizes = [...new Set([...near, most, ...(reachesAny ? [Infinity] : [])])].sort((a, b) => a - b);
  }

  /** A bound for so many plans is one for fewer too. */
  limit(size: number, bound: number): void {
    this.ceilings.set(size, Math.min(bound, this.ceilings.get(size) ?? Infinity));
    this.list.limit(this.ceilingOf(this.list.most));
  }

  /** Fewer plans come first, since each size starts from the one before. */
  trace(narrow: (list: Shortlist<Plan, Scenario>, budget: Budget) => void, budget: Budget): void {
    const { most } = this.list;
    const search = (sizes: readonly number[], allowed: Budget): void => {
      for (const [at, size] of sizes.entries()) {
        const list = size === most ? this.list : this.list.aside({ most: size });
        list.limit(this.ceilingOf(size));
        if (!list.closed && (size === most || !allowed.over())) narrow(list, allowed.share(1 / (sizes.length - at)));
        this.limit(size, list.ceiling);
      }
    };
    const larger = this.sizes.filter((size) => size > most && size < Infinity);
    search(
      this.sizes.filter((size) => size < most),
      budget.share(most === Infinity ? 1 : SMALLER_SHARE),
    );
    const later = budget.share(LARGER_SHARE);
    const [seconds, steps] = [later.secondsLeft(), later.stepsLeft()];
    if (most < Infinity) search([most], budget.share(larger.length > 0 ? 1 - LARGER_SHARE : 1));
    search(larger, budget.repeatable ? budget.atMost(steps) : budget.reserving(Math.max(0, budget.secondsLeft() - seconds)));
  }

  /** `shown` gives what plans are worth to the planner, where the search's own figure has more in it. */
  points(shown: (prepared: Prepared<Plan, Scenario>) => number = ({ value }) => value): CurvePoint[] {
    return this.sizes.map((size) => {
      const [best, ceiling] = [this.list.bestOfSize(size), this.ceilingOf(size)];
      const value = best ? shown(best) : -Infinity;
      const proven = value === -Infinity ? ceiling === value : value === best?.value && meetsBound(value, ceiling);
      return { plans: size === Infinity ? 'any' : size, value: value === -Infinity ? null : value, proven };
    });
  }

  private ceilingOf(size: number): number {
    return Math.min(...[...this.ceilings].map(([other, bound]) => (other >= size ? bound : Infinity)));
  }
}
