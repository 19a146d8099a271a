/**
 * The dynamic programme of Goerigk, Kurtz and Poss (2020, section 2.3 and appendix B) for K packings under whole drops.
 * Each item joins any subset of the packings. It is pseudo-polynomial for a fixed K and count.
 */
import type { Budget } from '../../core/budget.ts';
import { cached, range, sum } from '../../core/numbers.ts';
import type { PlanKnapsack } from '../oracles/abilities.ts';
import { excessCost } from '../oracles/knapsack/knapsack.ts';

export interface FallingValues {
  readonly values: Float64Array;
  readonly drops: Float64Array;
  /** At most this many items fall, each all the way. */
  readonly count: number;
}

export interface Packings {
  /** Absent where none guarantee more than the floor. */
  readonly best?: readonly (readonly number[])[];
  /** What they guarantee, or else the floor. No packings guarantee more. */
  readonly bound: number;
}

interface Label {
  /** By packing: its weight, and the usual value of its items less its fee. */
  readonly weights: readonly number[];
  readonly worths: readonly number[];
  /** By packing: its largest extras, as many as may overrun. */
  readonly extras: readonly (readonly number[])[];
  /** By subset of the packings, as bits: the largest drops among the items that just those hold, as many as may fall. */
  readonly drops: readonly (readonly number[])[];
  /** As bits: the packings that hold anything, and those that so far equal the one before. */
  readonly used: number;
  readonly twins: number;
  readonly last?: { readonly item: number; readonly subset: number; readonly before: Label };
}

export const MOST_PACKINGS = 4;
const MOST_LABELS = 100_000;
/** A label is compared with this many of the most valuable that have its drops and extras. */
const RIVALS = 200;
const STEPS_PER_LABEL = 0.02;

const has = (subset: number, packing: number): boolean => (subset & (1 << packing)) !== 0;
const loadOf = ({ weights, extras }: Label, packing: number): number => weights[packing] + sum(extras[packing]);

/** The least that the best of these worths can come to, over every split of `left` falls among the subsets from `subset` down. */
function afterFalls(worths: readonly number[], drops: Label['drops'], subset: number, left: number): number {
  if (subset === 0 || left === 0) return Math.max(...worths);
  let least = afterFalls(worths, drops, subset - 1, left);
  let lowered = worths;
  for (const [rank, drop] of drops[subset].slice(0, left).entries()) {
    lowered = lowered.map((worth, packing) => (has(subset, packing) ? worth - drop : worth));
    least = Math.min(least, afterFalls(lowered, drops, subset - 1, left - rank - 1));
  }
  return least;
}

/** The most that these items can add in some room, if one may be cut (Dantzig's bound). */
function fractionalFill(items: readonly { value: number; weight: number }[]): (room: number) => number {
  const [weights, values] = [[0], [0]];
  const ranked = items.filter(({ value }) => value > 0).sort((a, b) => a.weight / a.value - b.weight / b.value);
  for (const [at, { value, weight }] of ranked.entries()) [weights[at + 1], values[at + 1]] = [weights[at] + weight, values[at] + value];
  return (room) => {
    const cut = weights.findIndex((weight) => weight > room) - 1;
    return cut < 0 ? values[ranked.length] : values[cut] + ((room - weights[cut]) * ranked[cut].value) / ranked[cut].weight;
  };
}

/** Of labels with the same drops and extras, one that is no heavier and worth no less in every packing beats the other. */
function undominated(labels: readonly Label[]): Label[] {
  const rivals = new Map<string, Label[]>();
  const total = ({ worths }: Label): number => sum(worths);
  const beats = (a: Label, b: Label): boolean => a.worths.every((worth, at) => worth >= b.worths[at] && a.weights[at] <= b.weights[at]);
  return labels
    .toSorted((a, b) => total(b) - total(a))
    .filter((label) => {
      const own = cached(rivals, `${label.used} ${label.drops.join(' ')} ${label.extras.join(' ')}`, () => []);
      if (own.some((rival) => beats(rival, label))) return false;
      if (own.length < RIVALS) own.push(label);
      return true;
    });
}

/**
 * The `most` packings whose best keeps the most value, if that is above the floor. Undefined where the labels are too many, or time runs
 * out.
 */
export function bestPackings(
  knapsack: Omit<PlanKnapsack<unknown>, 'candidateOf'>,
  { values, drops, count }: FallingValues,
  most: number,
  floor: number,
  budget: Budget,
): Packings | undefined {
  const { capacity, overruns, fee, fixedCost } = knapsack;
  const [packings, everyone] = [range(most), (1 << most) - 1];
  // With the largest drops first, those that a label keeps are final, so they already bound what it can guarantee.
  const items = knapsack.items
    .map((entry) => ({ ...entry, value: values[entry.item], drop: drops[entry.item] }))
    .sort((a, b) => b.drop - a.drop);

  function extended(before: Label, { item, weight, extra, value, drop }: (typeof items)[number], subset: number): Label | undefined {
    // Of two packings that are still equal, the first is the first to take an item.
    if (before.twins & subset & ~(subset << 1)) return undefined;
    if (subset === 0) return before;
    const falls = drop > 0 && before.drops[subset].length < count;
    const label: Label = {
      weights: before.weights.map((held, at) => (has(subset, at) ? held + weight : held)),
      worths: before.worths.map((held, at) => (has(subset, at) ? held + value - (has(before.used, at) ? 0 : fee) : held)),
      extras: before.extras.map((held, at) =>
        has(subset, at) && extra > 0 ? [...held, extra].sort((a, b) => b - a).slice(0, overruns) : held,
      ),
      drops: falls ? before.drops.with(subset, [...before.drops[subset], drop]) : before.drops,
      used: before.used | subset,
      twins: before.twins & ~(subset ^ (subset << 1)),
      last: { item, subset, before },
    };
    return packings.every((packing) => loadOf(label, packing) <= capacity) ? label : undefined;
  }

  /** What a label could guarantee at most, if each packing gained `fill` and none of that fell. With nothing left to add, it is exact. */
  function promiseOf(label: Label, fill: (room: number) => number): number {
    const worths = packings.map((packing) => {
      const load = loadOf(label, packing);
      return label.worths[packing] + fill(capacity - load) - (has(label.used, packing) ? excessCost(knapsack, load) : 0);
    });
    return afterFalls(worths, label.drops, everyone, count) - fixedCost;
  }

  const zeros = packings.map(() => 0);
  const none = (length: number): number[][] => range(length).map(() => []);
  let labels: Label[] = [{ weights: zeros, worths: zeros, extras: none(most), drops: none(everyone + 1), used: 0, twins: everyone - 1 }];
  for (const [at, item] of items.entries()) {
    const fill = fractionalFill(items.slice(at + 1));
    const subsets = item.required ? [everyone] : range(everyone + 1);
    const next: Label[] = [];
    for (const label of labels) {
      budget.spend(STEPS_PER_LABEL * subsets.length);
      if (budget.over() || next.length > MOST_LABELS) return undefined;
      for (const subset of subsets) {
        const longer = extended(label, item, subset);
        if (longer && promiseOf(longer, fill) > floor) next.push(longer);
      }
    }
    labels = undominated(next);
  }

  let [winner, bound] = [undefined as Label | undefined, floor];
  for (const label of labels) {
    const value = promiseOf(label, () => 0);
    if (value > bound) [winner, bound] = [label, value];
  }
  const best = none(most);
  for (let step = winner?.last; step; step = step.before.last)
    for (const at of packings) if (has(step.subset, at)) best[at].push(step.item);
  return { best: winner && best, bound };
}
