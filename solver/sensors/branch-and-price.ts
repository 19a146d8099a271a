import type { Budget } from '../budget.ts';
import { type LinearSolution, withProgram } from '../lp/highs.ts';
import { cannotBeat, type Explored, searchTree } from '../lp/tree.ts';
import { highest, range, sum } from '../numbers.ts';
import { scoreOf } from '../oracles/oracle.ts';
import { sensorGuarantee } from './guarantee.ts';
import type { Placement, SensorProblem } from './problem.ts';
import { StrongModel } from './strong-model.ts';

/** The sensors that are settled at a node, and whether each is taken. */
type Fixings = ReadonlyMap<number, boolean>;

// Without an exact oracle there is no proof to lose, and a few blocks keep the program small.
const MOST_BLOCKS_WITHOUT_PROOF = 5;

/** Seeing more never hurts, so the plans in hand need the multiplier that suits them and some below it. */
function multipliersFor<Plan>({ oracle, set }: SensorProblem<Plan>, blind: Placement<Plan>): number[] {
  if (oracle.exact || set.multiplierCount <= MOST_BLOCKS_WITHOUT_PROOF) return range(set.multiplierCount);
  const suited = set.worst(blind.backing[0].items).multiplier;
  const step = Math.ceil(set.multiplierCount / 12);
  return [...new Set([1, 0, -1, -2, -4].map((offset) => Math.max(0, Math.min(set.multiplierCount - 1, suited + offset * step))))];
}

/** Takes sensors in order of how much of each the relaxation takes, while they fit. */
function rounded<Plan>({ sensors, allowance }: SensorProblem<Plan>, shares: readonly number[]): number[] {
  let left = allowance + 1e-9;
  return range(sensors.length).sort((a, b) => shares[b] - shares[a]).filter((sensor) => {
    if (sensors[sensor].cost > left) return false;
    left -= sensors[sensor].cost;
    return true;
  }).sort((a, b) => a - b);
}

/**
 * Branch and price on the strong model. Branching is on sensors alone, so pricing is always one plain oracle call
 * per block. The bound is Infinity unless the oracle is exact.
 */
export function placeSensors<Plan>(
  problem: SensorProblem<Plan>, blind: Placement<Plan>, budget: Budget, onImprove?: (placement: Placement<Plan>) => void,
): { placement: Placement<Plan>; bound: number } {
  const { oracle, pool, sensors, allowance } = problem;
  let placement = blind;
  const tried = new Set<string>();

  function tryChoice(chosen: number[]): void {
    if (tried.has(chosen.join())) return;
    tried.add(chosen.join());
    const found = sensorGuarantee(problem, chosen, oracle.exact ? budget : budget.share(0.3));
    if (found.value <= placement.value + 1e-9) return;
    placement = found;
    onImprove?.(found);
  }

  /** Adds plans that would improve the solution. `gain` bounds what all plans together could still add. */
  function price(model: StrongModel<Plan>, solution: LinearSolution, allowed: Budget): { added: boolean; gain: number } {
    const margin = 1e-8 * Math.max(1, Math.abs(solution.objective));
    const prices = model.blocks.map((block) => {
      const { prizes, hurdle } = model.pricing(block, solution);
      return { block, prizes, hurdle, start: pool.bestAt(prizes) };
    });
    const fromPool = prices.filter(({ block, prizes, hurdle, start }) => scoreOf(start, prizes) > hurdle + margin && model.addPlan(block, start));
    if (fromPool.length > 0 || allowed.over()) return { added: fromPool.length > 0, gain: Infinity };
    let [added, gain] = [false, 0];
    for (const { block, prizes, hurdle, start } of prices) {
      const { best, bound } = oracle.solve(prizes, { budget: allowed, quick: true, start });
      gain = Math.max(gain, bound - hurdle);
      if (best.missing === 0 && scoreOf(best, prizes) > hurdle + margin) added = model.addPlan(block, pool.add(best)) || added;
    }
    return { added, gain };
  }

  function explore(model: StrongModel<Plan>, fixings: Fixings): Explored<Fixings> {
    if (sum(fixings, ([sensor, taken]) => (taken ? sensors[sensor].cost : 0)) > allowance + 1e-9) return { bound: -Infinity, children: [] };
    for (const [sensor, column] of model.choices.entries()) model.program.boundColumn(column, Number(fixings.get(sensor) ?? 0), Number(fixings.get(sensor) ?? 1));
    const pricingBudget = oracle.exact ? budget : budget.share(fixings.size === 0 ? 0.35 : 0.03);
    let bound = Infinity;
    for (;;) {
      const solution = model.program.solve(budget);
      if (typeof solution === 'string') return { bound, children: [], unresolved: true };
      const { added, gain } = price(model, solution, pricingBudget);
      bound = Math.min(bound, solution.objective + gain);
      if (!added && !oracle.exact) bound = solution.objective;
      if (cannotBeat(bound, placement.value)) return { bound, children: [] };
      if (added) continue;

      const shares = model.choices.map((column) => solution.values[column]);
      const doubt = (sensor: number): number => Math.min(shares[sensor], 1 - shares[sensor]);
      const sensor = highest(sensors.keys(), doubt) ?? 0;
      const whole = doubt(sensor) < 1e-7;
      if (whole || fixings.size === 0) tryChoice(rounded(problem, shares));
      if (whole) return { bound, children: [], unresolved: !cannotBeat(bound, placement.value) };
      return { bound, children: [true, false].map((taken) => new Map([...fixings, [sensor, taken]])) };
    }
  }

  const bound = withProgram((program) => {
    const model = new StrongModel(problem, program);
    for (const multiplier of multipliersFor(problem, blind)) model.addPlan(model.addBlock(multiplier), blind.backing[0]);
    return searchTree<Fixings>({ root: new Map(), incumbent: () => placement.value, explore: (fixings) => explore(model, fixings) }, budget);
  });
  return { placement, bound: oracle.exact ? bound : Infinity };
}
