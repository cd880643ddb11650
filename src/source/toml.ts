import { parse, TomlError } from "smol-toml";
import type { JsonObject } from "./json-value.ts";
import { type MemberOrigin, setOrigin } from "./origin.ts";
import type { Problem } from "./problem.ts";
import { type Span, textOf } from "./source-file.ts";

/** The parser keeps no positions, so the top-level keys are looked up in the text. */
function membersOf(span: Span): Map<string, MemberOrigin> {
  const members = new Map<string, MemberOrigin>();
  for (const match of textOf(span).matchAll(/^(([\w-]+)[ \t]*=[ \t]*).*/gm)) {
    const [line, head = "", key = ""] = match;
    const start = span.start + match.index;
    if (members.has(key)) continue;
    members.set(key, {
      key: { ...span, start, end: start + key.length },
      value: { ...span, start: start + head.length, end: start + line.length },
    });
  }
  return members;
}

/** Dates become text. The caller gives a fault its code. */
export function parseToml(
  span: Span,
  report: (problem: Omit<Problem, "code">) => void,
): JsonObject | undefined {
  try {
    const value: JsonObject = JSON.parse(JSON.stringify(parse(textOf(span))));
    const members = membersOf(span);
    setOrigin(value, { head: span, member: (key) => members.get(key) });
    return value;
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const linesAbove = textOf(span).split("\n", error.line - 1);
    const start = linesAbove.reduce(
      (offset, line) => offset + line.length + 1,
      span.start + error.column - 1,
    );
    const message = `${error.message.split("\n", 1)[0]}.`;
    report({ span: { ...span, start, end: start + 1 }, message, hint: "Correct the TOML." });
    return undefined;
  }
}
