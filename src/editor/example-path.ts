/** Where the end of some half-written JSON or YAML stands in its value. */

export interface Place {
  /** The keys from the top of the value to the object or list that the text ends in. */
  path: string[];
  /** The member whose value is being written. Absent while a key is. */
  key?: string;
  /** The part of a string or word that has been typed, with its opening quote. */
  typed: string;
  /** It is in YAML's indented style, where keys need no quotes. */
  isBlock: boolean;
}

interface Level {
  isList: boolean;
  /** For a list, the index. */
  key?: string;
}

const TOKEN = /\/\/.*|\/\*[\s\S]*?\*\/|"(?:[^"\\\n]|\\.)*"?|'[^'\n]*'|[{}[\]:,]|[^\s{}[\]:,"]+/g;
const CLOSED_STRING = /^"(?:[^"\\]|\\.)*"$/;

const unquoted = (text: string): string => text.replace(/^["']|["']$/g, "");

/** For JSON, and YAML's flow style. Nothing if the text ends outside any brackets. */
export function placeInBrackets(text: string): Place | undefined {
  const levels: Level[] = [];
  let word = "";
  let typed = "";
  let hasValue = false;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const level = levels.at(-1);
    typed = "";
    if (/^\/[/*]/.test(token)) continue;
    if (token === "{" || token === "[")
      levels.push({ isList: token === "[", key: token === "[" ? "0" : undefined });
    else if (token === "}" || token === "]") levels.pop();
    else if (token === "," && level)
      level.key = level.isList ? String(Number(level.key) + 1) : undefined;
    else if (token === ":" && level && !level.isList) level.key = unquoted(word);
    else {
      // After a value, another word starts the next member, though its comma is missing.
      if (hasValue && level && !level.isList) level.key = undefined;
      word = token;
      if (index + token.length === text.length && !CLOSED_STRING.test(token)) typed = token;
    }
    hasValue = !/^[{[:,]$/.test(token);
  }
  const level = levels.pop();
  if (!level) return undefined;
  const key = hasValue && typed === "" && !level.isList ? undefined : level.key;
  return { path: levels.map((each) => each.key ?? ""), key, typed, isBlock: false };
}

const BLOCK_LINE = /^( *)((?:- +)*)(?:("[^"]*"|'[^']*'|[^\s"'#{[][^#]*?):(?: +|$))?(.*)$/;

/** Every item of a list counts as the first. */
export function placeInYaml(text: string): Place {
  const levels: { column: number; key: string }[] = [];
  const lines = text.split("\n");
  let rest = "";
  let hasKey = false;
  for (const [index, line] of lines.entries()) {
    if (/^\s*(#|$)/.test(line) && index < lines.length - 1) continue;
    const [, margin = "", dashes = "", key, value = ""] = BLOCK_LINE.exec(line) ?? [];
    // A list may stand level with its key, so an item counts as one column further in.
    const column = margin.length + (dashes ? 1 : 0);
    while ((levels.at(-1)?.column ?? -1) >= column) levels.pop();
    for (const dash of dashes.matchAll(/-/g))
      levels.push({ column: column + dash.index, key: "0" });
    if (key !== undefined)
      levels.push({ column: margin.length + dashes.length, key: unquoted(key) });
    [rest, hasKey] = [value, key !== undefined];
    const flow = /^[{[]/.test(value) ? openBrackets([value, ...lines.slice(index + 1)]) : undefined;
    if (flow) return { ...flow, path: [...levels.map((level) => level.key), ...flow.path] };
  }
  const keys = levels.map((level) => level.key);
  const place = { typed: rest, isBlock: true };
  return hasKey
    ? { ...place, path: keys.slice(0, -1), key: keys.at(-1) }
    : { ...place, path: keys };
}

/** The place in a flow collection that starts these lines, if it is still open where they end. */
function openBrackets(lines: string[]): Place | undefined {
  const text = lines.join("\n");
  let depth = 0;
  for (const [token] of text.matchAll(TOKEN)) {
    if (token === "{" || token === "[") depth++;
    if ((token === "}" || token === "]") && --depth === 0) return undefined;
  }
  return placeInBrackets(text);
}
