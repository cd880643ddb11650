/** What a user can do in a room history, and the event that each action sends. */
import { didYouMean } from "../../../source/suggest.ts";
import { type JsonObject, quote, RejectedInput } from "../../reference/json.ts";
import { AUTHORISER } from "../../reference/rooms/auth-selection.ts";
import {
  CREATE,
  JOIN_RULES,
  MEMBER,
  POWER_LEVELS,
  THIRD_PARTY_INVITE,
} from "../../reference/rooms/event.ts";
import { publicKeyFromSeed } from "../../reference/signing/ed25519.ts";
import { signJson } from "../../reference/signing/sign-json.ts";
import { changedLevels } from "./levels.ts";
import { userIdOf } from "./users.ts";
import { unquoted } from "./words.ts";

export interface Draft {
  type: string;
  stateKey?: string;
  content: JsonObject;
  /** Further keys of the event itself. */
  topLevel?: JsonObject;
}

export interface Setting {
  sender: string;
  version: number;
  /** The content of the power levels before the event. */
  powerLevels: JsonObject | undefined;
  idOf(name: string): string;
}

/** Gets the words that stand for its pattern's capitals, in order. */
type Drafter = (setting: Setting, ...words: string[]) => Draft;

export type Action = (setting: Setting) => Draft;

/** Its seed is thirty-two zero bytes: plainly not a key to keep anything with. */
const IDENTITY_SERVER = { entity: "id.example.org", keyId: "ed25519:0", seed: "A".repeat(43) };

const member = (stateKey: string, membership: string, more?: JsonObject): Draft => ({
  type: MEMBER,
  stateKey,
  content: { membership, ...more },
});

const state = (type: string, content: JsonObject, stateKey = ""): Draft => ({
  type,
  stateKey,
  content,
});

const textOf = (words: string[]): string => words.map(unquoted).join(" ");

/** A word in capitals stands for any one word, or with "…" for all that are left. */
const ACTIONS: Record<string, Drafter> = {
  "creates the room": ({ sender, version }) =>
    state(CREATE, { ...(version < 11 && { creator: sender }), room_version: String(version) }),
  joins: ({ sender }) => member(sender, "join"),
  "joins via USER": ({ sender }, user) => member(sender, "join", { [AUTHORISER]: userIdOf(user) }),
  knocks: ({ sender }) => member(sender, "knock"),
  leaves: ({ sender }) => member(sender, "leave"),
  "invites USER": (_, user) => member(userIdOf(user), "invite"),
  "invites USER with token TOKEN": (_, user, token) => vouchedInvite(userIdOf(user), token),
  "offers token TOKEN": (_, token) => offer(unquoted(token)),
  "kicks USER": (_, user) => member(userIdOf(user), "leave"),
  "bans USER": (_, user) => member(userIdOf(user), "ban"),
  "unbans USER": (_, user) => member(userIdOf(user), "leave"),
  "sets levels": (setting) => state(POWER_LEVELS, changedLevels(setting, [])),
  "sets levels NAME=LEVEL…": (setting, ...changes) =>
    state(POWER_LEVELS, changedLevels(setting, changes)),
  "sets the join rule to RULE": (_, rule) => state(JOIN_RULES, { join_rule: unquoted(rule) }),
  "sets the topic to TEXT…": (_, ...text) => state("m.room.topic", { topic: textOf(text) }),
  "sets the name to TEXT…": (_, ...text) => state("m.room.name", { name: textOf(text) }),
  "sets state TYPE": (_, type) => state(unquoted(type), {}),
  "sets state TYPE for KEY": (_, type, key) => state(unquoted(type), {}, unquoted(key)),
  "says TEXT…": (_, ...text) => ({
    type: "m.room.message",
    content: { msgtype: "m.text", body: textOf(text) },
  }),
  "sends TYPE": (_, type) => ({ type: unquoted(type), content: {} }),
  "redacts EVENT": ({ version, idOf }, name) => {
    const target = { redacts: idOf(unquoted(name)) };
    const type = "m.room.redaction";
    return version >= 11 ? { type, content: target } : { type, content: {}, topLevel: target };
  },
};

/** Stands for four lines, and so is expanded before it gets here. */
export const SET_UP = "sets up a RULE room";

function offer(token: string): Draft {
  const content = {
    display_name: "someone",
    key_validity_url: `https://${IDENTITY_SERVER.entity}/_matrix/identity/v2/pubkey/isvalid`,
    public_key: publicKeyFromSeed(IDENTITY_SERVER.seed),
  };
  return state(THIRD_PARTY_INVITE, content, token);
}

function vouchedInvite(mxid: string, token: string): Draft {
  const signed = signJson({ mxid, token: unquoted(token) }, IDENTITY_SERVER).value;
  return member(mxid, "invite", { third_party_invite: { display_name: "someone", signed } });
}

/** The words that stand for the pattern's capitals, if the words fit it. */
export function match(pattern: string, words: string[]): string[] | undefined {
  const parts = pattern.split(" ");
  const takesRest = pattern.endsWith("…");
  if (takesRest ? words.length < parts.length : words.length !== parts.length) return undefined;
  const found: string[] = [];
  for (const [index, word] of words.entries()) {
    const part = parts[index];
    if (part === undefined || /^[A-Z]/.test(part)) found.push(word);
    else if (part !== word && !(part === "a" && word === "an")) return undefined;
  }
  return found;
}

export function actionOf(words: string[]): Action {
  for (const [pattern, draft] of Object.entries(ACTIONS)) {
    const found = match(pattern, words);
    if (found) return (setting) => draft(setting, ...found);
  }
  throw new RejectedInput(complaintAbout(words));
}

function complaintAbout(words: string[]): string {
  const [verb = ""] = words;
  const patterns = [SET_UP, ...Object.keys(ACTIONS)];
  const verbOf = (pattern: string): string => pattern.replace(/ .*/, "");
  const forms = patterns.filter((pattern) => verbOf(pattern) === verb);
  if (forms.length > 0) {
    return `${quote(words.join(" "))} is not an action. Write ${forms.map(quote).join(" or ")}.`;
  }
  const verbs = [...new Set(patterns.map(verbOf))];
  const help = didYouMean(verb, verbs) || ` An action starts with one of: ${verbs.join(", ")}.`;
  return `${quote(verb)} is not an action.${help}`;
}
