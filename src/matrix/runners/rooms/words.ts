/** Cuts one line of a room history into words. */
import { checkDepth, type JsonObject, quote, RejectedInput } from "../../reference/json.ts";

export interface Words {
  /** The action, then each clause that follows a comma. Quoted words keep their quotes. */
  phrases: string[][];
  /** The JSON object that follows the action. */
  content?: JsonObject;
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const WORD = new RegExp(String.raw`(?:${QUOTED}|[^\s,{"])+`, "y");
const BRACKET_OR_QUOTED = new RegExp(String.raw`${QUOTED}|[{}[\]]`, "g");

export function wordsOf(line: string): Words {
  let phrase: string[] = [];
  const words: Words = { phrases: [phrase] };
  for (let at = 0; at < line.length && line[at] !== "#"; ) {
    const character = line.charAt(at);
    if (/\s/.test(character)) {
      at++;
    } else if (character === ",") {
      phrase = [];
      words.phrases.push(phrase);
      at++;
    } else if (words.content && words.phrases.length === 1) {
      throw new RejectedInput("Only a comma and a clause may follow the content.");
    } else if (character === "{") {
      if (words.phrases.length > 1) throw new RejectedInput("The content goes before any comma.");
      const json = line.slice(at, endOfObject(line, at));
      words.content = parsed(json, "The content is not valid JSON.");
      at += json.length;
    } else {
      WORD.lastIndex = at;
      const word = WORD.exec(line)?.[0];
      if (!word) throw new RejectedInput("A quotation mark is never closed.");
      phrase.push(word);
      at += word.length;
    }
  }
  return words;
}

function endOfObject(line: string, start: number): number {
  let depth = 0;
  for (const { 0: token, index } of line.slice(start).matchAll(BRACKET_OR_QUOTED)) {
    if (token === "{" || token === "[") checkDepth(++depth);
    if ((token === "}" || token === "]") && --depth === 0) return start + index + 1;
  }
  throw new RejectedInput('The content lacks its closing "}". It must stand on one line.');
}

export function unquoted(word: string): string {
  if (!word.startsWith('"')) return word;
  return parsed(word, `${quote(word)} is not a JSON string.`);
}

function parsed<Value>(json: string, message: string): Value {
  try {
    return JSON.parse(json);
  } catch {
    throw new RejectedInput(message);
  }
}
