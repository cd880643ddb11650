/** YAML in a fence, which may be indented or quoted and so cannot be parsed where it stands. */
import { type Excerpt, slice } from "../../source/excerpt.ts";
import type { InformalJson } from "../../source/json/parse.ts";
import { isElisionComment } from "../../source/json/shorthand.ts";
import { isContainer, type Json, type JsonContainer } from "../../source/json-value.ts";
import { originOf, setOrigin } from "../../source/origin.ts";
import type { Problem } from "../../source/problem.ts";
import { SourceFile, type Span } from "../../source/source-file.ts";
import { parseYamlSpan } from "../../source/yaml/parse.ts";

const DOCUMENT_START = /^---(?=\s|$)/gm;
const ELLIPSIS_LINE = /^( *)(?:\.{3}|…) *$/gm;
const COMMENT_LINE = /^( *)#(.*)$/gm;

function containersOf(value: Json | undefined, found = new Set<JsonContainer>()) {
  if (isContainer(value) && !found.has(value)) {
    found.add(value);
    for (const member of Object.values(value)) containersOf(member, found);
  }
  return found;
}

/** The containers that have a line of `...`, or a comment such as `# other fields`, among their members. */
function findElided(text: string, containers: Set<JsonContainer>): JsonContainer[] {
  const comments = [...text.matchAll(COMMENT_LINE)].filter(([line]) => isElisionComment(line));
  const elisions = [...text.matchAll(ELLIPSIS_LINE), ...comments];
  if (elisions.length === 0) return [];
  const members = [...containers].flatMap((container) =>
    Object.keys(container).flatMap((key) => {
      const member = originOf(container)?.member(key);
      const start = (member?.key ?? member?.value)?.start;
      if (start === undefined) return [];
      const before = text.slice(text.lastIndexOf("\n", start - 1) + 1, start);
      // An item stands where its dash does.
      const column = member?.key ? before.length : before.lastIndexOf("-");
      return [{ container, start, column }];
    }),
  );
  members.sort((left, right) => left.start - right.start);
  return elisions.flatMap(({ index, 1: indent = "" }) => {
    const above = members.findLast(
      ({ start, column }) => start < index && column >= 0 && column <= indent.length,
    );
    const below = members.find(({ start }) => start > index);
    const isFirstOfBelow = above?.column !== indent.length && below?.column === indent.length;
    const sibling = isFirstOfBelow ? below : above;
    return sibling ? [sibling.container] : [];
  });
}

function moveOrigin(container: JsonContainer, move: (span: Span) => Span): void {
  const origin = originOf(container);
  if (!origin) return;
  setOrigin(container, {
    ...origin,
    head: move(origin.head),
    member(key) {
      const member = origin.member(key);
      return (
        member && { ...member, key: member.key && move(member.key), value: move(member.value) }
      );
    },
  });
}

function readDocument(document: Excerpt, into: InformalJson): void {
  const text = document.text.replace(ELLIPSIS_LINE, (line) => " ".repeat(line.length));
  const start = text.search(/^(?!---\s*(#.*)?$|%|\s*(#.*)?$)/m);
  if (start === -1) return;
  const move = (span: Span): Span => document.spanOf(span.start, span.end);
  const report = ({ span, related, fix, ...rest }: Problem): void => {
    into.problems.push({
      ...rest,
      span: move(span),
      related: related && { ...related, span: move(related.span) },
      fix: fix && { ...fix, span: move(fix.span) },
    });
  };
  const whole = { file: new SourceFile("", text), start: 0, end: text.length };
  const value = parseYamlSpan(whole, report, { isData: true });
  if (value === undefined) return;
  const containers = containersOf(value);
  for (const container of findElided(document.text, containers)) into.elided.add(container);
  for (const container of containers) moveOrigin(container, move);
  const span = document.spanOf(start, text.trimEnd().length);
  into.items.push({ value, span, isFragment: false });
}

/** One value for each document. */
export function parseYamlFence(content: Excerpt): InformalJson {
  const read: InformalJson = { items: [], elided: new Set(), problems: [] };
  const starts = [0, ...[...content.text.matchAll(DOCUMENT_START)].map(({ index }) => index)];
  for (const [index, start] of starts.entries()) {
    readDocument(slice(content, start, starts[index + 1]), read);
  }
  return read;
}
