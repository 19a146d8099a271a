import { cannotBeat, type Explored, searchTree } from '../../core/lp/tree.ts';
import { range } from '../../core/numbers.ts';
import { type Evaluation, incumbentOf, type Placed, type PlacementRequest, type SensorMarket, spareAfter } from './problem.ts';

export interface BendersRequest<Plan> extends PlacementRequest<Plan> {
  /** A bound that is known already. */
  readonly ceiling?: number;
  /** The method as published: every placement that the cuts allow is evaluated in full, and nothing else is. */
  readonly plain?: boolean;
}

interface Node {
  readonly taken: readonly number[];
  /** Sensors before this place in the order are settled. */
  readonly next: number;
  /** How many sensors were still possible when that set was last evaluated. */
  readonly looked: number;
}

/**
 * Logic Benders with information cuts (Paradiso et al. 2022, section 3.1), for any way of evaluating a placement.
 * The cut says that no part of a placement guarantees more than the whole. The master is a tree that visits only the
 * placements to which no sensor can be added, since the cuts of those cover the rest. Unless `plain`, a node also
 * evaluates all its remaining sensors at once, whatever they cost: that one cut may close the whole branch.
 */
export function placeByBenders<Plan>(market: SensorMarket, evaluate: Evaluation<Plan>, request: BendersRequest<Plan>): Placed<Plan> {
  const { sensors } = market;
  const { budget, plain, ceiling = Infinity } = request;
  const incumbent = incumbentOf(request);
  const order = [...new Set([...request.start.chosen, ...range(sensors.length)])];

  function explore({ taken, next, looked }: Node): Explored<Node> {
    const spare = spareAfter(market, taken);
    const rest = order.slice(next).filter((sensor) => sensors[sensor].cost <= spare);
    const possible = [...taken, ...rest].sort((a, b) => a - b);
    const left = spareAfter(market, possible);
    if (left >= 0) {
      if (order.some((sensor) => !possible.includes(sensor) && sensors[sensor].cost <= left)) return { bound: -Infinity, children: [] };
      const found = evaluate(possible, { budget, floor: plain ? undefined : incumbent.value });
      incumbent.offer(found);
      return { bound: found.bound, children: [], unresolved: !cannotBeat(found.bound, incumbent.value) };
    }
    const look = next === 0 || (!plain && possible.length < looked);
    const { bound } = look
      ? evaluate(possible, next === 0 && plain ? { budget } : { budget, floor: incumbent.value, decide: true })
      : { bound: Infinity };
    if (cannotBeat(bound, incumbent.value)) return { bound, children: [] };
    const settled = { next: order.indexOf(rest[0]) + 1, looked: possible.length };
    return {
      bound: Math.min(bound, ceiling),
      children: [
        { taken: [...taken, rest[0]], ...settled },
        { taken, ...settled },
      ],
    };
  }

  const bound = cannotBeat(ceiling, incumbent.value)
    ? ceiling
    : searchTree({ root: { taken: [], next: 0, looked: Infinity }, incumbent: () => incumbent.value, explore }, budget);
  return { placement: incumbent.best, bound: Math.min(bound, ceiling) };
}
