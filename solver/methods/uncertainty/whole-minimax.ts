/** The adversary where each share is 0 or 1 (Goerigk, Kurtz and Poss 2020). */
import type { Budget } from '../../core/budget.ts';
import { cached } from '../../core/numbers.ts';
import type { Affine } from './minimax.ts';

/** Only the slopes of its `items` count. */
export interface SparseAffine extends Affine {
  readonly items: readonly number[];
}

const NODES_PER_STEP = 32;
/** Even with no time left, a search this short is worth finishing. */
const FREE_NODES = 2048;

/**
 * Items are of one kind where they cost the same solutions in the same proportions. The larger of two then does all the harm of the
 * smaller.
 */
function kindsOf(solutions: readonly SparseAffine[], holders: ReadonlyMap<number, readonly number[]>): Int32Array {
  const kinds = new Map<string, number>();
  const kindOf = new Int32Array(solutions[0].slopes.length);
  for (const [item, own] of holders) {
    const unit = solutions[own[0]].slopes[item];
    const ratios = own.map((at) => solutions[at].slopes[item] / unit);
    const key =
      unit < 0 || ratios.some((ratio) => ratio < 0) ? `#${item}` : `${own.join()} ${ratios.every((ratio) => ratio === 1) || ratios.join()}`;
    kindOf[item] = cached(kinds, key, () => kinds.size);
  }
  return kindOf;
}

/**
 * The at most `count` items whose fall leaves the best solution worth least. To do worse than the worst case so far, every solution
 * must lose enough. The search takes the solution that has the fewest ways to, and tries each item that could be the largest of its
 * further falls. Where it was `stopped`, a worse case may exist.
 */
export function worstWholeCase(
  solutions: readonly SparseAffine[],
  count: number,
  budget: Budget,
): { fallen: readonly number[]; stopped: boolean } {
  const holders = new Map<number, number[]>();
  const losses = solutions.map(({ items, slopes }, at) => {
    for (const item of items) if (slopes[item] !== 0) cached(holders, item, () => []).push(at);
    return items.filter((item) => slopes[item] > 0).sort((a, b) => slopes[b] - slopes[a] || a - b);
  });
  const kindOf = kindsOf(solutions, holders);
  const spared = new Int32Array(holders.size);
  const worths = solutions.map(({ level }) => level);
  const fallen: number[] = [];
  const isFallen = new Uint8Array(kindOf.length);
  let [value, worst, nodes, stopped] = [Infinity, [] as number[], 0, false];

  /** The items of a solution that could be the largest of `left` falls that take it below the value. */
  function openings(at: number, left: number, most: number): number[] | undefined {
    const { slopes } = solutions[at];
    const need = worths[at] - value + 1e-9;
    const free: number[] = [];
    let window = 0;
    for (const item of losses[at]) {
      if (isFallen[item] || spared[kindOf[item]] > 0) continue;
      window += slopes[item] - (free.length >= left ? slopes[free[free.length - left]] : 0);
      free.push(item);
      if (free.length >= left && window <= need) return free.slice(0, -left);
      if (free.length - left >= most) return undefined;
    }
    let open = Math.max(0, free.length - left + 1);
    if (open > 0) window -= slopes[free[open - 1]];
    while (open < free.length && window > need) window -= slopes[free[open++]];
    return free.slice(0, open);
  }

  function fall(item: number, sign: number): void {
    isFallen[item] += sign;
    for (const at of holders.get(item) as number[]) worths[at] -= sign * solutions[at].slopes[item];
  }

  function extend(left: number): void {
    if (++nodes % NODES_PER_STEP === 0) budget.spend(1);
    if ((stopped ||= nodes > FREE_NODES && nodes % NODES_PER_STEP === 0 && budget.over())) return;
    let top = 0;
    for (let at = 1; at < worths.length; at++) if (worths[at] > worths[top]) top = at;
    if (worths[top] < value) [value, worst] = [worths[top], [...fallen]];
    if (left === 0) return;
    let choices = openings(top, left, Infinity) as number[];
    for (let at = 0; at < worths.length && choices.length > 0; at++) {
      const others = at !== top && worths[at] > value - 1e-9 ? openings(at, left, choices.length) : undefined;
      if (others && others.length < choices.length) choices = others;
    }
    const tried: number[] = [];
    for (const item of choices) {
      if (spared[kindOf[item]] > 0) continue;
      fall(item, 1);
      fallen.push(item);
      extend(left - 1);
      fallen.pop();
      fall(item, -1);
      spared[kindOf[item]]++;
      tried.push(item);
    }
    for (const item of tried) spared[kindOf[item]]--;
  }

  extend(count);
  return { fallen: worst, stopped };
}
