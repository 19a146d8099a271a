import { withProgram } from '../../../core/lp/highs.ts';
import { cannotBeat, type Explored, searchTree } from '../../../core/lp/tree.ts';
import { highest, range, sum } from '../../../core/numbers.ts';
import type { Budget } from '../../../core/budget.ts';
import type { EvaluationRequest } from '../problem.ts';
import { Adversary, type Attack, type Tangent } from './adversary.ts';
import { addCopy, type MomentProblem, shifted } from './moment-problem.ts';
import { valueAt } from '../../../core/lp/linear.ts';

export interface Expectation {
  /** −Infinity where no way of picking plans was found. */
  readonly value: number;
  readonly bound: number;
  readonly tangents: readonly Tangent[];
}

/** A reading, and the plan that a node assigns to it. */
interface Assigned {
  readonly reading: readonly number[];
  readonly plan: number;
}

/**
 * The worst distribution on a node's readings. Its mean bounds every policy that
 * uses their assigned plans, and its duals price the deviations.
 */
function worstDistribution(
  problem: MomentProblem,
  assigned: readonly Assigned[],
  budget: Budget,
): { mean: number; prices: number[] } | undefined {
  return withProgram((program) => {
    const atoms = assigned.map(({ reading, plan }) => {
      const { value } = problem.plans[plan];
      const weight = program.addColumn(-value.constant);
      const copy = addCopy(program, problem, weight);
      for (const [column, gain] of shifted(value.terms, copy, -1)) program.setObjective(column, gain);
      for (const [at, terms] of problem.observed.entries()) program.addRow(0, 0, [...shifted(terms, copy), [weight, -reading[at]]]);
      return { weight, copy };
    });
    program.addRow(
      1,
      1,
      atoms.map(({ weight }) => [weight, 1]),
    );
    const rows = problem.moments.map(({ spread }, at) =>
      program.addRow(
        -Infinity,
        spread,
        atoms.flatMap(({ copy }) => copy.deviations[at].map((column) => [column, 1] as const)),
      ),
    );
    const solution = program.solve(budget);
    return typeof solution === 'string'
      ? undefined
      : { mean: -solution.objective, prices: rows.map((row) => Math.max(0, solution.duals[row])) };
  });
}

/** Whether any distribution meets the moments. If one does, so does the single point at its mean. */
export function isPossible(problem: MomentProblem): boolean {
  return withProgram((program) => {
    for (const [at, columns] of addCopy(program, problem).deviations.entries())
      for (const column of columns) program.boundColumn(column, 0, problem.moments[at].spread);
    return program.solve() !== 'infeasible';
  });
}

/**
 * The best guaranteed mean with at most `most` plans, by the all-linear branch and bound of Jin, Georghiou, Vayanos and Hanasusanto
 * (section 4.2). Any prices on the deviations give a true guarantee: the worst reading's value, less the price of the spreads. A node
 * assigns plans to finitely many readings, and the worst distribution on those gives a bound and the next prices; it is split by the
 * plan to use on the worst reading. The gap closes only in the limit, so a budget may end it first.
 */
export function bestExpectation(
  problem: MomentProblem,
  most: number,
  { budget, floor = -Infinity, decide }: EvaluationRequest,
): Expectation {
  const { plans, moments } = problem;
  const certain = plans.every(({ excess }) => !excess);
  const grow = certain && most >= plans.length;
  const adversary = new Adversary(problem);
  let best: Omit<Expectation, 'bound'> = { value: -Infinity, tangents: [] };
  const incumbent = (): number => Math.max(floor, best.value);

  function attackAt(prices: readonly number[], tuple: readonly number[], growing: boolean): Attack | undefined {
    const attack = adversary.attack(tuple, prices, growing, budget);
    const value = (attack?.kept ?? -Infinity) - sum(moments.keys(), (at) => prices[at] * moments[at].spread);
    if (attack && value > best.value && attack.tangents.length <= most) best = { value, tangents: attack.tangents };
    return attack;
  }

  function split(assigned: readonly Assigned[], { reading, point }: Attack): Assigned[][] {
    const used = new Set(assigned.map(({ plan }) => plan));
    const options = (used.size < most ? range(plans.length) : [...used]).filter((plan) => adversary.allows(plan, reading));
    // The tree takes its first child next, and the rest from the last back.
    const [first, ...others] = options
      .sort((a, b) => valueAt(plans[b].value, point) - valueAt(plans[a].value, point))
      .map((plan) => [...assigned, { reading, plan }]);
    return options.length === 0 ? [] : [first, ...others.reverse()];
  }

  /** The distributions of one point give a bound, a first reading that keeps every later program feasible, and good prices. */
  function exploreRoot(): Explored<readonly Assigned[]> {
    const start = highest(range(plans.length), (plan) =>
      plans[plan].excess ? -(plans[plan].excess?.constant ?? 0) : plans[plan].value.constant,
    ) as number;
    const boxed = adversary.attack([start], 'boxed', certain, budget);
    if (!boxed) return { bound: Infinity, children: [], unresolved: true };
    const bound = boxed.complete ? boxed.value : Infinity;
    const tuple = boxed.tangents.map(({ plan }) => plan).slice(0, most);
    for (const prices of boxed.prices) if (certain && !cannotBeat(bound, incumbent())) attackAt(prices, tuple, grow);
    return { bound, children: cannotBeat(bound, incumbent()) ? [] : split([], boxed) };
  }

  function explore(assigned: readonly Assigned[]): Explored<readonly Assigned[]> {
    const unresolved = (bound: number): Explored<readonly Assigned[]> => ({ bound, children: [], unresolved: true });
    if (assigned.length === 0) return exploreRoot();
    if (decide && best.value > -Infinity && !cannotBeat(best.value, floor)) return unresolved(Infinity);
    const worst = worstDistribution(problem, assigned, budget);
    if (!worst) return unresolved(Infinity);
    if (cannotBeat(worst.mean, incumbent())) return { bound: worst.mean, children: [] };
    const attack = attackAt(worst.prices, [...new Set(assigned.map(({ plan }) => plan))], grow);
    if (cannotBeat(worst.mean, incumbent())) return { bound: worst.mean, children: [] };
    const repeated = (reading: readonly number[]): boolean =>
      reading.every((value, at) => Math.abs(value - (attack as Attack).reading[at]) < 1e-9);
    return attack && !assigned.some(({ reading }) => repeated(reading))
      ? { bound: worst.mean, children: split(assigned, attack) }
      : unresolved(worst.mean);
  }

  try {
    const bound = searchTree<readonly Assigned[]>({ root: [], incumbent, explore }, budget);
    return { ...best, bound };
  } finally {
    adversary.dispose();
  }
}
