import type { Budget } from '../core/budget.ts';
import { cannotBeat } from '../core/lp/tree.ts';
import { highest } from '../core/numbers.ts';
import { leastGain } from '../core/bounds.ts';

export interface ScenarioRequest<Solution> {
  readonly budget: Budget;
  readonly start?: Solution;
  /** Solutions worth no more than this are of no use. */
  readonly floor: number;
}

export interface Reply<Solution> {
  readonly best?: Solution;
  /** Infinity where nothing is known; −Infinity where there is no solution. */
  readonly bound: number;
}

/** The best solution for a known scenario. */
export type ScenarioOracle<Solution, Scenario = Float64Array> = (scenario: Scenario, request: ScenarioRequest<Solution>) => Reply<Solution>;

/** The solutions in hand, and their adversary. */
export interface RestrictedMaster<Solution, Scenario> {
  solutions(): readonly Solution[];
  add(solution: Solution): void;
  worth(solution: Solution, scenario: Scenario): number;
  /** The scenario in which the best of them is worth least. Undefined ends the loop. */
  worst(): Scenario | undefined;
}

/**
 * Column generation from oracles alone (Buchheim and Kurtz 2017; Kämmerling and Kurtz, algorithm 1; Paradiso et al. 2022, section
 * 3.2): the worst scenario for the solutions so far, then a better solution for it, until there is none. An oracle is asked only when
 * those before it have found nothing better. A master with no solutions starts from the best for `first`. Returns the oracles' bound
 * on what any solutions guarantee, and stops once that is down to the floor.
 */
export function generateColumns<Solution, Scenario>(
  master: RestrictedMaster<Solution, Scenario>,
  oracles: readonly ScenarioOracle<Solution, Scenario>[],
  { budget, first, floor = -Infinity }: { budget: Budget; first: Scenario; floor?: number },
): number {
  let bound = Infinity;

  function better(scenario: Scenario): Solution | undefined {
    const start = highest(master.solutions(), (solution) => master.worth(solution, scenario)) ?? master.solutions().at(0);
    const value = start ? master.worth(start, scenario) : -Infinity;
    const bar = value > -Infinity ? value + leastGain(value) : value;
    for (const oracle of oracles) {
      const { best, bound: most } = oracle(scenario, { budget, start, floor: Math.max(value, floor) });
      bound = Math.min(bound, most);
      if (best && master.worth(best, scenario) > bar) return best;
      if (budget.over()) break;
    }
    return undefined;
  }

  for (let scenario = master.solutions().length > 0 ? master.worst() : first; scenario !== undefined; scenario = master.worst()) {
    const next = better(scenario);
    if (!next || cannotBeat(bound, floor)) break;
    master.add(next);
  }
  return bound;
}
