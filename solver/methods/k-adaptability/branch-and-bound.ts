/** Subramanyam, Gounaris and Wiesemann (2020). */
import type { Budget } from '../../core/budget.ts';
import { type Explored, searchTree } from '../../core/lp/tree.ts';
import type { Candidate } from '../oracles/oracle.ts';
import { bestOn, disputed, firstStageOf, type Fixings, lowestOn, obeys, type Plans, type Problem } from './problem.ts';
import type { Shortlist } from './shortlist.ts';

/** The days that one plan must serve, with the best plan for them. */
interface Part<Plan, Day> {
  readonly days: readonly Day[];
  readonly plan?: Candidate<Plan>;
  readonly bound: number;
}

interface Node<Plan, Day> {
  readonly parts: readonly Part<Plan, Day>[];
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
 * A node gives each plan a list of days. The day that the plans fail goes to each list in turn, and to the first empty one.
 * Where the plans disagree on the first stage, the node is split on that instead.
 */
export function branchAndBound<Plan, Day>(
  list: Shortlist<Plan, Day>,
  budget: Budget,
  { firstWillDo = false, above = -Infinity }: TreeOptions = {},
): number {
  const { problem, most } = list;
  const bar = (): number => Math.max(above, list.bar);
  let stopped = false;

  function served(days: readonly Day[], fixings: Fixings, before?: Part<Plan, Day>): Part<Plan, Day> {
    if (problem.serveTogether) return { days, bound: before?.bound ?? Infinity };
    const { best, bound } = problem.serve(days, { budget, floor: bar(), fixings, start: before?.plan });
    return { days, plan: best, bound: Math.min(bound, before?.bound ?? Infinity) };
  }

  function plansAt(node: Node<Plan, Day>): { plans?: Plans<Plan>; bound: number } {
    const { parts } = node;
    const plans = parts.flatMap(({ plan }) => plan ?? []);
    return (
      problem.serveTogether?.(
        parts.map(({ days }) => days),
        budget,
      ) ?? { plans: plans.length === parts.length ? plans : undefined, bound: boundOf(node) }
    );
  }

  function childrenOn(day: Day, { parts, fixings }: Node<Plan, Day>): Node<Plan, Day>[] {
    const alone = served([day], fixings);
    if (alone.bound <= bar()) return [];
    const joined = parts.map((part, at) => ({ parts: parts.with(at, served([...part.days, day], fixings, part)), fixings }));
    return parts.length < most ? [{ parts: [...parts, alone], fixings }, ...joined] : joined;
  }

  function explore(node: Node<Plan, Day>): Explored<Node<Plan, Day>> {
    if (stopped) return { bound: Infinity, children: [], unresolved: true };
    if (list.closed) return { bound: list.ceiling, children: [] };
    const { plans, bound } = plansAt(node);
    if (bound <= bar()) return { bound, children: [] };
    if (!plans) return { bound, children: [], unresolved: true };
    let children: Node<Plan, Day>[];
    const item = disputed(problem, plans);
    if (item === undefined) {
      const worst = list.offer(plans, budget);
      stopped = firstWillDo && worst.value > above;
      if (stopped || bound <= bar()) return { bound, children: [], unresolved: stopped };
      const day = problem.separate?.(plans, bound, budget) ?? worst.day;
      // Without proofs from the oracle or the adversary, the plans may do no worse on that day than on their own.
      const level = Math.min(...plans.map((plan, at) => lowestOn(problem, plan, node.parts[at].days)));
      if (bestOn(problem, plans, day) >= level) return { bound, children: [], unresolved: true };
      children = childrenOn(day, node);
    } else {
      children = [true, false].map((taken) => {
        const fixings = new Map([...node.fixings, [item, taken]]);
        return {
          fixings,
          parts: node.parts.map((part) => (part.plan && obeys(part.plan, fixings) ? part : served(part.days, fixings, part))),
        };
      });
    }
    return { bound, children: children.filter((child) => boundOf(child) > bar()).sort((a, b) => boundOf(b) - boundOf(a) || 0) };
  }

  const fixings: Fixings = new Map();
  const root = { parts: [served([problem.usual], fixings)], fixings };
  return list.limit(searchTree({ root, incumbent: bar, explore }, budget));
}

/** The best plan to add to those that are frozen: it must serve the days that they fail. True where that beats the shortlist. */
export function addBest<Plan, Day>(
  list: Shortlist<Plan, Day>,
  frozen: Plans<Plan>,
  budget: Budget,
  problem: Problem<Plan, Day> = list.problem,
): boolean {
  const before = list.bar;
  const fixings = frozen.length > 0 && problem.shared ? firstStageOf(problem, frozen[0]) : undefined;
  const days = [frozen.length > 0 ? list.offer(frozen, budget).day : problem.usual];
  for (let start = frozen.at(0); !budget.over();) {
    const { best } = problem.serve(days, { budget, floor: list.bar, fixings, start, beside: frozen.at(0) });
    if (!best || lowestOn(problem, best, days) <= list.bar) break;
    const plans = [...frozen, (start = list.keep(best))];
    const { day } = list.offer(plans, budget);
    const level = lowestOn(problem, best, days);
    const deepest = problem.separate?.(plans, level, budget) ?? day;
    if (bestOn(problem, plans, deepest) >= level) break;
    days.push(deepest);
  }
  return list.value > before;
}

/** The sequential heuristic: the best single plan, then the best second one beside it, and so on. */
export function sequential<Plan, Day>(list: Shortlist<Plan, Day>, budget: Budget): void {
  let frozen: Plans<Plan> = [];
  for (let size = 1; size <= list.most && !list.closed && !budget.over(); size++) {
    const step = list.aside({ most: size, gap: 0 });
    if (size > 1 || !step.best) addBest(step, frozen, budget.share(list.problem.exact ? 1 : 1 / Math.min(list.most - size + 1, 4)));
    if (!step.best || step.best.plans.length < size) return;
    frozen = step.best.plans;
  }
}
