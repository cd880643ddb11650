/** The changes after "sets levels", such as `bob=50 ban=75 m.room.topic=none`. */
import { didYouMean } from "../../../source/suggest.ts";
import {
  isObject,
  type Json,
  type JsonObject,
  property,
  quote,
  RejectedInput,
  without,
} from "../../reference/json.ts";
import { NAMED_LEVELS } from "../../reference/rooms/power-level-rules.ts";
import type { Setting } from "./actions.ts";
import { userIdOf } from "./users.ts";
import { unquoted } from "./words.ts";

export function changedLevels(setting: Setting, changes: string[]): JsonObject {
  // Until room version 12, first levels that left their sender out would lock the sender out.
  const first = { users: setting.version < 12 ? { [setting.sender]: 100 } : {} };
  let content: JsonObject = setting.powerLevels ?? first;
  for (const change of changes) {
    const [, name, level] = /^([^"]+)=(.+)$/.exec(change) ?? [];
    if (name === undefined || level === undefined) {
      throw new RejectedInput(`${quote(change)} is not a change of level, such as bob=50.`);
    }
    content = withValue(content, pathOf(name), levelOf(level));
  }
  return content;
}

function pathOf(name: string): string[] {
  if (NAMED_LEVELS.includes(name)) return [name];
  if (name.startsWith("notifications.")) return ["notifications", name.replace(/^\w+\./, "")];
  if (name.includes(".") && !name.startsWith("@")) return ["events", name];
  const suggestion = name.includes("_") ? didYouMean(name, NAMED_LEVELS) : "";
  if (suggestion) throw new RejectedInput(`There is no level named ${quote(name)}.${suggestion}`);
  return ["users", userIdOf(name)];
}

function levelOf(word: string): Json | undefined {
  if (word === "none") return undefined;
  if (word.startsWith('"')) return unquoted(word);
  if (/^-?\d+(\.\d+)?$/.test(word)) return Number(word);
  throw new RejectedInput(`A level is a number, a quoted string or none, not ${quote(word)}.`);
}

function withValue(parent: Json | undefined, path: string[], value: Json | undefined): JsonObject {
  const object = isObject(parent) ? parent : {};
  const [key = "", ...rest] = path;
  const member = rest.length > 0 ? withValue(property(object, key), rest, value) : value;
  return member === undefined ? without(object, [key]) : { ...object, [key]: member };
}
