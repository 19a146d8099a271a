import type { Budget } from '../../../core/budget.ts';
import { excessCost, type Knapsack, type Packing } from './knapsack.ts';

export type NominalKnapsack = Omit<Knapsack, 'extras' | 'overruns'>;

/** The greedy packing with some items put in or taken out. */
interface State {
  readonly load: number;
  readonly profit: number;
  readonly changed: number;
  readonly previous: State | undefined;
}

const MOST_STATES = 500_000;
const MARGIN = 1e-9;

/**
 * A plain knapsack with real weights, by an expanding core (after Pisinger): from the greedy packing outwards, keeping only
 * the states that no other dominates and that could still win. A packing worth no more than `toBeat` need not be the best.
 */
export function packNominal(
  knapsack: NominalKnapsack,
  candidates: readonly number[],
  toBeat: number,
  budget: Budget,
  mostStates: number = MOST_STATES,
): Packing {
  const { profits, weights, capacity, rate } = knapsack;
  const regular = Math.max(0, Math.min(knapsack.regular, capacity));
  const density = (item: number): number => profits[item] / Math.max(weights[item], 1e-12);
  const order = candidates.filter((item) => weights[item] <= capacity).sort((a, b) => density(b) - density(a));
  let [split, load, profit] = [0, 0, 0];
  for (; split < order.length && load + weights[order[split]] <= (density(order[split]) > rate ? capacity : regular); split++) {
    load += weights[order[split]];
    profit += profits[order[split]];
  }
  let best: State = { load, profit, changed: -1, previous: undefined };
  let value = profit - excessCost(knapsack, load);
  let [low, high] = [split - 1, split];
  let [gainRate, lossRate] = [0, 0];

  const reaching = (target: number, weight: number): number =>
    (target - weight) * (target >= weight ? gainRate : lossRate) - excessCost(knapsack, target);
  const promise = (weight: number, worth: number): number =>
    worth + Math.max(reaching(regular, weight), reaching(capacity, weight), reaching(Math.min(weight, capacity), weight));
  function narrow(): void {
    gainRate = high < order.length ? density(order[high]) : 0;
    lossRate = low >= 0 ? density(order[low]) : 1e30;
  }

  /** Merges the states with their copies in which the item is changed. Both are in order of load. */
  function expand(states: readonly State[], item: number, sign: number): State[] {
    const [moreLoad, moreProfit] = [sign * weights[item], sign * profits[item]];
    const merged: State[] = [];
    let richest = -Infinity;
    for (let plain = 0, copy = 0; plain < states.length || copy < states.length;) {
      const isCopy = plain === states.length || (copy < states.length && states[copy].load + moreLoad < states[plain].load);
      const source = states[isCopy ? copy++ : plain++];
      const [weight, worth] = isCopy ? [source.load + moreLoad, source.profit + moreProfit] : [source.load, source.profit];
      if (worth <= richest) continue;
      richest = worth;
      if (promise(weight, worth) <= Math.max(value, toBeat) + MARGIN) continue;
      const state = isCopy ? { load: weight, profit: worth, changed: item, previous: source } : source;
      if (weight <= capacity && worth - excessCost(knapsack, weight) > value) [best, value] = [state, worth - excessCost(knapsack, weight)];
      if (merged.at(-1)?.load === weight) merged.pop();
      merged.push(state);
    }
    return merged;
  }

  narrow();
  let states = [best];
  for (let turn = 0; states.length > 0 && (low >= 0 || high < order.length); turn++) {
    if (states.length > mostStates || ((turn % 32 === 31 || states.length > 5000) && budget.secondsLeft() === 0)) break;
    const adding = low < 0 || (turn % 2 === 0 && high < order.length);
    const item = order[adding ? high++ : low--];
    narrow();
    states = expand(states, item, adding ? 1 : -1);
  }
  const chosen = new Set(order.slice(0, split));
  for (let state = best; state.previous; state = state.previous) if (!chosen.delete(state.changed)) chosen.add(state.changed);
  return {
    items: [...chosen],
    value,
    bound: states.reduce((most, state) => Math.max(most, promise(state.load, state.profit)), Math.max(value, toBeat)),
  };
}
