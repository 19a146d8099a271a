import { range } from '../../core/numbers.ts';
import { bindingLimits, highsOf, type Selection } from './problem.ts';

/**
 * For each item, 1 or 0 where some best booking has or lacks it (Chassein et al., section 2.1.3). The paper deletes the
 * dominated items, but they may still be wanted as replacements. Its exchange of two prices holds only with swaps and
 * with rises in part; where shares are counted, the better item must not have the larger rise either.
 */
export function settledByDominance(selection: Selection): (0 | 1 | undefined)[] {
  const { now, low, rise, need, swaps, uncertainty } = selection;
  const items = range(now.length);
  const limits = uncertainty.kind === 'limits' ? bindingLimits(selection, uncertainty) : undefined;
  if (!limits || limits.whole || swaps === undefined) return items.map(() => undefined);
  const measures = [now, low, limits.count === Infinity ? highsOf(selection) : rise];
  const dominates = (a: number, b: number): boolean =>
    measures.every((of) => of[a] <= of[b]) && (a < b || measures.some((of) => of[a] < of[b]));
  return items.map((item) => {
    if (items.filter((other) => dominates(other, item)).length >= need) return 0;
    return items.filter((other) => dominates(item, other)).length >= items.length - need ? 1 : undefined;
  });
}
