/** How authors leave things out of an example. */
import type { Json } from "../json-value.ts";

const STANDS_FOR_MORE =
  /\.\.\.|…|\b(etc|omitted|elided|excluded|trimmed|truncated|snip(ped)?|brevity|not shown|not included|and so on|and more|the rest|rest of|as (above|before|usual))\b|\b(other|more|further|additional|remaining|extra|usual|standard|irrelevant|unimportant)\b[^.]*\b(fields?|keys?|propert(y|ies)|members?|items?|entries|events?|values?|stuff|data|content|here)\b|^\W*(more|others)\W*$/i;

/** Whether a comment stands for members that are not shown, as `// other fields` does. */
export function isElisionComment(comment: string): boolean {
  return STANDS_FOR_MORE.test(comment.slice(0, 300));
}

export function isEllipsis(text: string): boolean {
  return text === "..." || text === "…";
}

/** Whether a string stands for a value of any type, as `<user ID>` and `{score}` do. */
export function isPlaceholder(value: Json | undefined): boolean {
  if (typeof value !== "string") return false;
  return isEllipsis(value) || /^(<[^<>]+>|\{[\w .-]+\}|\[the [^\]]+\])$/.test(value);
}

/** Whether a string is shortened or has a blank to fill in, so that its grammar cannot be judged. */
export function hasPlaceholder(text: string): boolean {
  return isPlaceholder(text) || /<[^<>]+>|\{[\w .-]+\}|\.\.\.|…/.test(text);
}
