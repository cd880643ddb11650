/** What a proposal may write that the specification may not. */
import type { SourceFile } from "../../source/source-file.ts";
import type { ParsedExample } from "../parsed-example.ts";

const FENCED = /^[ \t>]*(`{3,}|~{3,})[\s\S]*?^[ \t>]*\1/gm;

const namesByFile = new WeakMap<SourceFile, Set<string>>();

function namesInProse({ text }: SourceFile): Set<string> {
  const code = text.replace(FENCED, "").match(/`[^`\n]+`/g) ?? [];
  return new Set(code.flatMap((span) => span.match(/[\w$][\w.-]*\w/g) ?? []));
}

/** A proposal's text names it in code, so it is new and no slip, however like an old name it looks. */
export function isIntroduced(name: string, { isLoose, example }: ParsedExample): boolean {
  if (!isLoose) return false;
  const { file } = example.span;
  const names = namesByFile.get(file) ?? namesInProse(file);
  namesByFile.set(file, names);
  return names.has(name);
}

/** A word such as "first" or "@alice", which tells things apart and does not try to be an identifier. */
export function isLabel(text: string): boolean {
  return /^[@!$#]?[\p{L}\p{N}_' -]{1,40}$/u.test(text);
}
