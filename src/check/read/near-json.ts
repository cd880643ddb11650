/** What authors tag as JSON for the sake of its colours, although it is something more. */
import type { Excerpt } from "../../source/excerpt.ts";

const FRAMING = new RegExp(
  [
    // The arrows of an exchange
    String.raw`^[ \t]*(?:[-=]{1,2}>|<[-=]{1,2}|>{1,3}|<{1,3}|[→←])(?=[ \t])`,
    // A shell command, or a rule between two values
    String.raw`^(?:\$ .*|-{3,}(?: [\w ]+ -{3,})?$)`,
    // A label, a request line or headers above a value
    String.raw`(?:^(?:[1-5]\d\d )?[A-Z][^\n"{}[\]]*\n+){1,20}(?=[{[])`,
  ].join("|"),
  "gm",
);
/** The fields of server-sent events around their data. */
const EVENT_FIELD = /^(?:data:|(?:event|id|retry)?:.*)/gm;

const NOTATIONS: [RegExp, string][] = [
  [/^\s*(--8<--|\{!|<<<|[!@#]include\b)|\{%|\{\{-? *([<%#/]|if |range |end\b)/im, "a template"],
  [/^[+-][ \t]*["{}[\]]/m, "a diff"],
  [/["\]}>,] *[?*+] *(,|\]|$|#|\/\/)|"\?:|\[\w+: \w+\]:/m, "a grammar"],
  [/^\s*(const|let|var|interface|type|export|import) \w|["}\]] *[=-]>|": *[\w.]+\(/, "code"],
  [/^[^{}[\]"']*$/, "plain text"],
];

/** Only a `json` tag makes these a mistake. */
const UNTAGGED_NOTATIONS: [RegExp, string][] = [
  [/^(?![\s\S]*""\s*:)[^":]*\w\s*:[^:]*\w\s*:/, "an object with bare keys"],
  [/": *[\w[\]-]*(string|int(eger)?|number|bool(ean)?)\b/, "a sketch of types"],
  [/[}\]](\n+\p{L}|\s*(\||\.(?!\s*\.)))/u, "text that holds JSON"],
];

/** Puts spaces in the place of what frames the values, so that they keep their offsets. */
export function withoutFraming(content: Excerpt): Excerpt {
  const isEventStream = /^\s*(event:.*\n|id:.*\n)*data: /.test(content.text);
  const blank = (mark: string): string => mark.replace(/./g, " ");
  return { ...content, text: content.text.replace(isEventStream ? EVENT_FIELD : FRAMING, blank) };
}

/** It starts with `...`, and closes brackets that were opened in the part left out. */
function startsMidway(text: string): boolean {
  const count = (brackets: RegExp): number => text.match(brackets)?.length ?? 0;
  return /^\s*(\.{3}|…)/.test(text) && count(/[}\]]/g) > count(/[{[]/g);
}

/** Such as "a diff", for text that does not parse because it is in another notation. */
export function otherNotationOf({ text }: Excerpt, isTagged: boolean): string | undefined {
  const outsideStrings = text.replace(/"(?:[^"\\\n]|\\.)*"|\/\/.*/g, (part) =>
    part.startsWith('"') ? '""' : "",
  );
  // On a line that has lost a quote, the inside of a string would pass for its outside.
  const hasLostQuote = outsideStrings.replaceAll('""', "").includes('"');
  if (hasLostQuote && !/\{[{%]/.test(text)) return undefined;
  if (startsMidway(outsideStrings)) return "the end of a longer text";
  const notations = isTagged ? NOTATIONS : [...NOTATIONS, ...UNTAGGED_NOTATIONS];
  return notations.find(([marks]) => marks.test(outsideStrings))?.[1];
}
