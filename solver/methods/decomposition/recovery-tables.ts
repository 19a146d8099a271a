import { sum } from '../../core/numbers.ts';
import type { MultipleKnapsack, ShrinkingKnapsack } from './problem.ts';

const MOST_CELLS = 2e6;

export function suitsTables({ knapsacks, weights }: MultipleKnapsack): boolean {
  return knapsacks.every(
    ({ items, capacity }) =>
      capacity >= 0 && items.length * capacity <= MOST_CELLS && items.every((item) => Number.isInteger(weights[item])),
  );
}

/** Recovery by dynamic programming, for whole weights. A table holds the most reward that some items can keep within each size. */
export class RecoveryTables {
  readonly capacity: number;
  /** The sizes that the knapsack may have, and the chance of each. */
  readonly sizes: Int32Array;
  readonly chances: Float64Array;
  private readonly problem: MultipleKnapsack;

  constructor(problem: MultipleKnapsack, { capacity, cuts }: ShrinkingKnapsack) {
    this.problem = problem;
    this.sizes = Int32Array.from([capacity, ...cuts.map((cut) => cut.capacity)], (size) => Math.floor(size + 1e-6));
    this.capacity = this.sizes[0];
    this.chances = Float64Array.from([1 - sum(cuts, (cut) => cut.probability), ...cuts.map((cut) => cut.probability)]);
  }

  /** The table of these items, together with those of `base`. */
  of(items: readonly number[], base?: Float64Array): Float64Array {
    const table = base?.slice() ?? new Float64Array(this.capacity + 1);
    for (const item of items) this.add(item, table, table);
    return table;
  }

  add(item: number, from: Float64Array, to: Float64Array): void {
    const [weight, reward] = [this.problem.weights[item], this.problem.rewards[item]];
    if (to !== from) to.set(from);
    for (let size = this.capacity; size >= weight; size--) if (to[size - weight] + reward > to[size]) to[size] = to[size - weight] + reward;
  }

  roomBeside(filling: readonly number[]): number {
    return this.capacity - sum(filling, (item) => this.problem.weights[item]);
  }

  worth(table: Float64Array): number {
    return this.sizes.reduce((total, size, at) => total + this.chances[at] * table[size], 0);
  }
}
