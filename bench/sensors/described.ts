import type { LinearSolution } from '../../solver/core/lp/highs.ts';
import { cannotBeat } from '../../solver/core/lp/tree.ts';
import { sum } from '../../solver/core/numbers.ts';
import type { AbleOracle, Inequality } from '../../solver/methods/oracles/abilities.ts';
import { BlockPricing } from '../../solver/methods/discovery/block-pricing.ts';
import type { SensorProblem } from '../../solver/methods/discovery/problem.ts';
import { leastGain } from '../../solver/core/bounds.ts';
import {
  firstMultipliers,
  isFractional,
  type Relaxation,
  type RelaxationRequest,
  type Relaxed,
} from '../../solver/methods/discovery/relaxation.ts';
import { freely, type Strategy } from '../../solver/methods/discovery/strategies.ts';
import { type DescribedBlock, OuterModel } from '../../solver/methods/discovery/strong-model.ts';

/** Plans that cost nothing, as the corners of a polytope over the items. */
export interface Description {
  readonly rows: readonly Inequality[];
  /** The rows too many to list that a point breaks. Absent where `rows` is all. */
  readonly separate?: (point: Float64Array) => Inequality[];
}

export interface DescribedOracle<Plan> extends AbleOracle<Plan> {
  readonly description?: Description;
}

/** Planning freely, by the oracle's description where it has one. */
export function byDescription<Plan>(problem: SensorProblem<Plan>, { description }: DescribedOracle<Plan>): Strategy<Plan> {
  return freely(problem, description && ((asked) => new DescribedRelaxation(asked, description)));
}

/** A block that has had no weight for so many nodes is dropped, once so many are. */
const IDLE_NODES = 10;
const MOST_IDLE_BLOCKS = 5;

/**
 * The relaxation for plans that inequalities describe: Omer and Poss's compact model (2023, section 4), or their
 * cutting planes (section 5.2) where the inequalities are too many to list. Blocks are priced in as they are needed.
 */
class DescribedRelaxation<Plan> implements Relaxation {
  private readonly problem: SensorProblem<Plan>;
  private readonly description: Description;
  private readonly blockPricing: BlockPricing<Plan>;
  private model: OuterModel;
  /** The cuts found so far in each multiplier's block, and the node at which it last had weight. */
  private readonly records = new Map<number, { cuts: Inequality[]; lastUsed: number }>();
  private nodes = 0;

  constructor(problem: SensorProblem<Plan>, description: Description) {
    this.problem = problem;
    this.description = description;
    this.model = new OuterModel(problem, problem.set);
    this.blockPricing = new BlockPricing(problem);
    for (const multiplier of firstMultipliers(problem)) this.addBlock(multiplier);
  }

  solve({ fixings, incumbent, purpose, budget }: RelaxationRequest): Relaxed | undefined {
    this.nodes++;
    this.dropIdleBlocks();
    const { model } = this;
    model.fix(fixings);
    let relaxed: Relaxed | undefined;
    while (!budget.over()) {
      const solution = model.solve(budget);
      if (!solution) break;
      const links = model.linkPrices(solution);
      relaxed = {
        estimate: solution.objective,
        bound: relaxed?.bound ?? Infinity,
        choices: model.choicesOf(solution),
        readings: links.shares,
      };
      if (sum(model.blocks, (block) => this.addCuts(block, solution)) > 0) continue;
      // More blocks can only raise the estimate, so a node that is to be split has no need of them.
      if (purpose !== 'bound' && !cannotBeat(solution.objective, incumbent) && relaxed.choices.some(isFractional)) break;
      const slack = 3 * leastGain(incumbent) + Math.max(0, incumbent - solution.objective);
      const { wanted, gain } = this.blockPricing.priceAbsent(model.blocks, links, fixings, slack, budget);
      relaxed = { ...relaxed, bound: Math.min(relaxed.bound, solution.objective + gain) };
      if (!wanted || cannotBeat(relaxed.bound, incumbent)) break;
      this.addBlock(wanted.multiplier);
    }
    return relaxed;
  }

  dispose(): void {
    this.model.dispose();
  }

  private addBlock(multiplier: number): void {
    const block = this.model.addBlock(multiplier);
    const cuts = this.records.get(multiplier)?.cuts ?? [];
    this.records.set(multiplier, { cuts, lastUsed: this.nodes });
    for (const inequality of [...this.description.rows, ...cuts]) this.model.addInequality(block, inequality);
  }

  private addCuts(block: DescribedBlock, solution: LinearSolution): number {
    const point = this.model.pointOf(block, solution);
    const record = this.records.get(block.multiplier);
    if (!point || !record) return 0;
    const broken = this.description.separate?.(point) ?? [];
    for (const inequality of broken) this.model.addInequality(block, inequality);
    record.cuts.push(...broken);
    record.lastUsed = this.nodes;
    return broken.length;
  }

  private dropIdleBlocks(): void {
    const { blocks } = this.model;
    const kept = blocks.filter(({ multiplier }) => (this.records.get(multiplier)?.lastUsed ?? 0) > this.nodes - IDLE_NODES);
    if (blocks.length - kept.length <= MOST_IDLE_BLOCKS) return;
    this.model.dispose();
    this.model = new OuterModel(this.problem, this.problem.set);
    for (const { multiplier } of kept) this.addBlock(multiplier);
  }
}
