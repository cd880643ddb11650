export interface SideTable<Key extends object, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): void;
}

/** A constructor that returns another object makes its subclasses add their fields to that object. */
class Host {
  constructor(target: object) {
    // biome-ignore lint/correctness/noConstructorReturn: that is this class's whole purpose
    return target;
  }
}

/**
 * Works like a `WeakMap`, but keeps each value in a private field of its key, where nothing else can
 * see it. With a hundred thousand keys, weak maps made garbage collection a quarter of a check.
 */
export function sideTable<Key extends object, Value>(): SideTable<Key, Value> {
  class Slot extends Host {
    #value: Value | undefined;

    static get(key: Key): Value | undefined {
      return #value in key ? key.#value : undefined;
    }

    static set(key: Key, value: Value): void {
      const slot = #value in key ? key : new Slot(key);
      slot.#value = value;
    }
  }
  return Slot;
}
