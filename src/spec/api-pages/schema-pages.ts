/** The pages on which named schemas and shared responses are shown. */
import { posix } from "node:path";
import { mergedView } from "../../schema/merged.ts";
import { writtenExamples } from "../../schema/schema-examples.ts";
import { compareText, isContainer, type JsonObject } from "../../source/json-value.ts";
import { headOf } from "../../source/origin.ts";
import { type BlockContext, place, proseAt } from "../blocks/context.ts";
import { type AnchoredContext, noteMessage, responseOf } from "../blocks/endpoint.ts";
import { detailsOf, discriminatorNotes, fieldOf } from "../blocks/fields.ts";
import { nestedTables, nestingStyle, ownTables } from "../blocks/nested-tables.ts";
import { hasProperties, propertiesOf } from "../blocks/structure.ts";
import { ownTypeText } from "../blocks/type-text.ts";
import type { DataExample } from "../example.ts";
import type { Page } from "../model.ts";
import type { Catalogue, Entry, SharedResponse } from "./catalogue.ts";
import { deepLinkKey } from "./deep-link-keys.ts";
import { noteSchemaProse } from "./note-prose.ts";
import {
  addDeepLink,
  claimUrl,
  type Generation,
  type PageOptions,
  PageWriter,
  partOf,
} from "./page-writer.ts";
import type { IndexEntry, SchemaEntry } from "./types.ts";
import { examplesWeight, proseWeight, type Scales, split } from "./weights.ts";

/** Smaller than a page of endpoints, because the browser fetches it to show a schema in place. */
const PAGE_BUDGET = 260_000;
const ENTRY_WEIGHT = 900;
/** With more, the index lists only the pages. */
const MAX_INDEXED_NAMES = 3_000;

export interface Planning extends Generation {
  catalogue: Catalogue;
  scales: Scales;
}

/** A schema, or a run of the rows of a very large one. */
interface Piece {
  entry: Entry;
  weight: number;
  from: number;
  to?: number;
  next?: Piece;
  url?: string;
}

function piecesOf(entry: Entry, { scales, catalogue }: Planning): Piece[] {
  const { view } = entry;
  const examples = examplesWeight(writtenExamples(view).map(({ value }) => value));
  const head = ENTRY_WEIGHT + proseWeight(view) + examples;
  const isAlias = (catalogue.find(view) ?? entry) !== entry;
  const weight = head + (isAlias ? 0 : scales.contents(view));
  if (weight <= PAGE_BUDGET) return [{ entry, weight, from: 0 }];
  const rows = propertiesOf(view, { keepsOrder: true }).map(([, schema]) => schema);
  const pieces: Piece[] = [];
  let from = 0;
  for (const run of split(rows, (row) => scales.row(row), PAGE_BUDGET)) {
    const piece = { entry, weight: PAGE_BUDGET, from };
    const previous = pieces.at(-1);
    if (previous) Object.assign(previous, { to: from, next: piece });
    pieces.push(piece);
    from += run.length;
  }
  return pieces;
}

/** Those of the whole schema. A scalar's stand in its row. */
function examplesOf(view: JsonObject, { builder }: BlockContext): DataExample[] {
  const written = writtenExamples(view).filter(({ value }) => isContainer(value));
  return written.flatMap(({ span }) => {
    const found = builder.examples.at(span).filter(({ role }) => role === "schema");
    return found.find(({ schema }) => schema && mergedView(schema) === view) ?? found[0] ?? [];
  });
}

function buildEntry(piece: Piece, catalogue: Catalogue, context: AnchoredContext): SchemaEntry {
  const { entry, from, to, next } = piece;
  const { view } = entry;
  const style = nestingStyle(context);
  const examples = from === 0 ? examplesOf(view, context) : [];
  const row = fieldOf(view, { ...style, nested: undefined }, context);
  if ((catalogue.find(view) ?? entry) !== entry) {
    return { field: row, tables: nestedTables(view, style, context), notes: [], examples };
  }
  const details = detailsOf(view, style, context);
  const field = {
    ...row,
    ...details,
    type: hasProperties(view) ? [{ text: "object" }] : ownTypeText(view, style),
    description: from === 0 ? proseAt(view, context) : undefined,
    examples: details.examples.filter(
      ({ value, role }) => role === "default" || !isContainer(value),
    ),
  };
  const [first, ...others] = ownTables(view, style, context);
  const rows = first && { ...first, fields: first.fields.slice(from, to) };
  return {
    field,
    tables: rows ? [rows, ...(next ? [] : others)] : [],
    notes: hasProperties(view) ? [] : discriminatorNotes(view, style),
    examples,
    continuedAt: next?.url,
  };
}

function writePiece(piece: Piece, writer: PageWriter, { catalogue, builder }: Planning): void {
  const { entry, from } = piece;
  const { name, schema, view } = entry;
  // The page of a schema file is headed by that schema's title already.
  const own =
    entry.isWholeFile && name === writer.page.title ? posix.basename(writer.page.file.path) : name;
  const title = from === 0 ? own : `${name}, continued`;
  const context = writer.heading(title, { id: name, kind: "definition", span: headOf(view) });
  const { id } = context.anchor;
  piece.url = writer.urlOf(id);
  writer.add({ kind: "schema", id, build: () => buildEntry(piece, catalogue, context) });
  if (from > 0) return;
  entry.url = piece.url;
  builder.schemaUrls.set(schema, piece.url);
  addDeepLink(writer.deepLinks, deepLinkKey("schema", name), piece.url);
  const written = writtenExamples(view).flatMap(({ span }) => builder.examples.at(span));
  place(written, undefined, context.anchor, context);
  noteSchemaProse(view, context, true);
}

export function byName(left: Entry, right: Entry): number {
  return compareText(left.name.toLowerCase(), right.name.toLowerCase());
}

/** The shortest beginning of `name`, in whole words, that tells it from its neighbour's. */
function abbreviated(name: string, neighbour = ""): string {
  let start = "";
  for (const word of name.split(/(?=[A-Z][a-z]|[\s_.-])/)) {
    start += word;
    if (!neighbour.toLowerCase().startsWith(start.toLowerCase())) break;
  }
  return start;
}

/** As on the spines of an encyclopaedia. */
function rangeTitle(runs: Piece[][], index: number): string {
  const nameAt = (run: number, position: number) => runs[run]?.at(position)?.entry.name;
  const first = abbreviated(nameAt(index, 0) ?? "", index > 0 ? nameAt(index - 1, -1) : "");
  const last = abbreviated(nameAt(index, -1) ?? "", nameAt(index + 1, 0));
  return first === last ? `${first} (${index + 1})` : `${first} – ${last}`;
}

/** One page or, if that would be too large, an index with pages under it. */
export function schemaPages(
  entries: Entry[],
  { about, ...options }: Omit<PageOptions, "kind"> & { about?: JsonObject },
  planning: Planning,
): Page[] {
  const pieces = entries.flatMap((entry) => piecesOf(entry, planning));
  const runs = split(pieces, (piece) => piece.weight, PAGE_BUDGET);
  const top = new PageWriter(planning, { ...options, kind: runs.length > 1 ? "group" : "schemas" });
  top.describe(about);
  if (runs.length === 1) {
    for (const piece of pieces) writePiece(piece, top, planning);
    return [top.page];
  }
  const pages = runs.map((run, index) => {
    const writer = new PageWriter(planning, {
      ...options,
      kind: "schemas",
      url: claimUrl(planning, options.url, String(index + 1)),
      title: `${options.title}: ${rangeTitle(runs, index)}`,
      parent: top.page,
      menuGroup: undefined,
    });
    writer.page.linkTitle = rangeTitle(runs, index);
    for (const piece of run) writePiece(piece, writer, planning);
    return writer.page;
  });
  const build = (): IndexEntry[] =>
    entries.length > MAX_INDEXED_NAMES
      ? pages.map(({ linkTitle, url }) => ({ name: linkTitle, url }))
      : entries.map(({ name, url = "" }) => ({ name, url }));
  top.add({ kind: "index", style: "names", build });
  return [top.page, ...pages];
}

export function responsePages(
  shared: SharedResponse[],
  options: Omit<PageOptions, "kind">,
  planning: Planning,
): Page[] {
  const runs = split(shared, ({ response }) => planning.scales.message(response), PAGE_BUDGET);
  return runs.map((run, index) => {
    const writer = new PageWriter(planning, {
      ...partOf(options, index, runs.length, planning),
      kind: "schemas",
    });
    for (const each of run) {
      const { name, response } = each;
      const context = writer.heading(name, { id: name, span: headOf(response) });
      const { id } = context.anchor;
      const owner = { idPrefix: id, titles: [name], direction: "response" as const };
      each.url = writer.urlOf(id);
      noteMessage(response, undefined, context);
      writer.add({ kind: "response", id, build: () => responseOf(name, response, owner, context) });
    }
    return writer.page;
  });
}
