/** Reads one line of a room history. docs/rooms.md describes the notation. */
import { didYouMean } from "../../../source/suggest.ts";
import { type JsonObject, quote, RejectedInput } from "../../reference/json.ts";
import { type Action, actionOf, match, SET_UP } from "./actions.ts";
import { userIdOf } from "./users.ts";
import { unquoted, type Words, wordsOf } from "./words.ts";

const KEYWORDS = ["fork", "meanwhile", "merge"] as const;

export interface EventStatement {
  kind: "event";
  label?: string;
  /** The user and the action, as written. */
  text: string;
  sender: string;
  action: Action;
  /** Replaces keys of the content that the action gives. */
  content?: JsonObject;
  time?: number;
  /** The names of the events to cite in place of those that the state offers. */
  citing?: string[];
  alsoCiting?: string[];
}

export type Statement =
  EventStatement | { kind: (typeof KEYWORDS)[number] } | { kind: "reset"; name: string };

/** None for a blank line or a comment, and four for "sets up". */
export function statementsOf(line: string): Statement[] {
  const words = wordsOf(line);
  const [head = [], ...clauses] = words.phrases;
  const isBare = clauses.length === 0 && !words.content;
  if (head.length === 0 && isBare) return [];

  const kind = KEYWORDS.find((keyword) => keyword === head[0]);
  if (kind && head.length === 1 && isBare) return [{ kind }];
  if (kind) throw new RejectedInput(`${quote(kind)} stands alone on its line.`);
  if (head[0] !== "reset") return eventStatements(words);
  const name = match("reset to EVENT…", head)?.map(unquoted).join(" ");
  if (name !== undefined && isBare) return [{ kind: "reset", name }];
  throw new RejectedInput('Write "reset to", and the name of an earlier state event.');
}

function eventStatements({ phrases: [head = [], ...clauses], content }: Words): EventStatement[] {
  const label = /^(\p{L}[\p{L}\d_-]*):$/u.exec(head[0] ?? "")?.[1];
  const [user = "", ...action] = label === undefined ? head : head.slice(1);
  if (action.length === 0) {
    const suggestion = didYouMean(user.replace(/:$/, ""), [...KEYWORDS]);
    throw new RejectedInput(`A line names a user and an action, as in "bob joins".${suggestion}`);
  }
  const sender = userIdOf(user);
  const statement = (words: string[]): EventStatement => ({
    kind: "event",
    text: [user, ...words].join(" "),
    sender,
    action: actionOf(words),
  });

  const [rule] = match(SET_UP, action) ?? [];
  if (rule === undefined) return [{ ...statement(action), label, content, ...clausesOf(clauses) }];
  if (label !== undefined || clauses.length > 0) {
    throw new RejectedInput('"sets up" sends four events, so it takes no label and no clause.');
  }
  return [
    { ...statement(["creates", "the", "room"]), content },
    statement(["joins"]),
    statement(["sets", "levels"]),
    statement(["sets", "the", "join", "rule", "to", joinRuleOf(rule)]),
  ];
}

const JOIN_RULES = ["public", "invite", "knock", "restricted", "knock_restricted"];

function joinRuleOf(word: string): string {
  if (JOIN_RULES.includes(word)) return word;
  throw new RejectedInput(
    `A room is set up as one of ${JOIN_RULES.join(", ")}, not ${quote(word)}.`,
  );
}

type Clauses = Pick<EventStatement, "time" | "citing" | "alsoCiting">;

function clausesOf(phrases: string[][]): Clauses {
  const clauses: Clauses = {};
  for (const words of phrases) {
    const clause = clauseOf(words);
    if (Object.keys(clause).some((key) => key in clauses)) {
      throw new RejectedInput(`${quote(words.join(" "))} repeats a clause.`);
    }
    Object.assign(clauses, clause);
  }
  return clauses;
}

function clauseOf(words: string[]): Clauses {
  const [time] = match("at TIME", words) ?? [];
  if (time !== undefined && /^\d{1,15}$/.test(time)) return { time: Number(time) };
  if (match("citing nothing", words)) return { citing: [] };
  const citing = match("citing EVENT…", words)?.map(unquoted);
  if (citing) return { citing };
  const alsoCiting = match("also citing EVENT…", words)?.map(unquoted);
  if (alsoCiting) return { alsoCiting };
  throw new RejectedInput(
    `After a comma comes "at NUMBER", "citing EVENT…" or "also citing EVENT…", ` +
      `not ${quote(words.join(" "))}. Put text that has a comma in quotes.`,
  );
}
