import { isObject, type Json, type JsonObject } from "../json.ts";

/** Once defined, and now ignored. */
export const HISTORICAL_ACTIONS: readonly string[] = ["dont_notify", "coalesce"];

/** The actions written as a string. The only other is an object with a `set_tweak` key. */
export const STRING_ACTIONS: readonly string[] = ["notify", ...HISTORICAL_ACTIONS];

export function isKnownAction(action: Json): boolean {
  if (typeof action === "string") return STRING_ACTIONS.includes(action);
  return isObject(action) && typeof action.set_tweak === "string";
}

export interface Effects {
  notify: boolean;
  tweaks: JsonObject;
  actions: Json[];
}

/**
 * Unknown actions have no effect. Of two tweaks with one name, the later wins.
 * @see https://spec.matrix.org/v1.19/client-server-api/#actions
 */
export function applyActions(given: Json[]): Effects {
  const actions = given.filter(
    (action) => typeof action !== "string" || !HISTORICAL_ACTIONS.includes(action),
  );
  const tweaks = new Map<string, Json>();
  for (const { set_tweak: name, value = true } of actions.filter(isObject)) {
    if (typeof name === "string") tweaks.set(name, value);
  }
  // False is the default, so each outcome has one spelling.
  if (tweaks.get("highlight") === false) tweaks.delete("highlight");
  return { notify: actions.includes("notify"), tweaks: Object.fromEntries(tweaks), actions };
}
