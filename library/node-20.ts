/** The library runs in its user's own Node. Of all that its questions use, Node 20 lacks only these. */
if (!Object.hasOwn(Map, 'groupBy')) {
  Map.groupBy = <Key, Item>(items: Iterable<Item>, keyOf: (item: Item, index: number) => Key): Map<Key, Item[]> => {
    const groups = new Map<Key, Item[]>();
    for (const [index, item] of [...items].entries()) {
      const key = keyOf(item, index);
      if (!groups.get(key)?.push(item)) groups.set(key, [item]);
    }
    return groups;
  };
}
if (!Object.hasOwn(Object, 'groupBy')) {
  Object.groupBy = <Key extends PropertyKey, Item>(items: Iterable<Item>, keyOf: (item: Item, index: number) => Key) =>
    Object.setPrototypeOf(Object.fromEntries(Map.groupBy(items, keyOf)), null) as Partial<Record<Key, Item[]>>;
}
