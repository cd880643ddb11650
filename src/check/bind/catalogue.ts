/** Every object schema of a specification at any depth, by its keys, its names and its file. */
import { posix } from "node:path";
import { applicableSchemas } from "../../schema/applicable.ts";
import {
  isObject,
  type JsonObject,
  listAt,
  objectEntries,
  stringAt,
} from "../../source/json-value.ts";
import { headOf } from "../../source/origin.ts";
import type { SourceFile } from "../../source/source-file.ts";
import type { Spec } from "../../spec/model.ts";
import { definitionsOf, namesOf } from "./shape.ts";
import { nearestTo } from "./versions.ts";

/** Words that say what kind of thing is named, and not which. */
const FILLERS = new Set(
  "the a an example examples sample object objects schema schemas json spec type model format structure definition resource file".split(
    " ",
  ),
);
const DATA_LINK = /(?:\]\(|\]: *|href=")([^\s)"#]+\.(?:json|ya?ml))\b/g;

/** The words of a title or an identifier, so that "Line item" and `LineItem` are one name. */
export function wordsOf(name: string): string[] {
  const spaced = name.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").toLowerCase();
  const words = spaced.split(/[^\p{L}\p{N}]+/u).filter(Boolean);
  // In "Bind Resource Object" only the last word is filler.
  const start = words.findIndex((word) => !FILLERS.has(word));
  return start === -1 ? words.slice(0, 1) : words.slice(start);
}

/** The ways to read a name, with and without the filler at its end, fullest first. */
export function readingsOf(words: string[]): string[] {
  const isFiller = words.length > 1 && FILLERS.has(words.at(-1) ?? "");
  return [words.join(""), ...(isFiller ? readingsOf(words.slice(0, -1)) : [])];
}

/** A file such as `user/schema.json` or `user/README.md` is named by its folder. */
function subjectsOf(path: string): string[] {
  const { name, dir } = posix.parse(path);
  const stem = /^(_?index|readme|schema)$/i.test(name) ? posix.basename(dir) : name;
  // A number in front, as in `101-bundle.md`, only orders the chapters.
  return stem === "" ? [] : readingsOf(wordsOf(stem.replace(/^\d+[-_. ]+(?=\p{L})/u, "")));
}

function push<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}

function linksOf({ path, text }: SourceFile): string[] {
  return [...text.matchAll(DATA_LINK)].map(([, url = ""]) =>
    url.startsWith("/") ? url.slice(1) : posix.join(posix.dirname(path), url),
  );
}

/** What a page is about. */
export interface Topic {
  /** The outermost schemas of the files that it is named after, or else links to. */
  roots: JsonObject[];
  /** It is named after them, so it is about nothing else. */
  isExclusive: boolean;
  /** Those schemas and all inside them, each with how far down it is. */
  depths: Map<JsonObject, number>;
}

export class Catalogue {
  readonly #children = new Map<JsonObject, JsonObject[]>();
  readonly #byKey = new Map<string, JsonObject[]>();
  readonly #byName = new Map<string, JsonObject[]>();
  readonly #byProperty = new Map<string, JsonObject[]>();
  readonly #rootsByFile = new Map<string, JsonObject[]>();
  readonly #filesBySubject = new Map<string, string[]>();
  readonly #topics = new Map<SourceFile, Topic>();

  constructor({ rootSchemas, apis, data }: Spec) {
    const apiFiles = new Set(apis.flatMap((api) => api.files.map((file) => file.path)));
    const roots = rootSchemas.filter((root) => root.property === undefined);
    const queue = new Set(roots.map((root) => root.schema));
    for (const root of queue) {
      const { path } = headOf(root).file;
      if (!apiFiles.has(path)) push(this.#rootsByFile, path, root);
    }
    for (const path of this.#rootsByFile.keys()) {
      for (const subject of subjectsOf(path)) push(this.#filesBySubject, subject, path);
    }
    for (const schema of queue) {
      for (const child of this.#addMembers(schema)) queue.add(child);
      if (namesOf(schema).length === 0 && schema.type !== "object") continue;
      const home = data.resolver.homeOf(schema);
      const isDefinition = /^(schemas|definitions|\$defs)$/.test(home?.path.at(-2) ?? "");
      const written = [stringAt(schema, "title"), isDefinition ? home?.path.at(-1) : undefined];
      const names = written.flatMap((name) => (name ? readingsOf(wordsOf(name)) : []));
      if (home?.path.length === 0) names.push(...subjectsOf(home.file));
      for (const name of new Set(names)) push(this.#byName, name, schema);
    }
  }

  /** The schemas that declare a key. */
  declaring(key: string): JsonObject[] {
    return this.#byKey.get(key) ?? [];
  }

  /** By title, by the name of a definition or file, or else by the property that holds them. */
  named(reading: string, { isExclusive, depths }: Topic): JsonObject[] {
    const held = [...new Set(this.#byProperty.get(reading))];
    return this.#byName.get(reading) ?? held.filter((schema) => !isExclusive || depths.has(schema));
  }

  topicOf(page: SourceFile): Topic {
    let topic = this.#topics.get(page);
    if (!topic) {
      const namesakes = this.#namesakesOf(page.path);
      const files = namesakes.length > 0 ? namesakes : linksOf(page);
      const roots = [...new Set(files)].flatMap((path) => this.#rootsByFile.get(path) ?? []);
      const isExclusive = namesakes.length > 0;
      topic = { ...this.topicFrom(isExclusive ? nearestTo(page.path, roots) : roots), isExclusive };
      this.#topics.set(page, topic);
    }
    return topic;
  }

  topicFrom(roots: JsonObject[]): Topic {
    const depths = new Map(roots.map((root) => [root, 0]));
    for (const [schema, depth] of depths) {
      for (const child of this.#children.get(schema) ?? []) {
        if (!depths.has(child)) depths.set(child, depth + 1);
      }
    }
    return { roots, depths, isExclusive: false };
  }

  #namesakesOf(path: string): string[] {
    const namesakes = subjectsOf(path).flatMap((name) => this.#filesBySubject.get(name) ?? []);
    // Each version of a specification may keep its own schemas beside its pages.
    const beside = namesakes.filter((file) => file.startsWith(`${posix.dirname(path)}/`));
    return beside.length > 0 ? beside : namesakes;
  }

  #addMembers(schema: JsonObject): JsonObject[] {
    const children = definitionsOf(schema);
    for (const name of namesOf(schema)) push(this.#byKey, name, schema);
    for (const part of applicableSchemas([schema])) {
      for (const [name, member] of objectEntries(part, "properties")) {
        children.push(member);
        const isObjectSchema = member.type === "object" || namesOf(member).length > 0;
        if (isObjectSchema) push(this.#byProperty, wordsOf(name).join(""), member);
      }
      const patterned = objectEntries(part, "patternProperties").map(([, member]) => member);
      const others = [part.items, part.additionalProperties, ...listAt(part, "prefixItems")];
      children.push(...patterned, ...others.filter(isObject));
    }
    this.#children.set(schema, children);
    return children;
  }
}
