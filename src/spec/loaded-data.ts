/** What a specification's YAML and JSON files give, kept from one run to the next while only pages change. */
import { isDeepStrictEqual } from "node:util";
import { DataFiles } from "../schema/data-files.ts";
import type { DataStore } from "../source/data-store.ts";
import type { Excerpt } from "../source/excerpt.ts";
import type { Problem, Report } from "../source/problem.ts";
import type { SourceTree } from "../source/source-tree.ts";
import { collectData } from "./data/collect-data.ts";
import { DataExamples } from "./data/data-examples.ts";
import { loadEvents } from "./data/events.ts";
import type { EventType, RootSchema } from "./model.ts";
import { loadApis } from "./openapi/apis.ts";
import type { Api } from "./openapi/model.ts";
import type { SpecBuilder, SpecSources } from "./preset.ts";
import { findProse } from "./prose.ts";
import { KeptBlocks } from "./shortcodes/kept-blocks.ts";

/** All that is known before any data file is read. */
export type DataInputs = Omit<SpecSources, "data">;

interface Model {
  apis: Api[];
  events: Map<string, EventType>;
  rootSchemas: RootSchema[];
  prose: Excerpt[];
}

/** What decides how the data is read, besides the files' own text. */
function termsOf({ files, layout, config, preset }: DataInputs): unknown {
  const { kind, data, candidates, named } = files;
  const { shortcodes, historyKeys } = preset;
  return { kind, data, candidates, named, layout, config, shortcodes, historyKeys };
}

export class LoadedData {
  readonly data: DataFiles;
  readonly examples: DataExamples;
  blocks = new KeptBlocks();
  /** The URLs of the last run's generated pages, which each run makes anew. */
  generatedUrls = new Set<string>();
  suitsPages = true;
  readonly #tree: SourceTree;
  readonly #terms: unknown;
  readonly #problems: Problem[] = [];
  #report: Report;
  #model: Model | undefined;
  /** What the first run's pages asked for, and how many problems there were by then. */
  #settled: { requests: string; problemCount: number } | undefined;

  constructor(inputs: DataInputs, store: DataStore) {
    const { tree, files } = inputs;
    this.#tree = tree;
    this.#terms = termsOf(inputs);
    this.#report = inputs.report;
    this.data = new DataFiles(tree, store, this.#keep);
    this.data.candidates = () => [...files.data, ...files.candidates];
    this.examples = new DataExamples({ ...inputs, data: this.data, report: this.#keep });
  }

  /** Data files are read once, so their problems must be told again to each later run. */
  readonly #keep: Report = (problem) => {
    this.#problems.push(problem);
    this.#report(problem);
  };

  /** Whether loading again would give the same. */
  isCurrent(inputs: DataInputs): boolean {
    // A problem that only the check brought to light may depend on what an example was bound to.
    if (this.#settled?.problemCount !== this.#problems.length) return false;
    if (!isDeepStrictEqual(this.#terms, termsOf(inputs))) return false;
    return inputs.tree.agreesWith(this.#tree, new Set(inputs.files.pages));
  }

  /** Starts another run on the same data. */
  resume(report: Report, keepsBlocks: boolean): void {
    this.#report = report;
    for (const problem of this.#problems) report(problem);
    if (keepsBlocks) this.blocks.rewind();
    else this.blocks = new KeptBlocks();
    const isKept = (url: string): boolean =>
      keepsBlocks && !this.generatedUrls.has(url.replace(/#.*/s, ""));
    const { schemaUrls } = this.blocks;
    for (const [schema, url] of schemaUrls) if (!isKept(url)) schemaUrls.delete(schema);
    for (const example of this.examples.all()) {
      if (example.placement && !isKept(example.placement.url)) example.placement = undefined;
    }
  }

  /** Fills in the builder's APIs and events. `isWanted` chooses the descriptions. */
  read(builder: SpecBuilder, isWanted: (text: string) => boolean): Model {
    if (!this.#model) {
      const own = { ...builder, report: this.#keep };
      own.apis = loadApis(own);
      own.events = loadEvents(own, this.examples);
      const rootSchemas = collectData(own);
      this.#model = {
        apis: own.apis,
        events: own.events,
        rootSchemas,
        prose: findProse(own, isWanted),
      };
    }
    builder.apis = this.#model.apis;
    builder.events = this.#model.events;
    return this.#model;
  }

  /**
   * Shortcodes and `schema` attributes make further files be read and further examples be composed.
   * The data therefore suits only pages that ask the same of it as the first did.
   */
  noteRequests(requests: string[]): void {
    const joined = requests.join("\n");
    this.#settled ??= { requests: joined, problemCount: this.#problems.length };
    this.suitsPages = this.#settled.requests === joined;
  }
}
