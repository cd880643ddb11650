/** Slips in the markup around an example, which may keep it from being checked at all. */
import type { CheckResult, ExampleResult } from "../../src/check/results.ts";
import type { Edit } from "../../src/source/problem.ts";
import { textOf } from "../../src/source/source-file.ts";

const swapped = (word: string): string => `${word[0]}${word[2]}${word[1]}${word.slice(3)}`;

/** Each rewrites a fence from its opening line to its closing one, or leaves it as it is. */
const REWRITES: Record<string, (block: string) => string> = {
  "no braces": (block) => block.replace(/^(.*?)\{(.*)\}/, "$1$2"),
  "round brackets": (block) => block.replace(/^(.*?)\{(.*)\}/, "$1($2)"),
  "no opening brace": (block) => block.replace(/^(.*?)\{/, "$1"),
  "no closing brace": (block) => block.replace(/^(.*)\}/, "$1"),
  "a colon for =": (block) => block.replace(/^(.*?\{\w+)=/, "$1: "),
  "a lost quote": (block) => block.replace(/^(.*?=)"/, "$1"),
  "curly quotes": (block) => block.replace(/^(.*?=)"(.*?)"/, "$1“$2”"),
  "a misspelt attribute": (block) => block.replace(/(?<=^.*\{)\w{3,}/, swapped),
  "a misspelt value": (block) => block.replace(/(?<=^.*="@?)\w{3,}/, swapped),
  "attributes inside": (block) => block.replace(/^(.*?) ?(\{.*\})/, "$1\n$2"),
  "attributes above": (block) => block.replace(/^(.*?) ?(\{.*\})/, "$2\n$1"),
  "attributes below": (block) => block.replace(/^(.*?) ?(\{.*\})(\n[\s\S]*)/, "$1$3\n$2"),
  "attributes on the closing fence": (block) =>
    block.replace(/^(.*?) ?(\{.*\})(\n[\s\S]*)/, "$1$3 $2"),
  "a forgotten output": (block) => block.replace(/^(.*?) ?\{output=true\}/, "$1"),
  "a misspelt tag": (block) => block.replace(/(?<=^`+)\w{4,}/, swapped),
  "no tag": (block) => block.replace(/(?<=^`+)\w+/, ""),
  "the tag on the next line": (block) => block.replace(/^(`+)(\w)/, "$1\n$2"),
  "two backticks": (block) => block.slice(1),
  "two backticks at both ends": (block) => block.slice(1, -1),
  apostrophes: (block) => block.replace(/^`+|`+$/g, "'''"),
  "no closing fence": (block) => block.replace(/\n.*$/, ""),
  "text before the fence": (block) => `Example: ${block}`,
  indented: (block) => block.replace(/^/gm, "    "),
  "an HTML block": (block) => `<div>\n${block}\n</div>`,
  "an unclosed comment": (block) => `<!-- Reword this.\n\n${block}`,
  "a misspelt path": (block) => block.replace(/(?<=\n[A-Z]{3,6} \S*\/)[a-z]{5,}/, swapped),
  "a misspelt method": (block) => block.replace(/(?<=\n)[A-Z]{3,6}(?= \/)/, swapped),
};

/** Only a fence at the margin, because a quote or a list would need its prefix on every new line. */
export function markupSlipsIn({ example }: ExampleResult): (Edit & { name: string })[] {
  const { file, start } = example.span;
  const isAtMargin = file.path.endsWith(".md") && file.positionAt(start).column === 1;
  const block = isAtMargin ? /^```[^`][\s\S]*?\n```(?=\n|$)/.exec(file.text.slice(start)) : null;
  if (!block) return [];
  const span = { file, start, end: start + block[0].length };
  return Object.entries(REWRITES)
    .map(([name, rewrite]) => ({ name, span, text: rewrite(block[0]) }))
    .filter(({ text }) => text !== textOf(span));
}

/** Whether fewer examples are executed than before, or fewer proved in any way. */
export function isWeakened(before: CheckResult, after: CheckResult): boolean {
  const count = ({ examples }: CheckResult, statuses: string[]): number =>
    [...examples.values()].filter(({ status }) => statuses.includes(status)).length;
  return [["executed"], ["executed", "validated"]].some(
    (statuses) => count(after, statuses) < count(before, statuses),
  );
}
