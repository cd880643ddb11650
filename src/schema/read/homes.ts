import {
  isContainer,
  type Json,
  type JsonContainer,
  type JsonPath,
} from "../../source/json-value.ts";
import { headOf } from "../../source/origin.ts";

/** Where a value is written. */
export interface Home {
  file: string;
  path: JsonPath;
}

/** Finds the pointer to a parsed value. A file is walked when one of its values is first asked for. */
export class Homes {
  readonly #read: (file: string) => Json | undefined;
  readonly #homes = new Map<JsonContainer, Home>();

  constructor(read: (file: string) => Json | undefined) {
    this.#read = read;
  }

  of(raw: JsonContainer): Home | undefined {
    const file = headOf(raw).file.path;
    if (!this.#homes.has(raw) && file !== "") this.#walk(this.#read(file), { file, path: [] });
    return this.#homes.get(raw);
  }

  #walk(raw: Json | undefined, home: Home): void {
    if (!isContainer(raw) || this.#homes.has(raw)) return;
    this.#homes.set(raw, home);
    for (const [key, member] of Object.entries(raw)) {
      if (isContainer(member)) this.#walk(member, { file: home.file, path: [...home.path, key] });
    }
  }
}
