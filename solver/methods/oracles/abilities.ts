import type { Budget } from '../../core/budget.ts';
import type { Knapsack } from './knapsack/knapsack.ts';
import type { Candidate, Oracle, OracleResult } from './oracle.ts';

/** For every plan, the weights of its items, less `costWeight` times its cost, add up to at most the limit. */
export interface Inequality {
  readonly weights: Float64Array;
  readonly costWeight: number;
  readonly limit: number;
}

/** The plans, where they are just the packings of one knapsack. */
export interface PlanKnapsack<Plan> extends Pick<Knapsack, 'overruns' | 'capacity' | 'regular' | 'rate'> {
  /** Those that may be packed. */
  readonly items: readonly { readonly item: number; readonly weight: number; readonly extra: number; readonly required: boolean }[];
  /** Paid if anything is packed, and in any case. */
  readonly fee: number;
  readonly fixedCost: number;
  candidateOf(items: readonly number[]): Candidate<Plan>;
}

/** What some oracles offer beyond `solve`. A method looks for the ability that it can use. */
export interface AbleOracle<Plan> extends Oracle<Plan> {
  /** Where an exact solve is slow: a good plan at once, by a short search near `start`. */
  readonly guess?: (prizes: Float64Array, start: Candidate<Plan>) => Candidate<Plan>;
  /** Either finds a plan that scores above `floor`, or proves that there is none. It is quicker than finding the best. */
  readonly beat?: (prizes: Float64Array, floor: number, start: Candidate<Plan>, budget: Budget) => OracleResult<Plan>;
  /** Whether it has learnt enough, over its calls, that `beat` costs no more than `guess`. */
  readonly provesCheaply?: () => boolean;
  /** Every complete plan, but for those that one more item improves even at its `lowest` prize. */
  readonly list?: (lowest: Float64Array) => Candidate<Plan>[];
  /** Shows `visit` every plan that scores above the floor at all of these prizes. It answers with the floor from then on. False where it was stopped. */
  readonly above?: (prizes: readonly Float64Array[], floor: number, visit: (plan: Candidate<Plan>) => number, budget: Budget) => boolean;
  readonly knapsack?: PlanKnapsack<Plan>;
}

/** The same oracle without its proofs, for work that needs good plans and no bound. */
export function heuristic<Plan>(oracle: AbleOracle<Plan>): AbleOracle<Plan> {
  const { guess } = oracle;
  if (!guess) return oracle;
  return {
    exact: false,
    solve: (prizes, request) => (request.start ? { best: guess(prizes, request.start), bound: Infinity } : oracle.solve(prizes, request)),
  };
}
