import type { Attribute } from "../../source/markdown/attributes.ts";
import type { Report } from "../../source/problem.ts";
import type { Span } from "../../source/source-file.ts";
import { didYouMean, nearest } from "../../source/suggest.ts";
import type { Fence } from "../../spec/example.ts";
import type { Runner } from "../../spec/runner.ts";

/** An attribute's value, and where the attribute stands. */
export interface AttributeValue {
  value: string;
  span: Span;
}

const TEXTS = ["id", "schema", "run", "with", "base", "fails", "skip"] as const;
const FLAGS = ["hidden", "output", "partial", "cases"] as const;

/** Those of Hugo and other site generators, which say how to draw a fence. `1,3-5` marks lines. */
const DISPLAY_ATTRIBUTES =
  /^(class|style|title|caption|label|name|file(name)?|lang(uage)?|line-?(nos|nums|numbers|nostart|anchors)|lines|(show|number)-?line(s|numbers)|start-?from|anchorlinenos|hl_lines|hl_inline|highlight|emphasize-lines|width|tabwidth|noclasses|wrap|copy|data-.*|[\d-]+\}?)$/i;

/** What a fence's attributes say. A flag is present only if it is true. */
export type Notation = Partial<
  Record<(typeof TEXTS)[number] | (typeof FLAGS)[number], AttributeValue>
> & {
  /** By the runner's name for each. */
  inputs: Map<string, AttributeValue>;
};

/** Hugo folds the case of attribute names, so `keyId`, `keyid` and `key-id` are one. */
function sameName(left: string, right: string): boolean {
  const fold = (name: string): string => name.toLowerCase().replace(/[-_]/g, "");
  return fold(left) === fold(right);
}

/** Whether any attribute is one of ours, or a slip for one. Other tools have attributes too. */
export function hasNotation({ attributes }: Fence): boolean {
  return attributes.some(({ name, value }) => {
    // A bare word, as in `{bash}`, can be a slip only for a flag.
    const known = name === "" ? FLAGS : [...TEXTS, ...FLAGS];
    const word = (name || value).replace(/[-_:]/g, "");
    if (TEXTS.some((text) => sameName(text, word))) return true;
    return (
      !DISPLAY_ATTRIBUTES.test(name) && nearest(word, known, word.length > 5 ? 2 : 1) !== undefined
    );
  });
}

export function findRunner(
  name: string | undefined,
  runners: Record<string, Runner>,
): Runner | undefined {
  return name !== undefined && Object.hasOwn(runners, name) ? runners[name] : undefined;
}

/** A flag may stand alone, as in `{partial}`. */
function withName(attribute: Attribute): Attribute {
  return attribute.name === "" ? { ...attribute, name: attribute.value, value: "true" } : attribute;
}

export function readNotation(
  fence: Fence,
  runners: Record<string, Runner>,
  report: Report,
): Notation {
  const notation: Notation = { inputs: new Map() };
  const attributes = fence.attributes.map(withName);
  const runnerName = attributes.find(({ name }) => name === "run")?.value;
  const runner = findRunner(runnerName, runners);
  const inputNames = Object.keys(runner?.inputs ?? {});
  const isAnnotated = hasNotation(fence);
  for (const { name, value, start, end } of attributes) {
    const setting = { value, span: { file: fence.span.file, start, end } };
    const refuse = (message: string, code = "bad-attribute"): void =>
      report({ code, span: setting.span, message });
    if (name.endsWith(":") && isAnnotated) {
      refuse(`An attribute is written ${name.slice(0, -1)}="value", not with a colon.`);
      break;
    }
    const text = TEXTS.find((known) => sameName(known, name));
    const flag = FLAGS.find((known) => sameName(known, name));
    const input = inputNames.find((known) => sameName(known, name));
    if (text === "run" && !runner) {
      refuse(
        `There is no runner "${value}".${didYouMean(value, Object.keys(runners))}`,
        "unknown-runner",
      );
    }
    const isRepeat = text ? notation[text] : input !== undefined && notation.inputs.has(input);
    if (isRepeat) refuse(`"${name}" is given twice.`);
    else if (text === "skip" && /^(true|false|\s*)$/.test(value)) {
      refuse('"skip" needs a reason, which readers are shown.');
    } else if (text) notation[text] = setting;
    else if (flag && value === "true") notation[flag] = setting;
    else if (flag && value !== "false") refuse(`"${flag}" is true or false, not "${value}".`);
    else if (input === runner?.mainInput && input) {
      refuse(`The fence itself is the input "${input}".`);
    } else if (input) notation.inputs.set(input, setting);
    // The inputs of an unknown runner cannot be judged.
    else if (!flag && !DISPLAY_ATTRIBUTES.test(name) && (runner || runnerName === undefined)) {
      refuse(
        `There is no attribute "${name}".${didYouMean(name, [...TEXTS, ...FLAGS, ...inputNames])}`,
        isAnnotated ? "bad-attribute" : "unread-markup",
      );
    }
  }
  for (const name of ["with", "cases"] as const) {
    const span = notation[name]?.span;
    if (span && !notation.run) {
      report({ code: "bad-attribute", span, message: `"${name}" needs a "run" attribute.` });
    }
  }
  return notation;
}
