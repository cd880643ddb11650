/** What authors tag as JSON for the sake of its colours, although it is something more. */
import type { Excerpt } from "../../source/excerpt.ts";

/** The arrows of an exchange, and the fields of server-sent events around their data. */
const ARROW = /^[ \t]*(?:[-=]{1,2}>|<[-=]{1,2}|>{1,3}|<{1,3}|[→←])(?=[ \t])/gm;
const EVENT_FIELD = /^(?:data:|(?:event|id|retry)?:.*)/gm;

const NOTATIONS: [RegExp, string][] = [
  [/^\s*(--8<--|\{!|<<<|[!@#]include\b)|\{%|\{\{-? *([<%#/]|if |range |end\b)/im, "a template"],
  [/^[+-][ \t]*["{}[\]]/m, "a diff"],
  [/["\]}>,] *[?*+] *(,|\]|$|#|\/\/)|"\?:/m, "a grammar"],
];

/** Puts spaces in the place of what frames the values, so that they keep their offsets. */
export function withoutFraming(content: Excerpt): Excerpt {
  const isEventStream = /^\s*(event:.*\n|id:.*\n)*data: /.test(content.text);
  const blank = (mark: string): string => " ".repeat(mark.length);
  return { ...content, text: content.text.replace(isEventStream ? EVENT_FIELD : ARROW, blank) };
}

/** Such as "a diff", for text that does not parse because it is in another notation. */
export function otherNotationOf({ text }: Excerpt): string | undefined {
  const outsideStrings = text.replace(/"(?:[^"\\\n]|\\.)*"|\/\/.*/g, (part) =>
    part.startsWith('"') ? '""' : "",
  );
  return NOTATIONS.find(([marks]) => marks.test(outsideStrings))?.[1];
}
