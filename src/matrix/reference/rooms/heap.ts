/** A binary heap: adding an item and taking the least each take logarithmic time. */
export class Heap<Item> {
  readonly #items: Item[] = [];
  readonly #compare: (left: Item, right: Item) => number;

  constructor(compare: (left: Item, right: Item) => number) {
    this.#compare = compare;
  }

  add(item: Item): void {
    let index = this.#items.push(item) - 1;
    while (index > 0 && this.#isLess(index, (index - 1) >> 1)) {
      index = this.#swap(index, (index - 1) >> 1);
    }
  }

  takeLeast(): Item | undefined {
    if (this.#items.length === 0) return undefined;
    this.#swap(0, this.#items.length - 1);
    const least = this.#items.pop();
    for (let index = 0; ; ) {
      const left = 2 * index + 1;
      const child = this.#isLess(left + 1, left) ? left + 1 : left;
      if (!this.#isLess(child, index)) return least;
      index = this.#swap(index, child);
    }
  }

  #isLess(first: number, second: number): boolean {
    const [left, right] = [this.#items[first], this.#items[second]];
    return left !== undefined && right !== undefined && this.#compare(left, right) < 0;
  }

  #swap(from: number, to: number): number {
    const items = this.#items;
    [items[from], items[to]] = [items[to] as Item, items[from] as Item];
    return to;
  }
}
