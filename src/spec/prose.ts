import type { Root } from "mdast";
import type { Excerpt } from "../source/excerpt.ts";
import { isContainer, isObject, type Json } from "../source/json-value.ts";
import { excerptAt } from "../source/origin.ts";
import { spanKey } from "../source/source-file.ts";
import { isSwagger } from "./apis.ts";
import { isExampleFile } from "./collect-data.ts";
import type { LinkUse } from "./model.ts";
import { expandMarkdown } from "./pages/expand.ts";
import type { Scope } from "./preset.ts";

/** Only a description with one of these can hold a link, a shortcode or an example. */
const WORTH_CHECKING = /\][(:[]|\{\{|```|~~~|<(a|img)\s|<http|(^|\n) {4,}[{[]/;

export function isWorthChecking(prose: Excerpt): boolean {
  return WORTH_CHECKING.test(prose.text);
}

export function proseKey(prose: Excerpt): string {
  return spanKey(prose.spanOf(0, 0));
}

/** Every description and change note in the data files. */
export function findProse({ data, preset, layout }: Scope): Excerpt[] {
  const found: Excerpt[] = [];
  const visit = (value: Json, parentKey: string): void => {
    if (!isContainer(value)) return;
    for (const [key, member] of Object.entries(value)) {
      const isProse = key === "description" || parentKey === preset.historyKeys.changedIn;
      const prose = isProse && isObject(value) ? excerptAt(value, key) : undefined;
      const isData =
        /^(examples?|default|const|enum)$/.test(key) && !/^(properties|responses)$/.test(parentKey);
      if (prose) found.push(prose);
      else if (!isData) visit(member, key);
    }
  };
  const paths = new Set(layout.schemaFolders.flatMap((folder) => data.list(folder)));
  for (const path of paths) {
    const raw = data.raw(path);
    if (raw !== undefined && !isExampleFile(path) && !isSwagger(raw)) visit(raw, "");
  }
  return found;
}

/** Parses descriptions, each once, and keeps the links that it meets. */
export class ProseReader {
  readonly links = new Map<string, LinkUse[]>();
  readonly #trees = new Map<string, Root>();
  readonly #scope: Scope;

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  parse(prose: Excerpt): Root {
    const key = proseKey(prose);
    let tree = this.#trees.get(key + prose.text);
    if (!tree) {
      const links: LinkUse[] = [];
      tree = {
        type: "root",
        children: expandMarkdown({ scope: this.#scope, source: prose, links, includeChain: [] }),
      };
      this.#trees.set(key + prose.text, tree);
      if (links.length > 0) this.links.set(key, links);
    }
    return tree;
  }
}
