import { checkedBound } from '../../core/bounds.ts';
import type { Budget } from '../../core/budget.ts';
import { withProgram } from '../../core/lp/highs.ts';
import { isWellScaled, unitFor } from '../../core/lp/scaling.ts';
import { branchOnAmount } from './amount-branching.ts';
import { Best, type Chosen } from './best.ts';
import { branchOnCount } from './count-branching.ts';
import { stopsOf } from './counted.ts';
import { exchange } from './exchange.ts';
import { bookingForPrices } from './hindsight.ts';
import { SelectionModel } from './model.ts';
import { bindingLimits, dearestIn, type Hardship, highsOf, inUnits, type Selection } from './problem.ts';
import { chooseByThresholds, hasThresholds } from './thresholds.ts';
import { offsetsOf } from './worst.ts';
import { sum } from '../../core/numbers.ts';

type Method = 'thresholds' | 'branching' | 'compact' | 'row-generation';

export interface ChoosingRequest {
  readonly budget: Budget;
  /** One of `methodsFor`. */
  readonly method?: Method;
  readonly onImprove?: (chosen: Chosen) => void;
}

/** Past the first, a compact model is slower than one that is built as needed. Past the second it would not fit in memory. */
const FEW_ROWS = 1500;
const MOST_ROWS = 100_000;

function blockCount(selection: Selection): number {
  const { uncertainty, swaps } = selection;
  if (uncertainty.kind === 'scenarios') return uncertainty.prices.length;
  if (uncertainty.kind === 'ranges' || swaps === 0 || !bindingLimits(selection, uncertainty).whole) return 1;
  const stops = stopsOf(selection).length;
  return swaps === undefined ? stops : (stops * (stops + 1)) / 2;
}

/** The methods that fit, the quickest first. */
export function methodsFor(selection: Selection): Method[] {
  const { uncertainty, swaps, now } = selection;
  const limits = uncertainty.kind === 'limits' ? bindingLimits(selection, uncertainty) : undefined;
  const blocks = blockCount(selection);
  const rows = blocks * (swaps === 0 ? 1 : now.length);
  const models: Method[] =
    blocks === 1 || rows <= FEW_ROWS
      ? ['compact', 'row-generation']
      : rows <= MOST_ROWS
        ? ['row-generation', 'compact']
        : ['row-generation'];
  return [
    ...(hasThresholds(selection) ? (['thresholds'] as const) : []),
    ...(limits && (limits.whole || limits.count === Infinity) ? (['branching'] as const) : []),
    ...models,
  ];
}

/** Adds the block that a hard day belongs to or, without one, every block while there is time. */
function addBlocks(model: SelectionModel, selection: Selection, budget: Budget, hardship?: Hardship): void {
  const { uncertainty, swaps } = selection;
  if (uncertainty.kind === 'ranges') return model.addRanges();
  if (uncertainty.kind === 'scenarios') {
    for (const at of hardship?.scenario === undefined ? uncertainty.prices.keys() : [hardship.scenario]) {
      if (budget.secondsLeft() > 0) model.addScenario(uncertainty.prices[at], offsetsOf(selection)[at]);
    }
    return;
  }
  const limits = bindingLimits(selection, uncertainty);
  if (!limits.whole || swaps === 0) return model.addLimits(limits);
  if (hardship?.levels) return model.addLevels(hardship.levels, limits.count);
  const stops = stopsOf(selection);
  for (const [at, open] of stops.entries()) {
    for (const kept of swaps === undefined ? [open] : stops.subarray(at))
      if (budget.secondsLeft() > 0) model.addLevels([open, kept], limits.count);
  }
}

/** Solves the model with every block, or with one more for each booking that it finds. Returns a bound, if the model is well scaled. */
function byModel(best: Best, atOnce: boolean, budget: Budget): number {
  const { selection } = best;
  const unit = unitFor(dearestIn(selection));
  const scaled = inUnits(selection, unit);
  return withProgram((program) => {
    const model = new SelectionModel(program, scaled);
    const added = new Set<string>();
    let [bound, { hardship }] = [-Infinity, best.chosen];
    while (!best.isProvenBy(bound) && !budget.over()) {
      const key = atOnce ? 'all' : String(hardship.scenario ?? hardship.levels);
      if (added.has(key)) break;
      added.add(key);
      const levels = hardship.levels && ([hardship.levels[0] / unit, hardship.levels[1] / unit] as const);
      addBlocks(model, scaled, budget, atOnce ? undefined : { ...hardship, levels });
      const found = model.solve(budget);
      bound = Math.max(bound, unit * found.bound);
      if (found.booked) hardship = best.offer(found.booked);
    }
    if (isWellScaled(dearestIn(selection), best.cost)) return bound;
    best.offer(exchange(selection, best.chosen.booked, budget).booked);
    return -Infinity;
  });
}

function search(best: Best, method: Method, budget: Budget): number {
  const { selection } = best;
  const { uncertainty, need, rise } = selection;
  if (need === 0) return 0;
  if (method === 'thresholds') {
    const found = chooseByThresholds(selection, budget);
    if (found) best.offer(found.booked);
    return found?.cost ?? -Infinity;
  }
  if (method !== 'branching' || uncertainty.kind !== 'limits')
    return byModel(best, method === 'compact' || blockCount(selection) === 1, budget);
  const { whole, count, total } = bindingLimits(selection, uncertainty);
  return whole ? branchOnCount(best, count, budget) : branchOnAmount(best, Math.min(total, sum(rise)), budget);
}

/** The booking whose worst day costs least. The first is the best for the usual prices, which is the paper's approximation. */
export function choose(selection: Selection, { budget, method = methodsFor(selection)[0], onImprove }: ChoosingRequest): Chosen {
  const best = new Best(selection, bookingForPrices(selection, selection.low), onImprove);
  best.offer(bookingForPrices(selection, highsOf(selection)));
  const bound = search(best, method, budget);
  return { ...best.chosen, bound: -checkedBound(-best.cost, -bound, dearestIn(selection)) };
}
