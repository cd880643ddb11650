/** The authorisation rules for `m.room.member` events. */
import { serverNameOf } from "../identifiers.ts";
import { type Json, property, quote, without } from "../json.ts";
import { redactEvent } from "../signing/redaction.ts";
import { verifyEntity } from "../signing/sign-json.ts";
import { AUTHORISER } from "./auth-selection.ts";
import { MEMBER, membershipIn } from "./event.ts";
import {
  hasLevel,
  joinRule,
  membershipInWords,
  senderAgainst,
  senderAgainstTarget,
  senderMembership,
  targetMembership,
} from "./explanations.ts";
import type { LevelName } from "./room.ts";
import { allow, always, type Facts, type Rule, reject, when } from "./rule.ts";
import { thirdPartyInviteRules } from "./third-party-invite-rules.ts";

export function membershipRules(version: number): Rule {
  return when("It sets a membership.", ({ event }) => event.type === MEMBER, [
    reject(
      "It lacks a state key or a membership.",
      ({ event }) => event.stateKey === undefined || membershipIn(event) === undefined,
    ),
    version >= 8 &&
      when("It names a user who authorised it.", (facts) => authoriserOf(facts) !== undefined, [
        reject(
          "Keys were given, and the authorising user's server has not signed it.",
          (facts) => !isSignedForAuthoriser(facts),
        ),
      ]),
    joinRules(version),
    inviteRules,
    leaveRules(version),
    banRules,
    version >= 7 && knockRules(version),
    reject(
      "The room version has no such membership.",
      always,
      ({ event }) => `It is ${quote(membershipIn(event))}.`,
    ),
  ]);
}

function joinRules(version: number): Rule {
  const byInvite = version >= 7 ? ["invite", "knock"] : ["invite"];
  const restricted = version >= 10 ? ["restricted", "knock_restricted"] : ["restricted"];
  return when("It is a join.", sets("join"), [
    allow(
      "The creator joins straight after the create event.",
      ({ event: { prevEvents }, room, target }) =>
        prevEvents.length === 1 && prevEvents[0] === room.create?.id && target === room.creator,
    ),
    reject(
      "The sender joins on behalf of someone else.",
      ({ sender, target }) => sender !== target,
    ),
    reject("The sender is banned.", senderIs("ban")),
    allow(
      "The room admits by invitation, and the sender is invited or already in it.",
      (facts) => isOneOf(facts.room.joinRule, byInvite) && senderIs("invite", "join")(facts),
    ),
    version >= 8 &&
      when("The room is restricted.", ({ room }) => isOneOf(room.joinRule, restricted), [
        allow("The sender is invited or already in the room.", senderIs("invite", "join")),
        reject(
          "No member who may invite has authorised the join.",
          (facts) => !isAuthorised(facts),
          explainAuthoriser,
        ),
        allow("A member who may invite has authorised the join.", always, explainAuthoriser),
      ]),
    allow("The room is public.", ({ room }) => room.joinRule === "public"),
    reject(
      "Nothing admits the sender.",
      always,
      (facts) => `${joinRule(facts)} ${senderMembership(facts)}`,
    ),
  ]);
}

const senderIsOutside = reject(
  "The sender is not in the room.",
  (facts) => !senderIs("join")(facts),
  senderMembership,
);

const inviteRules = when("It is an invite.", sets("invite"), [
  thirdPartyInviteRules,
  senderIsOutside,
  reject(
    "The target is already in the room, or banned.",
    ({ room, target }) => isOneOf(room.membershipOf(target), ["join", "ban"]),
    targetMembership,
  ),
  allow("The sender has the invite level.", reaches("invite"), senderAgainst("invite")),
  reject("The sender is below the invite level.", always, senderAgainst("invite")),
]);

function leaveRules(version: number): Rule {
  const leavable = version >= 7 ? ["invite", "join", "knock"] : ["invite", "join"];
  return when("It is a leave, a kick or an unban.", sets("leave"), [
    {
      text: `Users leave of their own accord, from one of: ${leavable.join(", ")}.`,
      applies: ({ sender, target }) => sender === target,
      outcome: senderIs(...leavable),
      explain: senderMembership,
    },
    senderIsOutside,
    reject(
      "The target is banned, and the sender is below the ban level.",
      (facts) => facts.room.membershipOf(facts.target) === "ban" && !reaches("ban")(facts),
      senderAgainst("ban"),
    ),
    allow(
      "The sender has the kick level and outranks the target.",
      (facts) => reaches("kick")(facts) && outranksTarget(facts),
      senderAgainstTarget("kick"),
    ),
    reject(
      "The sender is below the kick level, or does not outrank the target.",
      always,
      senderAgainstTarget("kick"),
    ),
  ]);
}

const banRules = when("It is a ban.", sets("ban"), [
  senderIsOutside,
  allow(
    "The sender has the ban level and outranks the target.",
    (facts) => reaches("ban")(facts) && outranksTarget(facts),
    senderAgainstTarget("ban"),
  ),
  reject(
    "The sender is below the ban level, or does not outrank the target.",
    always,
    senderAgainstTarget("ban"),
  ),
]);

function knockRules(version: number): Rule {
  const knockable = version >= 10 ? ["knock", "knock_restricted"] : ["knock"];
  return when("It is a knock.", sets("knock"), [
    reject("The room takes no knocks.", ({ room }) => !isOneOf(room.joinRule, knockable), joinRule),
    reject(
      "The sender knocks on behalf of someone else.",
      ({ sender, target }) => sender !== target,
    ),
    allow(
      "The sender is not banned, invited or already in the room.",
      (facts) => !senderIs("ban", "invite", "join")(facts),
    ),
    reject("The sender is banned, invited or already in the room.", always, senderMembership),
  ]);
}

function isOneOf(value: Json | undefined, choices: string[]): boolean {
  return typeof value === "string" && choices.includes(value);
}

function sets(membership: string): (facts: Facts) => boolean {
  return ({ event }) => membershipIn(event) === membership;
}

function senderIs(...memberships: string[]): (facts: Facts) => boolean {
  return ({ room, sender }) => isOneOf(room.membershipOf(sender), memberships);
}

function reaches(name: LevelName): (facts: Facts) => boolean {
  return ({ room, sender }) => room.levelOf(sender) >= room.levelFor(name);
}

function outranksTarget({ room, sender, target }: Facts): boolean {
  return room.levelOf(target) < room.levelOf(sender);
}

function authoriserOf({ event }: Facts): Json | undefined {
  return property(event.content, AUTHORISER);
}

function isAuthorised(facts: Facts): boolean {
  const { room } = facts;
  const authoriser = authoriserOf(facts);
  if (typeof authoriser !== "string" || room.membershipOf(authoriser) !== "join") return false;
  return room.levelOf(authoriser) >= room.levelFor("invite");
}

function explainAuthoriser(facts: Facts): string {
  const { room } = facts;
  const authoriser = authoriserOf(facts);
  if (typeof authoriser !== "string") return "The event names nobody.";
  if (room.membershipOf(authoriser) !== "join") return membershipInWords(room, authoriser);
  return `${hasLevel(room, authoriser)}, and the invite level is ${room.levelFor("invite")}.`;
}

function isSignedForAuthoriser(facts: Facts): boolean {
  const { event, room, keys } = facts;
  if (!keys) return true;
  const authoriser = authoriserOf(facts);
  const server = typeof authoriser === "string" ? serverNameOf(authoriser) : undefined;
  if (server === undefined) return false;
  // In the room versions that have this rule, the ID is no part of what a server signs.
  const signed = redactEvent(without(event.pdu, ["event_id"]), String(room.version));
  return verifyEntity(signed, server, keys).valid;
}
