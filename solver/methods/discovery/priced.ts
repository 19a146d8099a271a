import type { Budget } from '../../core/budget.ts';
import type { LinearSolution } from '../../core/lp/highs.ts';
import { cannotBeat, type Fixings } from '../../core/lp/tree.ts';
import { range, sum } from '../../core/numbers.ts';
import { type Candidate, scoreOf } from '../oracles/oracle.ts';
import { BlockPricing } from './block-pricing.ts';
import { bestInPool } from './guarantee.ts';
import type { SensorProblem } from './problem.ts';
import { leastGain } from '../../core/bounds.ts';
import { FEW_BLOCKS, firstMultipliers, type Relaxation, type RelaxationRequest, type Relaxed } from './relaxation.ts';
import { InnerModel, OuterModel, type PlanBlock } from './strong-model.ts';

interface Prices<Plan> {
  readonly block: PlanBlock<Plan>;
  readonly prizes: Float64Array;
  readonly threshold: number;
  /** The pool's best at these prizes. */
  readonly start: Candidate<Plan>;
}

/** The model is rebuilt, without the plans that have been idle for so many solves, once it has gained so many. */
const MOST_NEW_PLANS = 400;
const IDLE_SOLVES = 200;
/** Rounds of heuristic pricing that must fail before exact pricing, and before the first pass gives a node up. */
const GUESSES_BEFORE_PROOF = 6;
const GUESSES_OF_A_SCOUT = 1;
/** The outer model slows as it grows, so it is given up unless it closes about one node in six. */
const OUTER_TRIALS = 50;
const OUTER_REWARD = 5;

/**
 * The relaxation by column generation. Plans come from the pool, then from heuristic pricing; exact pricing runs only to close a node.
 * Each exact bound is a valid inequality on all plans, and an outer approximation from those closes many later nodes with no pricing.
 */
export class PricedRelaxation<Plan> implements Relaxation {
  private readonly problem: SensorProblem<Plan>;
  private readonly blockPricing: BlockPricing<Plan>;
  private outer: OuterModel | undefined;
  /** Falls with each node that the outer model fails to close, and rises with each that it closes. */
  private outerCredit = OUTER_TRIALS;
  private model: InnerModel<Plan>;
  /** By column: the count of solves at which a plan last had weight. */
  private lastUsed: number[] = [];
  private solves = 0;
  private guesses = 0;
  private newPlans = 0;

  constructor(problem: SensorProblem<Plan>) {
    const { oracle, set, pool } = problem;
    this.problem = problem;
    this.blockPricing = new BlockPricing(problem);
    this.model = this.emptyModel();
    this.outer = oracle.beat && set.multiplierCount <= FEW_BLOCKS ? new OuterModel(problem, set) : undefined;
    for (const multiplier of firstMultipliers(problem)) {
      this.add(this.model.addBlock(multiplier), bestInPool(pool, set));
      this.outer?.addBlock(multiplier);
    }
  }

  solve({ fixings, incumbent, purpose, budget }: RelaxationRequest): Relaxed | undefined {
    const { oracle } = this.problem;
    if (this.newPlans > MOST_NEW_PLANS) this.dropIdlePlans();
    this.model.fix(fixings);
    let relaxed: Relaxed | undefined;
    for (let solution = this.solved(budget, false); solution; solution = this.solved(budget, true)) {
      const { objective } = solution;
      relaxed = {
        estimate: objective,
        bound: relaxed?.bound ?? Infinity,
        choices: this.model.choicesOf(solution),
        readings: this.model.linkPrices(solution).shares,
      };
      const prices = this.pricesOf(solution);
      if (this.addBetter(prices, objective, ({ start }) => start)) continue;
      const beaten = cannotBeat(objective, incumbent);
      const cheap = oracle.provesCheaply?.() === true;
      const proving = purpose === 'bound' || (beaten && (purpose === 'close' || cheap));
      if (!cheap && this.addGuesses(prices, objective, proving ? GUESSES_BEFORE_PROOF : beaten ? GUESSES_OF_A_SCOUT : 0)) continue;
      if (oracle.guess && !proving) break;

      const slack = 3 * leastGain(incumbent) + Math.max(0, incumbent - objective, oracle.beat ? (objective - incumbent) / 2 : 0);
      const { added, gain } = this.askOracle(prices, solution, fixings, slack, budget);
      relaxed = { ...relaxed, bound: Math.min(relaxed.bound, objective + gain) };
      if (!added || cannotBeat(relaxed.bound, incumbent)) break;
    }
    return relaxed;
  }

  closesAtOnce(fixings: Fixings, incumbent: number, budget: Budget): boolean {
    const { outer } = this;
    if (!outer || this.problem.oracle.provesCheaply?.()) return false;
    outer.fix(fixings);
    const closes = cannotBeat(outer.solve(budget)?.objective ?? Infinity, incumbent);
    this.outerCredit += closes ? OUTER_REWARD : -1;
    if (this.outerCredit > 0) return closes;
    outer.dispose();
    this.outer = undefined;
    return false;
  }

  dispose(): void {
    this.model.dispose();
    this.outer?.dispose();
  }

  private emptyModel(): InnerModel<Plan> {
    const { oracle, set } = this.problem;
    return new InnerModel(this.problem, set, !oracle.exact && set.multiplierCount > FEW_BLOCKS);
  }

  private solved(budget: Budget, grown: boolean): LinearSolution | undefined {
    const solution = budget.over() ? undefined : this.model.solve(budget, grown);
    this.solves++;
    if (solution)
      for (const { plans } of this.model.blocks)
        for (const column of plans.values()) if (solution.values[column] > 0) this.lastUsed[column] = this.solves;
    return solution;
  }

  private pricesOf(solution: LinearSolution): Prices<Plan>[] {
    return this.model.blocks.map((block) => {
      const { prizes, threshold } = this.model.pricing(block, solution);
      return { block, prizes, threshold, start: this.problem.pool.bestAt(prizes) };
    });
  }

  private add(block: PlanBlock<Plan>, found: Candidate<Plan>): boolean {
    const plan = this.problem.pool.add(found);
    if (!this.model.addPlan(block, plan)) return false;
    this.lastUsed[block.plans.get(plan) as number] = this.solves;
    this.newPlans++;
    return true;
  }

  /** Adds to each block the plan that `find` gives, if it improves the solution. */
  private addBetter(prices: readonly Prices<Plan>[], objective: number, find: (prices: Prices<Plan>) => Candidate<Plan>): boolean {
    return (
      sum(prices, (price) => {
        const plan = find(price);
        return Number(
          plan.missing === 0 && scoreOf(plan, price.prizes) > price.threshold + leastGain(objective) / 10 && this.add(price.block, plan),
        );
      }) > 0
    );
  }

  /** Guesses from one start after another, since the plans that the solution mixes are all equally good at its prices. */
  private addGuesses(prices: readonly Prices<Plan>[], objective: number, tries: number): boolean {
    const { pool } = this.problem;
    const { guess } = this.problem.oracle;
    return (
      guess !== undefined &&
      range(tries).some(() => {
        const turn = this.guesses++;
        return this.addBetter(prices, objective, ({ block, prizes, start }) => {
          const starts = [start, ...[...block.plans].filter(([, column]) => this.lastUsed[column] === this.solves).map(([plan]) => plan)];
          return pool.add(guess(prizes, starts[turn % starts.length]));
        });
      })
    );
  }

  /** Adds plans, or else blocks, that gain more than `slack`. `gain` bounds what all of them together could still add. */
  private askOracle(
    prices: readonly Prices<Plan>[],
    solution: LinearSolution,
    fixings: Fixings,
    slack: number,
    budget: Budget,
  ): { added: boolean; gain: number } {
    const { oracle } = this.problem;
    let [gain, refuted] = [oracle.exact ? 0 : Infinity, false];
    const added = this.addBetter(prices, solution.objective, ({ prizes, threshold, start }) => {
      if (refuted || budget.over()) {
        gain = Infinity;
        return start;
      }
      const { best, bound } =
        oracle.beat?.(prizes, threshold + slack, start, budget) ?? oracle.solve(prizes, { budget, quick: true, start });
      // Exact pricing for one block is wasted once another has a better plan.
      refuted = oracle.beat !== undefined && scoreOf(best, prizes) > threshold + slack;
      gain = Math.max(gain, bound - threshold);
      if (!refuted && !oracle.provesCheaply?.())
        for (const block of this.outer?.blocks ?? []) this.outer?.addInequality(block, { weights: prizes, costWeight: 1, limit: bound });
      return best;
    });
    if (this.model.blocks.length === this.problem.set.multiplierCount) return { added, gain };
    if (gain > 1.001 * slack) return { added, gain: Infinity };
    const absent = this.blockPricing.priceAbsent(this.model.blocks, this.model.linkPrices(solution), fixings, slack, budget);
    if (absent.wanted) this.add(this.model.addBlock(absent.wanted.multiplier), absent.wanted.plan);
    return { added: added || absent.wanted !== undefined, gain: Math.max(gain, absent.gain) };
  }

  private dropIdlePlans(): void {
    const [old, lastUsed] = [this.model, this.lastUsed];
    this.model = this.emptyModel();
    this.lastUsed = [];
    for (const { multiplier, plans } of old.blocks) {
      const block = this.model.addBlock(multiplier);
      for (const [plan, column] of plans) if (lastUsed[column] > this.solves - IDLE_SOLVES) this.add(block, plan);
    }
    this.newPlans = 0;
    old.dispose();
  }
}
