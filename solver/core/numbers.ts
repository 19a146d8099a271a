export function sum(amounts: Iterable<number>): number;
export function sum<Item>(items: Iterable<Item>, of: (item: Item) => number): number;
export function sum<Item>(items: Iterable<Item>, of: (item: Item) => number = Number): number {
  let total = 0;
  for (const item of items) total += of(item);
  return total;
}

export function range(count: number): number[] {
  return Array.from({ length: count }, (_, at) => at);
}

/** The first item with the highest score. */
export function highest<Item>(items: Iterable<Item>, score: (item: Item) => number): Item | undefined {
  let best: Item | undefined;
  let most = -Infinity;
  for (const item of items) {
    const value = score(item);
    if (value > most) [best, most] = [item, value];
  }
  return best;
}

/** A Map or a WeakMap. */
interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The value under a key, made on first use. */
export function cached<Key, Value>(store: Store<Key, Value>, key: Key, make: () => Value): Value {
  let value = store.get(key);
  if (value === undefined) store.set(key, (value = make()));
  return value;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let at = 0; at < a.length; at++) total += a[at] * b[at];
  return total;
}

export const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);
