/** A knapsack whose load must hold if any `overruns` items take their extra, and whose load past `regular` is paid for. */
export interface Knapsack {
  readonly profits: ArrayLike<number>;
  readonly weights: ArrayLike<number>;
  readonly extras: ArrayLike<number>;
  readonly overruns: number;
  /** Inclusive. */
  readonly capacity: number;
  readonly regular: number;
  /** Per unit of the worst load past `regular`. */
  readonly rate: number;
}

export interface Packing {
  readonly items: readonly number[];
  /** Its profits, less what the load past `regular` costs. */
  readonly value: number;
  /** The value again, unless the method was stopped. */
  readonly bound: number;
}

export function excessCost({ regular, rate }: Pick<Knapsack, 'regular' | 'rate'>, load: number): number {
  return load > regular ? rate * (load - regular) : 0;
}
