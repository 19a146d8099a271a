export const EPSILON = 1e-6;
export const total = (amounts: readonly number[]): number => amounts.reduce((a, b) => a + b, 0);

export function subsets<Item>(items: readonly Item[], most = Infinity): Item[][] {
  return items.reduce<Item[][]>(
    (found, item) => [...found, ...found.filter((set) => set.length < most).map((set) => [...set, item])],
    [[]],
  );
}

export function orders(items: readonly number[]): number[][] {
  return items.length < 2
    ? [[...items]]
    : items.flatMap((first) => orders(items.filter((item) => item !== first)).map((rest) => [first, ...rest]));
}

/** Every way to take one item from each list. */
export function product<Item>(lists: readonly (readonly Item[])[]): Item[][] {
  return lists.reduce<Item[][]>((found, list) => found.flatMap((taken) => list.map((item) => [...taken, item])), [[]]);
}

export const groups = <Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] => [...Map.groupBy(items, keyOf).values()];
