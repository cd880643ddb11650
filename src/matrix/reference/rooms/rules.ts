/**
 * The authorisation rules of room versions 1 to 12.
 * @see https://spec.matrix.org/v1.19/rooms/v1/#authorisation-rules
 * @see https://spec.matrix.org/v1.19/rooms/v12/#authorisation-rules
 */
import { serverNameOf } from "../identifiers.ts";
import { type Json, property, quote } from "../json.ts";
import { ROOM_VERSIONS } from "../signing/redaction.ts";
import { authSlots } from "./auth-selection.ts";
import { CREATE, type RoomEvent, slotOf, stateOf, THIRD_PARTY_INVITE } from "./event.ts";
import { hasLevel, senderAgainst, senderMembership } from "./explanations.ts";
import { isUserId } from "./identifiers.ts";
import { membershipRules } from "./membership-rules.ts";
import { powerLevelRules } from "./power-level-rules.ts";
import {
  allow,
  always,
  type Facts,
  type NumberedRule,
  numbered,
  present,
  type Rule,
  type RuleList,
  reject,
  when,
} from "./rule.ts";

export interface VersionRules {
  all: NumberedRule[];
  /** Without the rules on the event's own references, which no change of state can alter. */
  againstState: NumberedRule[];
}

const built = new Map<number, VersionRules>();

export function rulesOf(version: number): VersionRules {
  const known = built.get(version);
  if (known) return known;
  const onReferences = present(referenceRules(version));
  const all = numbered([createRules(version), ...onReferences, ...present(stateRules(version))]);
  const againstState = all.filter((_, index) => index === 0 || index > onReferences.length);
  built.set(version, { all, againstState });
  return { all, againstState };
}

function createRules(version: number): Rule {
  return when("It is a create event.", isOfType(CREATE), [
    reject("The create event has previous events.", ({ event }) => event.prevEvents.length > 0),
    version < 12 &&
      reject(
        "The room ID is not on the sender's server.",
        ({ event, sender }) => !isSameServer(event.roomId, sender),
      ),
    version >= 12 &&
      reject("The create event has a room ID.", ({ event }) => event.roomId !== undefined),
    reject("It names an unknown room version.", ({ event }) => {
      const named = property(event.content, "room_version");
      return named !== undefined && !ROOM_VERSIONS.some((known) => known === named);
    }),
    version < 11 &&
      reject("It names no creator.", ({ event }) => !Object.hasOwn(event.content, "creator")),
    version >= 12 &&
      reject("Its additional creators are not a list of user IDs.", ({ event }) => {
        const creators = property(event.content, "additional_creators");
        if (creators === undefined) return false;
        return !Array.isArray(creators) || !creators.every(isUserIdValue);
      }),
    allow("The create event is well formed.", always),
  ]);
}

function referenceRules(version: number): RuleList {
  const unselected = ({ event, authEvents }: Facts): RoomEvent | undefined => {
    const selected = authSlots(event, version);
    return authEvents.find((cited) => !selected.includes(slotOf(cited)));
  };
  return [
    version >= 12 &&
      reject(
        "The room ID is not that of an accepted create event.",
        ({ room: { create }, rejected }) => !create || rejected.has(create.id),
      ),
    when("Its auth events are examined.", always, [
      reject(
        "Two auth events have the same type and state key.",
        ({ authEvents }) => stateOf(authEvents).size < authEvents.length,
      ),
      reject(
        "It cites an auth event that it has no use for.",
        (facts) => unselected(facts) !== undefined,
        (facts) => `That event is of the type ${quote(unselected(facts)?.type)}.`,
      ),
      reject("It cites an auth event that was rejected.", ({ authEvents, rejected }) =>
        authEvents.some(({ id }) => rejected.has(id)),
      ),
      version < 12 && reject("It does not cite the create event.", ({ room }) => !room.create),
      {
        ...reject("It cites an auth event from another room.", ({ event, authEvents }) =>
          authEvents.some(({ roomId }) => roomId !== event.roomId),
        ),
        // Room version 12 drops the rule above, and leaves its number unused.
        printedAs: 5,
      },
    ]),
  ];
}

function stateRules(version: number): RuleList {
  return [
    reject(
      "The room does not federate, and the sender is on another server.",
      ({ room: { create }, sender }) =>
        property(create?.content, "m.federate") === false && !isSameServer(create?.sender, sender),
    ),
    version < 6 && aliasRules,
    membershipRules(version),
    reject(
      "The sender is not in the room.",
      ({ room, sender }) => room.membershipOf(sender) !== "join",
      senderMembership,
    ),
    when("It offers a third-party invite.", isOfType(THIRD_PARTY_INVITE), [
      {
        text: "Offering a third-party invite takes the invite level.",
        applies: always,
        outcome: ({ room, sender }) => room.levelOf(sender) >= room.levelFor("invite"),
        explain: senderAgainst("invite"),
      },
    ]),
    reject(
      "The sender's level is too low for this type of event.",
      ({ room, event, sender }) => room.requiredLevel(event) > room.levelOf(sender),
      ({ room, event, sender }) =>
        `${hasLevel(room, sender)}, and ${quote(event.type)} takes ${room.requiredLevel(event)}.`,
    ),
    reject(
      'The state key starts with "@" and is not the sender.',
      ({ target, sender }) => target.startsWith("@") && target !== sender,
    ),
    powerLevelRules(version),
    version < 3 && redactionRules,
    allow("No rule stands against the event.", always),
  ];
}

const aliasRules = when("It lists a server's aliases.", isOfType("m.room.aliases"), [
  reject("The aliases have no state key.", ({ event }) => event.stateKey === undefined),
  reject(
    "The state key is not the sender's server.",
    ({ sender, target }) => serverNameOf(sender) !== target,
  ),
  allow("The aliases are those of the sender's server.", always),
]);

const redactionRules = when("It is a redaction.", isOfType("m.room.redaction"), [
  allow(
    "The sender has the redact level.",
    ({ room, sender }) => room.levelOf(sender) >= room.levelFor("redact"),
    senderAgainst("redact"),
  ),
  allow("Its ID is from the same server as the ID that it redacts.", ({ event }) =>
    isSameServer(property(event.pdu, "redacts"), event.id),
  ),
  reject("The sender may not redact another server's event.", always, senderAgainst("redact")),
]);

function isOfType(type: string): (facts: Facts) => boolean {
  return ({ event }) => event.type === type;
}

function isUserIdValue(value: Json): boolean {
  return typeof value === "string" && isUserId(value);
}

function isSameServer(identifier: Json | undefined, other: string): boolean {
  const server = typeof identifier === "string" ? serverNameOf(identifier) : undefined;
  return server !== undefined && server === serverNameOf(other);
}
