/** The K-adaptability branch and bound of Subramanyam, Gounaris and Wiesemann (2020), and their sequential heuristic. */
import type { Budget } from '../../core/budget.ts';
import { type Explored, searchTree, type Fixings } from '../../core/lp/tree.ts';
import type { Candidate } from '../oracles/oracle.ts';
import { bestOn, disputed, firstStageOf, lowestOn, obeys, type Plans, type Problem } from './problem.ts';
import type { Shortlist } from './shortlist.ts';

/** The scenarios that one plan must serve, with the best plan for them. */
interface Part<Plan, Scenario> {
  readonly scenarios: readonly Scenario[];
  readonly plan?: Candidate<Plan>;
  readonly bound: number;
}

interface Node<Plan, Scenario> {
  readonly parts: readonly Part<Plan, Scenario>[];
  readonly fixings: Fixings;
}

export interface TreeOptions {
  /** Plans that guarantee no more than this are of no use. */
  readonly above?: number;
  /** Stops at the first plans that guarantee more. */
  readonly firstWillDo?: boolean;
}

const boundOf = ({ parts }: Node<unknown, unknown>): number => Math.min(...parts.map((part) => part.bound));

/**
 * A node gives each plan a list of scenarios. The scenario that the plans fail goes to each list in turn, and to the first empty one.
 * Where the plans disagree on the first stage, the node is split on that instead.
 */
export function branchAndBound<Plan, Scenario>(
  list: Shortlist<Plan, Scenario>,
  budget: Budget,
  { firstWillDo = false, above = -Infinity }: TreeOptions = {},
): number {
  const { problem, most } = list;
  const bar = (): number => Math.max(above, list.bar);
  let stopped = false;

  function served(scenarios: readonly Scenario[], fixings: Fixings, before?: Part<Plan, Scenario>): Part<Plan, Scenario> {
    if (problem.serveTogether) return { scenarios, bound: before?.bound ?? Infinity };
    const { best, bound } = problem.serve(scenarios, { budget, floor: bar(), fixings, start: before?.plan });
    return { scenarios, plan: best, bound: Math.min(bound, before?.bound ?? Infinity) };
  }

  function plansAt(node: Node<Plan, Scenario>): { plans?: Plans<Plan>; bound: number } {
    const { parts } = node;
    const plans = parts.flatMap(({ plan }) => plan ?? []);
    return (
      problem.serveTogether?.(
        parts.map(({ scenarios }) => scenarios),
        budget,
      ) ?? { plans: plans.length === parts.length ? plans : undefined, bound: boundOf(node) }
    );
  }

  function childrenOn(scenario: Scenario, { parts, fixings }: Node<Plan, Scenario>): Node<Plan, Scenario>[] {
    const alone = served([scenario], fixings);
    if (alone.bound <= bar()) return [];
    const joined = parts.map((part, at) => ({ parts: parts.with(at, served([...part.scenarios, scenario], fixings, part)), fixings }));
    return parts.length < most ? [{ parts: [...parts, alone], fixings }, ...joined] : joined;
  }

  function explore(node: Node<Plan, Scenario>): Explored<Node<Plan, Scenario>> {
    if (stopped) return { bound: Infinity, children: [], unresolved: true };
    if (list.closed) return { bound: list.ceiling, children: [] };
    const { plans, bound } = plansAt(node);
    if (bound <= bar()) return { bound, children: [] };
    if (!plans) return { bound, children: [], unresolved: true };
    let children: Node<Plan, Scenario>[];
    const item = disputed(problem, plans);
    if (item === undefined) {
      const worst = list.offer(plans, budget);
      stopped = firstWillDo && worst.value > above;
      if (stopped || bound <= bar()) return { bound, children: [], unresolved: stopped };
      const scenario = problem.separate?.(plans, bound, budget) ?? worst.scenario;
      // Without proofs from the oracle or the adversary, the plans may do no worse in that scenario than on their own.
      const level = Math.min(...plans.map((plan, at) => lowestOn(problem, plan, node.parts[at].scenarios)));
      if (bestOn(problem, plans, scenario) >= level) return { bound, children: [], unresolved: true };
      children = childrenOn(scenario, node);
    } else {
      children = [true, false].map((taken) => {
        const fixings = new Map([...node.fixings, [item, taken]]);
        return {
          fixings,
          parts: node.parts.map((part) => (part.plan && obeys(part.plan, fixings) ? part : served(part.scenarios, fixings, part))),
        };
      });
    }
    return { bound, children: children.filter((child) => boundOf(child) > bar()).sort((a, b) => boundOf(b) - boundOf(a) || 0) };
  }

  const fixings: Fixings = new Map();
  const root = { parts: [served([problem.usual], fixings)], fixings };
  return list.limit(searchTree({ root, incumbent: bar, explore }, budget));
}

/** The best plan to add to those that are frozen: it must serve the scenarios that they fail. True where that beats the shortlist. */
export function addBest<Plan, Scenario>(
  list: Shortlist<Plan, Scenario>,
  frozen: Plans<Plan>,
  budget: Budget,
  problem: Problem<Plan, Scenario> = list.problem,
): boolean {
  const before = list.bar;
  const fixings = frozen.length > 0 && problem.shared ? firstStageOf(problem, frozen[0]) : undefined;
  const scenarios = [frozen.length > 0 ? list.offer(frozen, budget).scenario : problem.usual];
  for (let start = frozen.at(0); !budget.over();) {
    const { best } = problem.serve(scenarios, { budget, floor: list.bar, fixings, start, beside: frozen.at(0) });
    if (!best || lowestOn(problem, best, scenarios) <= list.bar) break;
    const plans = [...frozen, (start = list.keep(best))];
    const { scenario } = list.offer(plans, budget);
    const level = lowestOn(problem, best, scenarios);
    const deepest = problem.separate?.(plans, level, budget) ?? scenario;
    if (bestOn(problem, plans, deepest) >= level) break;
    scenarios.push(deepest);
  }
  return list.value > before;
}

/** The sequential heuristic: the best single plan, then the best second one beside it, and so on. */
export function sequential<Plan, Scenario>(list: Shortlist<Plan, Scenario>, budget: Budget): void {
  let frozen: Plans<Plan> = [];
  for (let size = 1; size <= list.most && !list.closed && !budget.over(); size++) {
    const step = list.aside({ most: size, gap: 0 });
    if (size > 1 || !step.best) addBest(step, frozen, budget.share(list.problem.exact ? 1 : 1 / Math.min(list.most - size + 1, 4)));
    if (!step.best || step.best.plans.length < size) return;
    frozen = step.best.plans;
  }
}
