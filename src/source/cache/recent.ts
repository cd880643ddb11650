/** Remembers what this run and the last have used, so that a long-lived process stays small. */
export class Recent<Value> {
  #current = new Map<string, Value>();
  #previous = new Map<string, Value>();

  beginRun(): void {
    this.#previous = this.#current;
    this.#current = new Map();
  }

  get(key: string): Value | undefined {
    const value = this.#current.get(key) ?? this.#previous.get(key);
    if (value !== undefined) this.#current.set(key, value);
    return value;
  }

  set(key: string, value: Value): void {
    this.#current.set(key, value);
  }
}
