/** Tries a new push rule on the message that the sentence above its command describes. */
import { leadOf } from "../../check/bind/cues.ts";
import {
  type Json,
  type JsonObject,
  type JsonPath,
  stringAt,
  valueAt,
} from "../../source/json-value.ts";
import { spanAt } from "../../source/origin.ts";
import type { Span } from "../../source/source-file.ts";
import type { Fence } from "../../spec/example.ts";
import type { Claims, Trial } from "./claims.ts";

export interface NewRule {
  fence: Fence;
  kind: string;
  /** As it is stored. */
  rule: JsonObject;
  /** All the rules of its kind, in order. */
  siblings: JsonObject[];
  /** The request's body, which knows where it is written. */
  body: Json;
  urlSpan: Span;
}

/** What a sentence such as "To suppress notifications for the user `@spam:example.org`" asks. */
interface Purpose {
  ruleId?: string;
  roomId?: string;
  sender?: string;
  words: string[];
  /** The last member count at which the rule applies, and the first at which it does not. */
  members?: [inside: number, outside: number];
  notifies?: boolean;
  hasSound: boolean;
  supersedes: boolean;
}

/** Only the sentence's main verb counts, so that "but not at night" changes nothing. */
const SILENCES = /^To (\w+ a rule (that |which |to )?)?(suppress|mut[ei]|silenc|never\b|not\b)/;
const NOTIFIES =
  /^To (\w+ a rule (that |which |to )?)?(always )?(be |get )?notif|^To \w+ a \w+ sound\b/;
const QUOTED_WORDS = /(?<!\w|(?:sound|called|named|ID|id) (?:of )?)['"‘“]([\w ]+)['"’”]/g;

function purposeOf(lead: string): Purpose {
  const [, count, direction] = /\b(\d+) members or (fewer|less|more)\b/.exec(lead) ?? [];
  const isSilent = SILENCES.test(lead);
  const isLoud = NOTIFIES.test(lead);
  const quoted = /\b(messages?|(key)?words?)\b/.test(lead) ? [...lead.matchAll(QUOTED_WORDS)] : [];
  return {
    ruleId: /\brule\\?_id`? of `([^`]+)`/.exec(lead)?.[1],
    roomId: /`(![^`]+)`/.exec(lead)?.[1],
    sender: /`(@[^`]+)`/.exec(lead)?.[1],
    words: quoted.map(([, words = ""]) => words),
    members: count ? [Number(count), Number(count) + (direction === "more" ? -1 : 1)] : undefined,
    notifies: isSilent === isLoud ? undefined : isLoud,
    hasSound: !isSilent && /\b(specific|custom) sound\b/i.test(lead),
    supersedes: /\bsupersed/i.test(lead),
  };
}

/** Whether the sentence says enough to build a message that the rule has to match. */
function isDescribed({ kind, rule }: NewRule, purpose: Purpose): boolean {
  const hasWords = purpose.words.length > 0;
  // The room's ID on a sender rule, or the user's on a room rule, is the wrong kind of rule.
  if (kind === "room") return purpose.roomId !== undefined || rule.rule_id === purpose.sender;
  if (kind === "sender") return purpose.sender !== undefined || rule.rule_id === purpose.roomId;
  if (kind === "content") return hasWords;
  const conditions = Array.isArray(rule.conditions) ? rule.conditions : [];
  const isCovered = (condition: Json): boolean =>
    stringAt(condition, "kind") === "room_member_count"
      ? purpose.members !== undefined
      : hasWords && stringAt(condition, "key") === "content.body";
  return conditions.length > 0 && conditions.every(isCovered);
}

function pushInput(
  { kind, rule, siblings }: NewRule,
  purpose: Purpose,
  memberCount?: number,
): JsonObject {
  const event = {
    type: "m.room.message",
    room_id: purpose.roomId ?? "!room:example.org",
    sender: purpose.sender ?? "@sender:example.org",
    content: { msgtype: "m.text", body: purpose.words.join(" and ") || "Hello" },
  };
  const context = {
    userId: "@reader:example.org",
    ...(memberCount !== undefined && { memberCount }),
  };
  return { rules: { [kind]: purpose.supersedes ? siblings : [rule] }, event, context };
}

/** The part of the command that kept the rule from deciding. */
function placeOfMiss(created: NewRule, { output }: Trial): Span {
  const { kind, body, urlSpan } = created;
  if (output.ruleId !== null || kind === "room" || kind === "sender") return urlSpan;
  if (kind === "content") return spanAt(body, ["pattern"], urlSpan);
  const tests = valueAt(output, "trace", "0", "conditions");
  const index = Array.isArray(tests) ? tests.findIndex((test) => !valueAt(test, "matched")) : 0;
  return spanAt(body, ["conditions", String(index)], urlSpan);
}

export async function runPurpose(claims: Claims, created: NewRule, stored: Trial): Promise<void> {
  const { fence, rule, body, urlSpan: span } = created;
  const lead = leadOf(fence);
  const purpose = purposeOf(lead);
  const claimAt = fence.context.before.text.trimEnd().length;
  const related = {
    label: "claim",
    span: fence.context.before.spanOf(Math.max(0, claimAt - 1), claimAt),
  };
  if (purpose.ruleId !== undefined && purpose.ruleId !== rule.rule_id) {
    const message = `The text names the rule "${purpose.ruleId}", but the command creates "${rule.rule_id}".`;
    stored.fail(span, message, related);
  }
  if (!/^To\b/.test(lead) || !isDescribed(created, purpose)) return;

  const [inside, outside] = purpose.members ?? [];
  const input = pushInput(created, purpose, inside);
  const trial = await claims.run(fence, "push", { input, span, name: "The message described" });
  if (!trial) return;
  const at = (...path: JsonPath): Span => spanAt(body, path, span);
  const { ruleId, notify } = trial.output;
  if (ruleId !== rule.rule_id) {
    const why =
      ruleId === null ? stringAt(trial.output, "trace", "0", "reason") : `"${ruleId}" comes first.`;
    const message = `This rule does not decide the message that the text describes. ${why}`;
    return trial.fail(placeOfMiss(created, trial), message, related);
  }
  if (purpose.notifies === false && notify) {
    trial.fail(
      at("actions"),
      "The text says that this rule suppresses notifications, but it notifies.",
      related,
    );
  } else if (purpose.notifies && !notify) {
    trial.fail(at("actions"), "The text says that this rule notifies, but it does not.", related);
  } else if (purpose.hasSound && valueAt(trial.output, "tweaks", "sound") === undefined) {
    trial.fail(
      at("actions"),
      "The text says that this rule sets a sound, but it does not.",
      related,
    );
  }
  if (outside === undefined || outside < 0) return;

  const request = {
    input: pushInput(created, purpose, outside),
    span,
    name: `With ${outside} members`,
  };
  const beyond = await claims.run(fence, "push", request);
  if (beyond?.output.ruleId !== rule.rule_id) return;
  const conditions = Array.isArray(rule.conditions) ? rule.conditions : [];
  const index = conditions.findIndex((each) => stringAt(each, "kind") === "room_member_count");
  const message = `This rule also matches in a room of ${outside} members, which the text leaves out.`;
  beyond?.fail(at("conditions", String(index)), message, related);
}
