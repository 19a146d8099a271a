import type { Budget } from '../../core/budget.ts';
import type { Random } from '../../core/random.ts';
import type { Best, MultipleKnapsack, ShrinkingKnapsack } from './problem.ts';
import { RecoveryTables } from './recovery-tables.ts';

const RESTARTS = 100;
const MOST_SHAKEN = 5;
const GAIN = 1e-9;

/** One knapsack's fillings, each valued with its best recovery from every cut. */
class Hill {
  readonly tables: RecoveryTables;
  private readonly problem: MultipleKnapsack;

  constructor(problem: MultipleKnapsack, knapsack: ShrinkingKnapsack) {
    this.problem = problem;
    this.tables = new RecoveryTables(problem, knapsack);
  }

  worth(filling: readonly number[]): number {
    return this.tables.worth(this.tables.of(filling));
  }

  /** Steps to the best neighbour until none is better. A neighbour has at most one item fewer, and one or two of the `spare` more. */
  climb(start: readonly number[], spare: readonly number[], budget: Budget): number[] {
    const { weights, rewards, required } = this.problem;
    let [filling, worth] = [[...start], this.worth(start)];
    for (let before = -Infinity; worth > before && !budget.over(); budget.spend(1)) {
      before = worth;
      const from = filling;
      const others = spare.filter((item) => !from.includes(item)).sort((a, b) => weights[a] - weights[b]);
      const tryAdding = (table: Float64Array, out?: number): void => {
        const room = this.tables.roomBeside(from) + (out === undefined ? 0 : weights[out]);
        for (let first = 0; first < others.length && weights[others[first]] <= room; first++) {
          const one = others[first];
          for (
            let second = first;
            second < others.length && (second === first || weights[one] + weights[others[second]] <= room);
            second++
          ) {
            const two = others[second];
            const both = Number(second > first);
            const value = this.worthWith(table, weights[one], rewards[one], both * weights[two], both * rewards[two]);
            if (value > worth + GAIN) [filling, worth] = [[...from.filter((item) => item !== out), ...new Set([one, two])], value];
          }
        }
      };
      const kept = this.tables.of(from.filter((item) => required[item]));
      const optional = from.filter((item) => !required[item]);
      tryAdding(this.tables.of(optional, kept));
      this.withoutEach(kept, optional, tryAdding);
    }
    return filling;
  }

  /** The table of all the items but one, for each one. Halving shares the work between them. */
  private withoutEach(table: Float64Array, items: readonly number[], visit: (table: Float64Array, out: number) => void): void {
    if (items.length === 1) visit(table, items[0]);
    if (items.length <= 1) return;
    const [low, high] = [items.slice(0, items.length >> 1), items.slice(items.length >> 1)];
    this.withoutEach(this.tables.of(high, table), low, visit);
    this.withoutEach(this.tables.of(low, table), high, visit);
  }

  private worthWith(table: Float64Array, weight: number, reward: number, secondWeight: number, secondReward: number): number {
    const { sizes, chances } = this.tables;
    let total = 0;
    for (let at = 0; at < sizes.length; at++) {
      const size = sizes[at];
      let most = table[size];
      if (size >= weight) most = Math.max(most, table[size - weight] + reward);
      if (size >= secondWeight) most = Math.max(most, table[size - secondWeight] + secondReward);
      if (size >= weight + secondWeight) most = Math.max(most, table[size - weight - secondWeight] + reward + secondReward);
      total += chances[at] * most;
    }
    return total;
  }
}

/**
 * Hill climbing with recovery by dynamic programming, and a hundred restarts (van den Akker, Bouman, Hoogeveen and Tönissen).
 * A restart shakes a few items of one knapsack.
 */
export function climbHills(problem: MultipleKnapsack, best: Best, random: Random, budget: Budget): void {
  const { knapsacks, weights, required } = problem;
  const hills = knapsacks.map((knapsack) => new Hill(problem, knapsack));
  const fillings = best.fillings().map((filling) => [...filling]);
  for (let restart = 0; restart < RESTARTS && knapsacks.length > 0 && !budget.over(); restart++) {
    const at = restart % knapsacks.length;
    const elsewhere = new Set(fillings.flatMap((filling, other) => (other === at ? [] : filling)));
    const spare = knapsacks[at].items.filter((item) => !elsewhere.has(item));
    let shaken = fillings[at];
    for (let count = restart < knapsacks.length ? 0 : 1 + random.below(MOST_SHAKEN); count > 0 && spare.length > 0; count--) {
      const [out, extra] = [random.pick(shaken), random.pick(spare)];
      shaken = shaken.filter((item) => item !== out || required[item]);
      if (!shaken.includes(extra) && weights[extra] <= hills[at].tables.roomBeside(shaken)) shaken.push(extra);
    }
    const top = hills[at].climb(shaken, spare, budget);
    if (hills[at].worth(top) >= hills[at].worth(fillings[at]) - GAIN) fillings[at] = top;
  }
  best.offer(fillings);
}
