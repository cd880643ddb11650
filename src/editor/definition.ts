import { posix } from "node:path";
import type { Location } from "vscode-languageserver";
import { decodeUri, parsePointer } from "../schema/pointer.ts";
import { isContainer, valueAt } from "../source/json-value.ts";
import { parseShortcode, SHORTCODE } from "../source/markdown/shortcode.ts";
import { headOf, keySpan } from "../source/origin.ts";
import { type Span, spanOfPath } from "../source/source-file.ts";
import { isMarkdown } from "../spec/files/names.ts";
import { splitLink } from "../spec/links/resolver.ts";
import { type Cursor, fenceAt, locationOf, matchAt } from "./cursor.ts";
import { namedSchema } from "./example-place.ts";
import { followLink } from "./links.ts";

const REFERENCE = /["']?(?:\$ref|externalValue)["']?\s*:\s*(?:"([^"]*)"|'([^']*)'|([^\s,}]+))/g;
const SCHEMA_ATTRIBUTE = /\bschema=["']?([^"'\s}]+)["']?/g;
const LINK =
  /\[[^\]]*\]\(<?([^\s)>]+)[^)]*\)|\]\(<?([^\s)>]+)|^\s*\[[^\]]+\]:\s*(\S+)|\b(?:href|src)="([^"]+)"/g;

const captured = (match: RegExpExecArray | undefined): string | undefined =>
  match?.slice(1).find(Boolean);

function referenceTarget(cursor: Cursor): Span | undefined {
  const reference = captured(matchAt(cursor, REFERENCE));
  if (reference === undefined || isMarkdown(cursor.file.path)) return undefined;
  const { data } = cursor.result.spec;
  const from = cursor.file.path;
  const [written = "", pointer = ""] = reference.split("#");
  const path =
    written === "" ? from : data.find(posix.join(posix.dirname(from), decodeUri(written)));
  if (path !== undefined && pointer === "") return data.spanOf(path);
  const keys = parsePointer(pointer);
  const last = keys.pop();
  const parent = path === undefined ? undefined : valueAt(data.raw(path), ...keys);
  if (last !== undefined && isContainer(parent) && last in parent) return keySpan(parent, last);
  // It goes by an `$id` or an anchor.
  const schema = data.schemaAt(reference, from);
  return schema && headOf(schema);
}

function schemaTarget(cursor: Cursor): Span | undefined {
  const value = captured(matchAt(cursor, SCHEMA_ATTRIBUTE));
  const span = fenceAt(cursor)?.span;
  const schema = value && span && namedSchema({ value, span }, cursor.result.spec);
  return schema ? headOf(schema) : undefined;
}

/** The same file first, then the same page, as the checker has it. */
function nameTarget(cursor: Cursor): Span | undefined {
  const name = captured(matchAt(cursor, /@([\w.-]+)/g));
  const user = fenceAt(cursor);
  if (name === undefined || !user) return undefined;
  const named = cursor.result.spec.fences.filter(({ attributes }) =>
    attributes.some((attribute) => attribute.name === "id" && attribute.value === name),
  );
  const fence =
    named.find(({ span }) => span.file.path === cursor.file.path) ??
    named.find(({ placement }) => placement?.url === user.placement?.url) ??
    named[0];
  return fence?.span;
}

/** A preset's shortcodes name files in their own ways, so this goes by how a file's path ends. */
function shortcodeTarget(cursor: Cursor): Span | undefined {
  const tag = matchAt(cursor, SHORTCODE)?.[0];
  if (tag === undefined) return undefined;
  const { files, data } = cursor.result.spec;
  const stemOf = (path: string): string => path.replace(/(\.(md|markdown|ya?ml|json))?(#.*)?$/, "");
  const values = parseShortcode(tag).attributes.map(({ value }) => stemOf(value));
  const pairs = values.flatMap((folder) => values.map((name) => `${folder}/${name}`));
  const shows = (path: string): boolean => !path.includes("/examples/");
  const paths = [...files.pages, ...data.loadedPaths().filter(shows)].filter(
    (path) => path !== cursor.file.path,
  );
  const path = [...pairs, ...values.toReversed()]
    .map((ending) => paths.find((each) => `/${stemOf(each)}`.endsWith(`/${ending}`)))
    .find(Boolean);
  return path === undefined ? undefined : spanOfPath(path);
}

/** The address that `[text][label]` or `[label]` stands for. */
function labelledUrl(cursor: Cursor): string | undefined {
  const [, text, label] = matchAt(cursor, /\[([^[\]]+)\](?:\[([^[\]]*)\])?/g) ?? [];
  const wanted = (label || text)?.toLowerCase();
  const definitions = [...cursor.file.text.matchAll(/^ {0,3}\[([^[\]]+)\]:\s*<?([^\s>]+)/gm)];
  return definitions.find(([, name]) => name?.toLowerCase() === wanted)?.[2];
}

function linkTarget(cursor: Cursor): Span | undefined {
  const url = captured(matchAt(cursor, LINK)) ?? labelledUrl(cursor);
  const destination = url === undefined ? undefined : followLink(url, cursor);
  if (url === undefined || !destination) return undefined;
  const { links, assets, tree } = cursor.result.spec;
  const { path, anchor } = splitLink(url);
  if (destination.kind === "page") {
    const place = anchor === undefined ? undefined : links.findAnchor(anchor, destination.page);
    const target = place && links.pageAt(place.url)?.anchors.get(place.id ?? "");
    return target?.span ?? spanOfPath(destination.page.file.path);
  }
  const published = destination.kind === "file" ? assets.get(destination.path) : undefined;
  const source = published ?? posix.join(posix.dirname(cursor.file.path), path);
  return tree.isFile(source) ? spanOfPath(source) : undefined;
}

export function findDefinition(cursor: Cursor): Location | undefined {
  for (const find of [referenceTarget, schemaTarget, nameTarget, shortcodeTarget, linkTarget]) {
    const span = find(cursor);
    if (span?.file.path) return locationOf(span, cursor);
  }
  return undefined;
}
