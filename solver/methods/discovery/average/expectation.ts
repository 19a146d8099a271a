import { withProgram } from '../../../core/lp/highs.ts';
import { cannotBeat, type Explored, searchTree } from '../../../core/lp/tree.ts';
import { highest, range, sum } from '../../../core/numbers.ts';
import type { Budget } from '../../../core/budget.ts';
import type { EvaluationRequest } from '../problem.ts';
import { Adversary, type Attack, type Tangent } from './adversary.ts';
import { addCopy, type Gamble, shifted, valueAt } from './gamble.ts';

export interface Expectation {
  /** −Infinity where no way of picking plays was found. */
  readonly value: number;
  readonly bound: number;
  readonly tangents: readonly Tangent[];
}

/** A promise to use a play on a reading. */
interface Pledge {
  readonly reading: readonly number[];
  readonly play: number;
}

/**
 * The worst distribution on the pledged readings. Its mean bounds every policy that keeps the pledges, and its duals price the
 * deviations.
 */
function worstDistribution(gamble: Gamble, pledges: readonly Pledge[], budget: Budget): { mean: number; prices: number[] } | undefined {
  return withProgram((program) => {
    const atoms = pledges.map(({ reading, play }) => {
      const { value } = gamble.plays[play];
      const weight = program.addColumn(-value.constant);
      const copy = addCopy(program, gamble, weight);
      for (const [column, gain] of shifted(value.terms, copy, -1)) program.setObjective(column, gain);
      for (const [at, terms] of gamble.observed.entries()) program.addRow(0, 0, [...shifted(terms, copy), [weight, -reading[at]]]);
      return { weight, copy };
    });
    program.addRow(
      1,
      1,
      atoms.map(({ weight }) => [weight, 1]),
    );
    const rows = gamble.moments.map(({ spread }, at) =>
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
export function isPossible(gamble: Gamble): boolean {
  return withProgram((program) => {
    for (const [at, columns] of addCopy(program, gamble).deviations.entries())
      for (const column of columns) program.boundColumn(column, 0, gamble.moments[at].spread);
    return program.solve() !== 'infeasible';
  });
}

/**
 * The best guaranteed mean with at most `most` plays, by the all-linear branch and bound of Jin, Georghiou, Vayanos
 * and Hanasusanto (section 4.2). Any prices on the deviations give a true guarantee: the worst reading's value, less
 * the price of the spreads. A node holds pledges, whose worst distribution gives a bound and the next prices; it is
 * split by the play to use on the worst reading. The gap closes only in the limit, so a budget may end it first.
 */
export function bestExpectation(gamble: Gamble, most: number, { budget, floor = -Infinity, decide }: EvaluationRequest): Expectation {
  const { plays, moments } = gamble;
  const certain = plays.every(({ excess }) => !excess);
  const grow = certain && most >= plays.length;
  const adversary = new Adversary(gamble);
  let best: Omit<Expectation, 'bound'> = { value: -Infinity, tangents: [] };
  const incumbent = (): number => Math.max(floor, best.value);

  function attackAt(prices: readonly number[], tuple: readonly number[], growing: boolean): Attack | undefined {
    const attack = adversary.attack(tuple, prices, growing, budget);
    const value = (attack?.kept ?? -Infinity) - sum(moments.keys(), (at) => prices[at] * moments[at].spread);
    if (attack && value > best.value && attack.tangents.length <= most) best = { value, tangents: attack.tangents };
    return attack;
  }

  function split(pledges: readonly Pledge[], { reading, point }: Attack): Pledge[][] {
    const used = new Set(pledges.map(({ play }) => play));
    const options = (used.size < most ? range(plays.length) : [...used]).filter((play) => adversary.allows(play, reading));
    // The tree takes its first child next, and the rest from the last back.
    const [first, ...others] = options
      .sort((a, b) => valueAt(plays[b].value, point) - valueAt(plays[a].value, point))
      .map((play) => [...pledges, { reading, play }]);
    return options.length === 0 ? [] : [first, ...others.reverse()];
  }

  /** The distributions of one point give a bound, a first reading that keeps every later program feasible, and good prices. */
  function exploreRoot(): Explored<readonly Pledge[]> {
    const start = highest(range(plays.length), (play) =>
      plays[play].excess ? -(plays[play].excess?.constant ?? 0) : plays[play].value.constant,
    ) as number;
    const boxed = adversary.attack([start], 'boxed', certain, budget);
    if (!boxed) return { bound: Infinity, children: [], unresolved: true };
    const bound = boxed.complete ? boxed.value : Infinity;
    const tuple = boxed.tangents.map(({ play }) => play).slice(0, most);
    for (const prices of boxed.prices) if (certain && !cannotBeat(bound, incumbent())) attackAt(prices, tuple, grow);
    return { bound, children: cannotBeat(bound, incumbent()) ? [] : split([], boxed) };
  }

  function explore(pledges: readonly Pledge[]): Explored<readonly Pledge[]> {
    const unresolved = (bound: number): Explored<readonly Pledge[]> => ({ bound, children: [], unresolved: true });
    if (pledges.length === 0) return exploreRoot();
    if (decide && best.value > -Infinity && !cannotBeat(best.value, floor)) return unresolved(Infinity);
    const worst = worstDistribution(gamble, pledges, budget);
    if (!worst) return unresolved(Infinity);
    if (cannotBeat(worst.mean, incumbent())) return { bound: worst.mean, children: [] };
    const attack = attackAt(worst.prices, [...new Set(pledges.map(({ play }) => play))], grow);
    if (cannotBeat(worst.mean, incumbent())) return { bound: worst.mean, children: [] };
    const repeated = (reading: readonly number[]): boolean =>
      reading.every((value, at) => Math.abs(value - (attack as Attack).reading[at]) < 1e-9);
    return attack && !pledges.some(({ reading }) => repeated(reading))
      ? { bound: worst.mean, children: split(pledges, attack) }
      : unresolved(worst.mean);
  }

  try {
    const bound = searchTree<readonly Pledge[]>({ root: [], incumbent, explore }, budget);
    return { ...best, bound };
  } finally {
    adversary.dispose();
  }
}
