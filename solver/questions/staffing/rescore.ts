/** A list and a day, scored again from the project's own figures with no linear program, for the gate. */
import { sum } from '../../core/numbers.ts';
import { termsAt, valueAt } from '../../core/lp/linear.ts';
import { type Point, polytopeOf } from '../../methods/decision-dependent/model.ts';
import { FlowNetwork } from '../../methods/oracles/flow-network.ts';
import { insist, isWithin } from '../gate.ts';
import type { Cover } from './cover.ts';
import type { Formulation } from './formulation.ts';
import { chosenIn } from './losses.ts';

/** In money and minutes. */
export interface DayScore {
  /** What is paid before the day, and on it. */
  readonly spend: number;
  readonly cost: number;
  readonly overtime: number;
  readonly temps: number;
  /** The work that no shift and no temp does. */
  readonly beyond: number;
}

/** Supplies take all the work that they can, the cheapest first. What they can take forms a polymatroid, so that costs least. */
function divideWork({ demands, supplies, outsideRate }: Cover, x: Point, shocks: Point): Pick<DayScore, 'cost' | 'overtime' | 'beyond'> {
  const sink = demands.length + supplies.length;
  const network = new FlowNetwork(sink + 1);
  const needs = demands.map((demand) => valueAt(demand.base, x) + termsAt(demand.shocks, shocks));
  for (const [demand, minutes] of needs.entries()) network.connect(demand, sink, minutes, 0);
  const tiers = supplies.flatMap(({ serves, present, tiers: own, loss }, at) => {
    const [node, there] = [demands.length + at, valueAt(present, x) * (1 - (loss ? shocks[loss.shock] : 0))];
    for (const demand of serves) network.connect(node, demand, Infinity, 0);
    return own.map(({ amount, rate }) => ({ node, rate, minutes: there * amount }));
  });
  const work = tiers
    .filter(({ rate }) => rate <= (outsideRate ?? Infinity))
    .sort((a, b) => a.rate - b.rate)
    .map(({ node, rate, minutes }) => ({ rate, minutes: network.send(node, sink, minutes) }));
  const beyond = network.roomInto(sink);
  return {
    cost: sum(work, ({ rate, minutes }) => rate * minutes) + (outsideRate ?? 0) * beyond,
    overtime: sum(work, ({ rate, minutes }) => (rate > 0 ? minutes : 0)),
    beyond,
  };
}

/** Of `x`, only the purchases and the temps count: what follows from them is worked out again. A day outside the limits is a fault. */
export function rescore({ cover, shop }: Formulation, x: Point, shocks: Point): DayScore {
  const { choices, fixedCost } = cover;
  const point = shop.switches.pointOf(chosenIn(shop, x)).map((flag, at) => (choices[at].late ? Math.round(x[at]) : flag));
  const { limits, allowances } = polytopeOf(cover, point);
  insist(
    limits.every(({ high }, at) => isWithin(shocks[at], high)) &&
      allowances.every(({ terms, limit }) => isWithin(termsAt(terms, shocks), limit.high)),
    'its worst day is outside the limits',
  );
  const paid = (late: boolean): number =>
    sum(choices.entries(), ([at, choice]) => (Boolean(choice.late) === late ? choice.cost * point[at] : 0));
  const work = divideWork(cover, point, shocks);
  return {
    ...work,
    spend: fixedCost + paid(false),
    cost: work.cost + paid(true),
    temps: sum(choices.entries(), ([at, { late }]) => (late ? point[at] : 0)),
  };
}
