export interface ShrinkingKnapsack {
  /** The items that it may take. */
  readonly items: readonly number[];
  readonly capacity: number;
  /** Its own smaller capacities, each once. Only these matter to it, not what happens to the others at the same time. */
  readonly cuts: readonly { readonly capacity: number; readonly probability: number }[];
}

/** Fill knapsacks that may shrink, after which each drops what it must. With one knapsack this is the size-robust knapsack. */
export interface MultipleKnapsack {
  readonly weights: ArrayLike<number>;
  /** Not negative. */
  readonly rewards: ArrayLike<number>;
  readonly required: ArrayLike<number>;
  readonly knapsacks: readonly ShrinkingKnapsack[];
}

export interface Best {
  value(): number;
  /** By knapsack, its items. */
  fillings(): readonly (readonly number[])[];
  offer(fillings: number[][]): void;
}
