/** Which methods run, in what order, and with how much of the budget. */
import { type Budget, UNHURRIED } from '../../core/budget.ts';
import { type RobustPlan, robustPlan } from '../robust-plan.ts';
import type { Random } from '../../core/random.ts';
import { WholeDrops } from '../uncertainty/whole-drops.ts';
import { alternate } from './alternating.ts';
import { addBest, branchAndBound, sequential } from './branch-and-bound.ts';
import { replanFreely, keepHeaviest, type Replanned } from './column-generation.ts';
import { generateRowsAndColumns, logicBenders } from './double-oracle.ts';
import { enumerate } from './enumeration.ts';
import { bestPackings, MOST_PACKINGS } from './knapsack-labels.ts';
import { byFirstStage, generateScenarios, growPool } from './scenario-generation.ts';
import { splitByBlocks, splitByBranching } from './splitting.ts';
import { amongPlans, heuristically, type Problem } from './problem.ts';
import type { Shortlist } from './shortlist.ts';
import type { ValueProblem } from './values.ts';

type Heuristic = 'columns' | 'blocks' | 'splits' | 'pool' | 'sequential' | 'alternating';
type Method = Heuristic | 'rows' | 'listing' | 'tree' | 'benders' | 'enumeration' | 'knapsack';

export interface Means {
  readonly budget: Budget;
  readonly random: Random;
  /** One method alone, in place of the usual mix. */
  readonly method?: Method;
}

/** Starts of the alternating heuristic that may gain nothing, where a proof is to follow. */
const PATIENCE = 40;

type ValueList<Plan> = Shortlist<Plan, Float64Array> & { readonly problem: ValueProblem<Plan> };

/** The same list, where only values are uncertain and there is no first stage, as the heuristics that call the oracle themselves need. */
function plainOf<Plan, Scenario>(list: Shortlist<Plan, Scenario>): ValueList<Plan> | undefined {
  return 'oracle' in list.problem && !list.problem.shared ? (list as unknown as ValueList<Plan>) : undefined;
}

/** The best single plan, which every method starts from. Returns a bound for one plan. */
export function startAlone<Plan, Scenario>(list: Shortlist<Plan, Scenario>, budget: Budget): number {
  const one = list.aside({ most: 1, gap: 0 });
  const { oracle, set } = plainOf(list)?.problem ?? {};
  if (!oracle || !set?.drops) {
    addBest(one, [], budget);
    return Infinity;
  }
  const offer = ({ best }: RobustPlan<Plan>): unknown => best.missing === 0 && one.offer([best], budget);
  const found = robustPlan(oracle, set.drops, { budget, known: list.pool, onImprove: offer });
  offer(found);
  return found.bound;
}

function split<Plan>(list: ValueList<Plan> | undefined, method: typeof splitByBlocks, budget: Budget): void {
  const { oracle, set } = list?.problem ?? {};
  if (!list || !oracle || !set?.drops) return;
  const { values, drops, rows } = set.drops;
  const count = Math.floor(rows.find(({ weights }) => weights !== drops)?.limit ?? drops.length);
  const plans = method({ oracle, values, drops, count }, list.most, list.bestOfSize(1)?.plans ?? [], budget)
    .filter(({ missing }) => missing === 0)
    .map((plan) => list.keep(plan));
  if (plans.length > 0) list.offer(plans, budget);
}

/** The knapsack's own exact method. False where it does not apply, or gave up. */
function pack<Plan>(list: ValueList<Plan> | undefined, budget: Budget): boolean {
  const { oracle, set } = list?.problem ?? {};
  if (!list || !oracle?.knapsack || !(set instanceof WholeDrops) || list.most > MOST_PACKINGS) return false;
  const { knapsack } = oracle;
  const found = bestPackings(knapsack, { values: set.usual, drops: set.drops.drops, count: set.count }, list.most, list.bar, budget);
  if (!found) return false;
  const plans = found.best?.map((items) => knapsack.candidateOf(items)).filter(({ cost }) => cost < Infinity) ?? [];
  if (plans.length > 0)
    list.offer(
      plans.map((plan) => list.keep(plan)),
      UNHURRIED,
    );
  list.limit(found.bound);
  return true;
}

/** Runs an exact method on a listing of the plans, where the oracle cannot look for them among several scenarios as quickly. */
function prove<Plan, Scenario>(
  list: Shortlist<Plan, Scenario>,
  budget: Budget,
  method: Method | undefined,
  scenarios: readonly Scenario[],
): void {
  const { problem, bar } = list;
  const needsListing = method === undefined || method === 'listing' || method === 'enumeration';
  const direct = !needsListing && 'oracle' in problem && (problem as unknown as ValueProblem<Plan>).oracle.above !== undefined;
  const listing = direct ? undefined : problem.list?.(bar, budget.share(method && needsListing ? 0.7 : 0.4));
  const search = listing ? list.aside({ problem: amongPlans(problem, listing, bar) }) : list;
  search.limit(list.ceiling);
  if (listing && method === 'listing') generateScenarios(search, listing, budget, scenarios);
  else if (listing && needsListing) byFirstStage(search, listing, budget, (plans) => enumerate(search, plans, budget, scenarios));
  else if (method && needsListing) growPool(search, budget, scenarios);
  else if (method === 'rows') generateRowsAndColumns(search, budget);
  else if (method === 'tree' || problem.serveTogether) branchAndBound(search, budget);
  else logicBenders(search, budget, scenarios);
  list.limit(search.ceiling);
}

/** Makes each plan in turn the best one beside the others, until none changes. */
export function exchange<Plan, Scenario>(list: Shortlist<Plan, Scenario>, budget: Budget, problem: Problem<Plan, Scenario>): void {
  for (let [at, idle] = [0, 0]; list.best && idle < list.best.plans.length && !list.closed && !budget.over(); at++) {
    const { plans } = list.best;
    const frozen = plans.length < list.most ? plans : plans.toSpliced(at % plans.length, 1);
    idle = addBest(list, frozen, budget, problem) ? 0 : plans.length < list.most ? Infinity : idle + 1;
  }
}

/** The heuristics, each improving on the last. Without a proof to follow, they use the whole budget. */
function improve<Plan, Scenario>(list: Shortlist<Plan, Scenario>, { budget, random }: Means, scenarios: readonly Scenario[]): void {
  const plain = plainOf(list);
  const { problem } = list;
  if (problem.shared) return sequential(list, budget);
  if (plain?.problem.set.whole) {
    split(plain, splitByBranching, budget.share(0.3));
    growPool(list, budget.share(0.5), scenarios);
  } else if (plain?.problem.set.drops) {
    alternate(plain, plain.problem, random, budget.share(problem.exact ? 0.6 : 1), problem.exact ? PATIENCE : Infinity);
  } else if (!problem.exact) {
    branchAndBound(list.aside({ problem: heuristically(problem) }), budget.share(0.7));
  }
  exchange(list, budget, heuristically(problem));
}

/**
 * Finds at most `list.most` plans, from a list that `startAlone` and `replanFreely` have begun.
 * The plans are then `list.best`, and the bound `list.ceiling`.
 */
export function narrow<Plan, Scenario>(list: Shortlist<Plan, Scenario>, free: Replanned<Plan, Scenario>, means: Means): void {
  const { budget, method, random } = means;
  const plain = plainOf(list);
  const scenarios = free.scenarios.slice(-30);
  list.limit(free.bound);
  if (list.closed) return;
  switch (method) {
    case 'columns':
      return keepHeaviest(list, free, budget);
    case 'blocks':
      return split(plain, splitByBlocks, budget);
    case 'splits':
      return split(plain, splitByBranching, budget);
    case 'pool':
      return growPool(list, budget, scenarios);
    case 'sequential':
      return sequential(list, budget);
    case 'alternating':
      return plain && alternate(plain, plain.problem, random, budget, list.problem.exact ? 10 * PATIENCE : Infinity);
    default:
  }
  keepHeaviest(list, free, budget);
  improve(list, { ...means, budget: budget.share(list.problem.exact || method ? 0.3 : 0.9) }, scenarios);
  const packs = method === 'knapsack' || method === undefined;
  if (list.closed || (packs && pack(plain, budget.share(method ? 0.9 : 0.3)))) return;
  prove(list, budget, packs ? undefined : method, scenarios);
}

/** The whole search, for a caller that needs only `list.best` and `list.ceiling`. */
export function prepare<Plan, Scenario>(list: Shortlist<Plan, Scenario>, means: Means): void {
  const { budget } = means;
  const alone = startAlone(list, budget.share(0.35));
  if (list.most === 1) list.limit(alone);
  if (!list.closed) narrow(list, replanFreely(list, budget.share(0.25)), means);
}
