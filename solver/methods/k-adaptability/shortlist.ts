import type { Budget } from '../../core/budget.ts';
import { cached } from '../../core/numbers.ts';
import type { Candidate } from '../oracles/oracle.ts';
import type { Worst } from '../uncertainty/value-set.ts';
import { disputed, type Plans, type Problem } from './problem.ts';

/** Plans, with what they guarantee and their worst scenario. */
export interface Prepared<Plan, Scenario> extends Worst<Scenario> {
  readonly plans: Plans<Plan>;
}

export interface ShortlistOptions<Plan, Scenario> {
  /** Methods may stop once no plans can be better by this share. */
  readonly gap?: number;
  readonly onImprove?: (prepared: Prepared<Plan, Scenario>) => void;
}

/** What is learnt in one search, and of use in any other on the same plans and scenarios. */
interface Memory<Plan, Scenario> {
  readonly pool: Map<string, Candidate<Plan>>;
  /** The best found of each size. */
  readonly bySize: Map<number, Prepared<Plan, Scenario>>;
}

/** Within the 1e-6 that a proof needs, and above the rounding of an evaluation. */
const LEAST_GAP = 4e-7;

/** The incumbent: the best set of at most `most` plans found so far. Every method offers its plans here, and returns a bound. */
export class Shortlist<Plan, Scenario> {
  readonly problem: Problem<Plan, Scenario>;
  readonly most: number;
  /** Absent until some plans have been offered. Its value is −Infinity while a scenario has no valid plan. */
  best: Prepared<Plan, Scenario> | undefined;
  /** The upper bound: no plans guarantee more. */
  ceiling = Infinity;
  private readonly options: ShortlistOptions<Plan, Scenario>;
  private readonly memory: Memory<Plan, Scenario>;

  constructor(
    problem: Problem<Plan, Scenario>,
    most: number,
    options: ShortlistOptions<Plan, Scenario> = {},
    memory: Memory<Plan, Scenario> = { pool: new Map(), bySize: new Map() },
  ) {
    [this.problem, this.most, this.options, this.memory] = [problem, most, options, memory];
    this.best = this.bestOfSize(most);
  }

  get value(): number {
    return this.best?.value ?? -Infinity;
  }

  /** The cutoff: what plans must exceed, in every scenario, to improve on the incumbent. */
  get bar(): number {
    const { value } = this;
    return value === -Infinity
      ? value
      : value + Math.max(LEAST_GAP * Math.max(1, Math.abs(value)), (this.options.gap ?? 0) * Math.abs(value));
  }

  get closed(): boolean {
    return this.ceiling <= this.bar;
  }

  /** Every plan met so far. */
  get pool(): Plans<Plan> {
    return [...this.memory.pool.values()];
  }

  /** Returns the pool's own copy. */
  keep(plan: Candidate<Plan>): Candidate<Plan> {
    return cached(this.memory.pool, this.problem.key(plan), () => plan);
  }

  /** Evaluates the plans, and keeps them if they are the best of their number and agree on the first stage. */
  offer(offered: Plans<Plan>, budget: Budget): Prepared<Plan, Scenario> {
    const plans = [...new Set(offered)];
    budget.spend(plans.length);
    const prepared = { ...this.problem.worst(plans, budget), plans };
    this.accept(prepared);
    return prepared;
  }

  accept(prepared: Prepared<Plan, Scenario>): void {
    const { plans, value } = prepared;
    const rival = this.memory.bySize.get(plans.length);
    if ((rival && value <= rival.value) || disputed(this.problem, plans) !== undefined) return;
    for (const plan of plans) this.keep(plan);
    this.memory.bySize.set(plans.length, prepared);
    this.options.onImprove?.(prepared);
    if (plans.length <= this.most && (!this.best || value > this.value)) this.best = prepared;
  }

  /** Notes a bound, and returns the least that is known. */
  limit(bound: number): number {
    return (this.ceiling = Math.min(this.ceiling, bound));
  }

  /** The best found with at most so many plans; of equals, the smallest. */
  bestOfSize(most: number): Prepared<Plan, Scenario> | undefined {
    let best: Prepared<Plan, Scenario> | undefined;
    for (const [size, prepared] of [...this.memory.bySize].sort(([a], [b]) => a - b)) {
      if (size <= most && (!best || prepared.value - 1e-10 * Math.max(1, Math.abs(prepared.value)) > best.value)) best = prepared;
    }
    return best;
  }

  /** A search for another number of plans, or by other means, that shares what it finds with this one. Its bounds are its own. */
  aside(changes: { most?: number; problem?: Problem<Plan, Scenario>; gap?: number }): Shortlist<Plan, Scenario> {
    const { most = this.most, problem = this.problem, gap = this.options.gap } = changes;
    const onImprove = (prepared: Prepared<Plan, Scenario>): void => {
      if (prepared.plans.length <= this.most && (!this.best || prepared.value > this.value)) this.best = prepared;
      this.options.onImprove?.(prepared);
    };
    return new Shortlist(problem, most, { gap, onImprove }, this.memory);
  }
}
