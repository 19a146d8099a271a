/** Items are skipped, planned and dropped, or planned and kept. Weights are whole. */
export interface NestedKnapsack {
  readonly weights: ArrayLike<number>;
  /** What planning an item gains, and what keeping it adds. */
  readonly planned: ArrayLike<number>;
  readonly kept: ArrayLike<number>;
  readonly capacity: number;
  readonly keptCapacity: number;
  /** Items that must be planned, or must not. */
  readonly settled: readonly (boolean | undefined)[];
}

const DROPPED = 1,
  KEPT = 2;

/** The pricing step of the combined decomposition: a table over the planned load and the kept load. Undefined where the settled items do not fit. */
export function packNested({
  weights,
  planned,
  kept,
  capacity,
  keptCapacity,
  settled,
}: NestedKnapsack): { items: number[]; value: number } | undefined {
  const width = keptCapacity + 1;
  const cells = (capacity + 1) * width;
  const items = Array.from(settled.keys()).filter((item) => settled[item] ?? planned[item] + Math.max(0, kept[item]) > 0);
  const best = new Float64Array(cells);
  const decisions = new Uint8Array(items.length * cells);
  for (const [rank, item] of items.entries()) {
    const [weight, gain, more, optional] = [weights[item], planned[item], planned[item] + kept[item], settled[item] === undefined];
    for (let load = capacity; load >= 0; load--) {
      for (let keptLoad = keptCapacity, cell = load * width + keptCapacity; keptLoad >= 0; keptLoad--, cell--) {
        const before = cell - weight * width;
        const dropped = load >= weight ? best[before] + gain : -Infinity;
        const held = load >= weight && keptLoad >= weight ? best[before - weight] + more : -Infinity;
        if (optional && best[cell] >= dropped && best[cell] >= held) continue;
        best[cell] = held > dropped ? held : dropped;
        decisions[rank * cells + cell] = held > dropped ? KEPT : DROPPED;
      }
    }
  }
  if (best[cells - 1] === -Infinity) return undefined;
  const chosen: number[] = [];
  for (let rank = items.length - 1, cell = cells - 1; rank >= 0; rank--) {
    const decision = decisions[rank * cells + cell];
    if (decision === 0) continue;
    chosen.push(items[rank]);
    cell -= weights[items[rank]] * (decision === KEPT ? width + 1 : width);
  }
  return { items: chosen, value: best[cells - 1] };
}
