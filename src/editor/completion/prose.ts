import { posix } from "node:path";
import { type CompletionItem, CompletionItemKind } from "vscode-languageserver";
import { withoutExtension } from "../../schema/data-files.ts";
import { isMarkdown } from "../../spec/files/names.ts";
import type { Spec } from "../../spec/model.ts";
import type { Cursor } from "../cursor.ts";
import { followLink } from "../links.ts";
import { schemaNames } from "./attributes.ts";
import { replacing, type Suggestion } from "./items.ts";

const SHORTCODE_NAME = /\{\{[%<]\s*(?:\/\s*)?([\w/-]*)$/;
const SHORTCODE_ARGUMENT = /\{\{[%<]\s*([\w/-]+)\s(?:[^"}]|"[^"]*")*?([\w-]*)(?:="([^"]*))?$/;
const LINK_TARGET = /(?:\]\(|\bhref="|^\s*\[[^\]]+\]:\s+)([^\s)"#]*)(?:#([^\s)"]*))?$/;

function argumentValues(shortcode: string, argument: string, spec: Spec): string[] {
  const apiFiles = spec.contents.apis.map((path) =>
    posix.parse(posix.relative(spec.layout.apiFolder, path)),
  );
  const sources: Record<string, () => string[]> = {
    "definition path": () => schemaNames(spec),
    "include path": () => spec.files.pages.map((path) => path.replace(/^content\/|\.md$/g, "")),
    "event event": () => [...spec.events.keys()],
    "http-api spec": () => apiFiles.map(({ dir }) => dir).filter(Boolean),
    "http-api api": () => apiFiles.map(({ base }) => withoutExtension(base)),
  };
  return sources[`${shortcode} ${argument}`]?.() ?? [];
}

export function completeShortcode(cursor: Cursor): CompletionItem[] | undefined {
  const { spec, preset } = cursor.result;
  const typedName = SHORTCODE_NAME.exec(cursor.before)?.[1];
  if (typedName !== undefined) {
    const names = Object.entries(preset.shortcodes).map(([label, { required = [] }]) => ({
      label,
      kind: CompletionItemKind.Function,
      detail: required.join(", "),
    }));
    return replacing(typedName, names, cursor);
  }
  const [, name, argument = "", value] = SHORTCODE_ARGUMENT.exec(cursor.before) ?? [];
  if (name === undefined || !Object.hasOwn(preset.shortcodes, name)) return undefined;
  if (value !== undefined) {
    const values = argumentValues(name, argument, spec);
    return replacing(
      value,
      values.map((label) => ({ label, kind: CompletionItemKind.File })),
      cursor,
    );
  }
  const { required = [], optional = [] } = preset.shortcodes[name] ?? {};
  const names = [...required, ...optional].map((label) => ({
    label,
    text: `${label}=`,
    kind: CompletionItemKind.Field,
  }));
  return replacing(argument, names, cursor);
}

/** In a repository, a link goes from file to file, as on its host. */
function pageSuggestions({ result: { spec }, file }: Cursor): Suggestion[] {
  const isByFile = spec.files.kind === "repository";
  return spec.pages
    .filter((page) => !isByFile || (!page.api && isMarkdown(page.file.path)))
    .map((page) => ({
      label: isByFile ? posix.relative(posix.dirname(file.path), page.file.path) : page.url,
      detail: page.title,
      kind: CompletionItemKind.File,
    }));
}

export function completeLink(cursor: Cursor): CompletionItem[] | undefined {
  const [, path, anchor] = LINK_TARGET.exec(cursor.before) ?? [];
  if (path === undefined) return undefined;
  if (anchor === undefined) return replacing(path, pageSuggestions(cursor), cursor);
  const destination = followLink(path, cursor);
  const anchors = destination?.kind === "page" ? [...destination.page.anchors.values()] : [];
  const suggestions = anchors.map(({ id, trail }) => ({
    label: id,
    detail: trail.at(-1),
    kind: CompletionItemKind.Reference,
  }));
  return replacing(anchor, suggestions, cursor);
}
