/** How authors leave things out of an example. */
import { isObject, type Json } from "../json-value.ts";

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

const BLANK = /<[^<>]+>|\{[\w .-]+\}|\.\.\.|…/g;
/** Angle brackets that are content: HTML, and an address as in "Ann <ann@example.org>". */
const MARKUP = /<\/\w+>|<(br|hr|img)\b[^<>]*>|<[^<>\s]+@[^<>\s]+>/;
/** A sentence that trails off, as "Loading..." does, is not a shortened value. */
const TRAILING_OFF = /^\p{Lu}\p{Ll}+( \p{L}+)*(\.\.\.|…)$/u;

/** Whether a string is shortened or has a blank to fill in, so that its grammar cannot be judged. */
export function hasPlaceholder(text: string): boolean {
  if (text.search(BLANK) === -1) return false;
  return isPlaceholder(text) || !(MARKUP.test(text) || TRAILING_OFF.test(text));
}

export function withoutBlanks(text: string): string {
  return text.replace(BLANK, "");
}

/** Whether filling in the blanks of `text` could give `whole`. */
export function couldStandFor(text: string, whole: string): boolean {
  const [first = "", ...pieces] = text.split(BLANK);
  let from = first.length;
  for (const piece of pieces) {
    const at = whole.indexOf(piece, from);
    if (at === -1) return false;
    from = at + piece.length;
  }
  return whole.startsWith(first) && whole.endsWith(pieces.at(-1) ?? "");
}

const TYPE_NAMES = new Map(
  Object.entries({
    int: "integer",
    timestamp: "integer",
    float: "number",
    bool: "boolean",
    str: "string",
    list: "array",
  }),
);

/** Whether a string such as "integer" is the name of one of these types, written where a value would be. */
export function isTypeName(value: Json, types: Json[] = ["string"]): boolean {
  const word =
    typeof value === "string" ? value.toLowerCase().replace(/ *\(.*\)$|(,| -) .*/, "") : "";
  const name = TYPE_NAMES.get(word) ?? word;
  return types.includes(name) || (name === "number" && types.includes("integer"));
}

const DESCRIPTIONS = [
  // The form of a value, as in "x.y.z", "YYYY-MM-DD" and "sha256:xxxx".
  /^v?x\.y(\.z)?$|^yyyy-?mm|(?<![a-z\d])x{4,}(?![a-z\d])/i,
  // A variable, as in "$USER_ID" and "{{ now }}".
  /^(\$[A-Z_]{2,}|\$\{\w+\}|\{\{[^{}]+\}\})$/,
  // Words in brackets, or the name of a format.
  /^(\[[\p{L}-]+( [\p{L}-]+)+\]|UUID|UR[IL]|TIMESTAMP)$/u,
];

/** Whether a string says what a value looks like, written where one would be. */
export function describesValue(value: Json): boolean {
  return typeof value === "string" && DESCRIPTIONS.some((pattern) => pattern.test(value));
}

/** Whether a string such as "read|write" lists values that are all allowed. */
export function listsChoices(value: Json, allowed: Json[]): boolean {
  const choices = typeof value === "string" ? value.split(/ *[|/] *|,? or |, /) : [];
  return choices.length > 1 && choices.every((choice) => allowed.includes(choice));
}

/** Whether an object such as `{"key": "value"}` stands for any object. */
export function isStandIn(value: Json | undefined): boolean {
  const members = isObject(value) ? Object.entries(value) : [];
  const isFiller = ([key, member]: [string, Json]): boolean =>
    typeof member === "string" &&
    /^((some|example|other|another)[_-]?)?(key_?\d*|foo)$/i.test(key) &&
    /^((some|example|other|another)[_ -]?)?(value_?\d*|bar)$/i.test(member);
  return members.length > 0 && members.every(isFiller);
}
