export interface Pairing<Item> {
  pairs: [before: Item, after: Item][];
  removed: Item[];
  added: Item[];
}

export function groupBy<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/**
 * Gives each old item at most one new partner, trying the keys from the surest to the loosest.
 * Items with one key pair up in order, and an item without a key waits for the next.
 */
export function pairUp<Item>(
  before: Item[],
  after: Item[],
  ...keys: ((item: Item) => string | undefined)[]
): Pairing<Item> {
  const pairs: [Item, Item][] = [];
  let removed = before;
  let added = after;
  for (const keyOf of keys) {
    const waiting = groupBy(added, keyOf);
    waiting.delete(undefined);
    removed = removed.filter((item) => {
      const partner = waiting.get(keyOf(item))?.shift();
      if (partner !== undefined) pairs.push([item, partner]);
      return partner === undefined;
    });
    const taken = new Set(pairs.map(([, partner]) => partner));
    added = added.filter((item) => !taken.has(item));
  }
  return { pairs, removed, added };
}
