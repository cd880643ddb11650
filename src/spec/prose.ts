import type { Root } from "mdast";
import type { Excerpt } from "../source/excerpt.ts";
import { isContainer, type JsonContainer, type JsonObject } from "../source/json-value.ts";
import { excerptAt } from "../source/origin.ts";
import { spanKey } from "../source/source-file.ts";
import { isExampleFile } from "./data/collect-data.ts";
import { dataPathsOf } from "./data/data-paths.ts";
import type { LinkUse } from "./model.ts";
import { expandMarkdown } from "./pages/expand.ts";
import type { SpecBuilder } from "./preset.ts";

/** Only a description with one of these can hold a link, a shortcode or an example. */
const WORTH_CHECKING = /\][(:[]|\{\{|```|~~~|<(a|img)\s|<http|(^|\n) {4,}[{[]/;

const DATA_KEYS = new Set(["example", "examples", "default", "const", "enum"]);

export function isWorthChecking(text: string): boolean {
  return WORTH_CHECKING.test(text);
}

export function proseKey(prose: Excerpt): string {
  return spanKey(prose.spanOf(0, 0));
}

/** The descriptions and change notes in the data files whose text is wanted. */
export function findProse(builder: SpecBuilder, isWanted: (text: string) => boolean): Excerpt[] {
  const { data, preset } = builder;
  const found: Excerpt[] = [];
  const visit = (value: JsonContainer, parentKey: string): void => {
    for (const key in value) {
      const member = (value as JsonObject)[key];
      if (isContainer(member)) {
        const isData =
          DATA_KEYS.has(key) && parentKey !== "properties" && parentKey !== "responses";
        if (!isData) visit(member, key);
      } else if (key === "description" || parentKey === preset.historyKeys.changedIn) {
        const prose = typeof member === "string" && isWanted(member) && excerptAt(value, key);
        if (prose) found.push(prose);
      }
    }
  };
  for (const path of dataPathsOf(builder)) {
    const raw = data.raw(path);
    if (isContainer(raw) && !isExampleFile(path)) visit(raw, "");
  }
  return found;
}

/** Parses descriptions, each once, and keeps the links that it meets. */
export class ProseReader {
  readonly links = new Map<string, LinkUse[]>();
  readonly #trees = new Map<string, Root>();
  readonly #builder: SpecBuilder;

  constructor(builder: SpecBuilder) {
    this.#builder = builder;
  }

  parse(prose: Excerpt): Root {
    const key = proseKey(prose);
    let tree = this.#trees.get(key + prose.text);
    if (!tree) {
      const links: LinkUse[] = [];
      tree = {
        type: "root",
        children: expandMarkdown({
          builder: this.#builder,
          source: prose,
          links,
          includeChain: [],
        }),
      };
      this.#trees.set(key + prose.text, tree);
      if (links.length > 0) this.links.set(key, links);
    }
    return tree;
  }
}
