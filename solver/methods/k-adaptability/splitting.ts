/**
 * The two heuristics of Goerigk, Kurtz and Poss (2020): cut the scenarios of whole drops into regions, and find the best single plan for
 * each.
 */
import type { Budget } from '../../core/budget.ts';
import { highest, range, sum } from '../../core/numbers.ts';
import type { Candidate, Oracle } from '../oracles/oracle.ts';
import { type RobustPlan, robustPlan } from '../robust-plan.ts';
import { BudgetedDrops } from '../uncertainty/budgeted-drops.ts';
import { type BlindDrops, multiplierOf } from '../uncertainty/drop-set.ts';

export interface WholeProblem<Plan> {
  readonly oracle: Oracle<Plan>;
  readonly values: Float64Array;
  readonly drops: Float64Array;
  readonly count: number;
}

/** Past this many multipliers a region is searched, not gone through. */
const MOST_MULTIPLIERS = 3000;

/** The scenarios in which an item of the block falls, and none before it. Its multipliers are the pairs of the paper's Theorem 9. */
function blockRegion(
  { values, drops, count }: Omit<WholeProblem<unknown>, 'oracle'>,
  block: readonly number[],
  after: readonly number[],
): BlindDrops {
  const levels = (items: readonly number[]): number[] => [...new Set([0, ...items.map((item) => drops[item])])].sort((a, b) => a - b);
  const inner = levels(block);
  const pairs = levels([...block, ...after]).flatMap((outer) =>
    [...inner.filter((level) => level < outer), outer].map((level) => [outer, level]),
  );
  const side = new Uint8Array(values.length);
  for (const item of block) side[item] = 1;
  for (const item of after) side[item] = 2;
  return {
    values,
    multiplierCount: pairs.length,
    multiplier(index) {
      const [outer, level] = pairs[index];
      const usage = drops.map((drop, item) => [drop, level, outer][side[item]]);
      return multiplierOf(drops, (count - 1) * outer + level, usage);
    },
    worst(items) {
      const sizes = (some: readonly number[]): number[] => some.map((item) => drops[item]).sort((a, b) => b - a);
      const [forced = 0, ...spare] = sizes(items.filter((item) => side[item] === 1));
      const others = [...spare, ...sizes(items.filter((item) => side[item] === 2))].sort((a, b) => b - a);
      const outer = others.at(count - 1) ?? 0;
      const multiplier = pairs.findIndex((pair) => pair[0] === outer && pair[1] === Math.min(outer, forced));
      return { drop: forced + sum(others.slice(0, count - 1)), multiplier };
    },
  };
}

function bestIn<Plan>(oracle: Oracle<Plan>, set: BlindDrops, known: readonly Candidate<Plan>[], budget: Budget): RobustPlan<Plan> {
  const source: Oracle<Plan> =
    set.multiplierCount > MOST_MULTIPLIERS || budget.over()
      ? { exact: false, solve: (prizes, request) => oracle.solve(prizes, request) }
      : oracle;
  budget.spend(1);
  return robustPlan(source, set, { budget, known });
}

/** Heuristic 1: the items that can fall, smallest drop first, in `most` blocks. The last block takes the remainder. */
export function splitByBlocks<Plan>(
  problem: WholeProblem<Plan>,
  most: number,
  known: readonly Candidate<Plan>[],
  budget: Budget,
): Candidate<Plan>[] {
  const { oracle, drops, count } = problem;
  const order =
    count < 1
      ? []
      : range(drops.length)
          .filter((item) => drops[item] > 0)
          .sort((a, b) => drops[a] - drops[b]);
  const blocks = Math.min(most, order.length);
  const length = Math.floor(order.length / blocks);
  return range(blocks).flatMap((at) => {
    const end = at === blocks - 1 ? order.length : (at + 1) * length;
    return at > 0 && budget.over()
      ? []
      : bestIn(oracle, blockRegion(problem, order.slice(at * length, end), order.slice(end)), known, budget.share(1 / (blocks - at))).best;
  });
}

/** Heuristic 2: split the region whose plan is worst on that plan's largest drop, which either happens or does not. */
export function splitByBranching<Plan>(
  { oracle, values, drops, count }: WholeProblem<Plan>,
  most: number,
  known: readonly Candidate<Plan>[],
  budget: Budget,
): Candidate<Plan>[] {
  type Solved = RobustPlan<Plan> & { readonly set: BudgetedDrops };
  const regions: Solved[] = [];
  const add = (set: BudgetedDrops, start: readonly Candidate<Plan>[]): number =>
    regions.push({ ...bestIn(oracle, set, start, budget.share(oracle.exact ? 1 : 1 / Math.min(20, 2 * (most - regions.length)))), set });
  const largestIn = ({ best, set }: Solved): number | undefined =>
    set.limits.count < 1
      ? undefined
      : highest(
          best.items.filter((item) => set.drops[item] > 0),
          (item) => set.drops[item],
        );
  add(new BudgetedDrops(values, drops, { count, total: Infinity }), known);
  while (regions.length < most && !budget.over()) {
    const region = highest(
      regions.filter((one) => largestIn(one) !== undefined),
      (one) => -one.value,
    );
    if (!region) break;
    const item = largestIn(region) as number;
    regions.splice(regions.indexOf(region), 1);
    for (const value of [values[item] - drops[item], values[item]]) {
      const left = region.set.limits.count - (value === values[item] ? 0 : 1);
      add(new BudgetedDrops(region.set.values.with(item, value), region.set.drops.with(item, 0), { count: left, total: Infinity }), [
        region.best,
      ]);
    }
  }
  return regions.map(({ best }) => best);
}
