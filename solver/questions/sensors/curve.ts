import type { CurvePoint } from '../../../model/sensing.ts';
import { checkedBound, meetsBound } from '../../core/bounds.ts';
import type { Budget } from '../../core/budget.ts';
import { range, sum } from '../../core/numbers.ts';
import { type Placed, type Placement, type SensorMarket, spareAfter } from '../../methods/discovery/problem.ts';
import type { Strategy } from '../../methods/discovery/strategies.ts';
import { type DropSet, scaleOf } from '../../methods/uncertainty/drop-set.ts';

const MOST_STEPS = 12;

/** Budgets between nothing and everything, in whole numbers of the cheapest sensor. Those next to the allowance come first. */
function levelsOf({ sensors, allowance }: SensorMarket, total: number): number[] {
  const cheapest = Math.min(...sensors.map(({ cost }) => cost).filter((cost) => cost > 0));
  const step = cheapest * Math.ceil(total / cheapest / MOST_STEPS);
  const levels = [allowance + cheapest, allowance - cheapest, ...range(MOST_STEPS).map((count) => count * step)].map((level) =>
    Number(level.toPrecision(12)),
  );
  return [...new Set(levels)].filter((level) => level > 0 && level < total && level !== allowance);
}

/**
 * The guarantee against the budget, from no sensors to all of them. Every point is a true guarantee. One that is not
 * proven may be too low, and one for which there was no time is left out.
 */
export function budgetCurve<Plan>(
  market: SensorMarket & { readonly set: DropSet },
  strategy: Strategy<Plan>,
  blind: Placement<Plan>,
  answer: Placed<Plan>,
  budget: Budget,
): CurvePoint[] {
  const { sensors, allowance } = market;
  const total = sum(sensors, ({ cost }) => cost);
  const points = [{ level: Math.min(allowance, total), ...answer }];
  if (total > allowance) {
    const quick = strategy.evaluate(range(sensors.length), { budget: budget.share(0.2) });
    points.push({
      level: total,
      ...strategy.place({
        allowance: total,
        start: quick.value > answer.placement.value ? quick : answer.placement,
        rough: true,
        budget: budget.share(0.2),
      }),
    });
  }
  const top = points[points.length - 1].placement;
  const pending = levelsOf(market, total);
  for (const [at, level] of pending.entries()) {
    const start = points.reduce(
      (best, { placement }) =>
        placement.value > best.value && spareAfter({ sensors, allowance: level }, placement.chosen) >= 0 ? placement : best,
      blind,
    );
    const ceiling = Math.min(...points.filter((point) => point.level >= level).map(({ bound }) => bound));
    if (meetsBound(start.value, ceiling)) {
      points.push({ level, placement: start, bound: ceiling });
    } else if (!budget.over()) {
      const allowed = budget.share(Math.min(1, 2 / (pending.length - at)));
      const found = strategy.place({ allowance: level, start, rough: true, budget: allowed });
      // A point that merely repeats a lower one for want of time would say that sensors have stopped paying.
      if (found.placement !== start || !allowed.over() || meetsBound(start.value, top.value)) points.push({ level, ...found });
    }
  }
  const bare =
    allowance > 0 ? [{ level: 0, placement: blind, bound: sensors.some(({ cost }) => cost === 0) ? Infinity : blind.bound }] : [];
  let value = -Infinity;
  return [...bare, ...points]
    .sort((a, b) => a.level - b.level)
    .map(({ level, placement, bound }) => {
      value = Math.min(Math.max(value, placement.value), level <= allowance ? answer.placement.value : Infinity);
      return { budget: level, value, proven: meetsBound(value, checkedBound(value, bound, scaleOf(market.set))) };
    });
}
