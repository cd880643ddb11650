/** How to tell which schema a Matrix example shows. */

import { commonCues, leadOfSample } from "../../check/examples/cues.ts";
import type { HttpRequest } from "../../check/examples/http.ts";
import { bodySchemaOf } from "../../check/examples/operations.ts";
import { clearWinner, fitOf } from "../../check/examples/shape.ts";
import { atTop, type Binding, type Sample } from "../../check/examples/subject.ts";
import type { Conventions, Cue, Inquiry } from "../../check/preset.ts";
import { declaredNames, type Part } from "../../schema/applicable.ts";
import { isComposed } from "../../schema/schema-examples.ts";
import { hasPlaceholder, isPlaceholder } from "../../source/json/shorthand.ts";
import {
  isObject,
  type Json,
  type JsonObject,
  jsonEqual,
  listAt,
  objectAt,
  stringAt,
  valueAt,
} from "../../source/json-value.ts";
import { allOperations } from "../../spec/apis.ts";
import { EventSchemas } from "./events.ts";
import { isCondition, isPushRule, isRuleset } from "./push-shapes.ts";

function bind(schema: JsonObject | undefined, traits: Omit<Binding, "schema"> = {}): Binding[] {
  return schema ? [{ schema, ...traits }] : [];
}

/** Leaves the sample to the next cue when this specification has no such schema. */
const orNext = (bindings: Binding[]): Binding[] | undefined =>
  bindings.length > 0 ? bindings : undefined;

/** The schemas describe the newest room version, so they cannot judge what an older one allows. */
const oldRoomVersion: Cue = (sample) => {
  const saysSo = /\bvalid\b.{0,100} in (this|these|older|earlier) room versions?\b[^.]*$/.test(
    leadOfSample(sample),
  );
  return saysSo ? "unchecked" : undefined;
};

/** The old prefix names the same endpoints. */
function withCurrentPrefix(request: HttpRequest): HttpRequest {
  return { ...request, path: request.path.replace(/^(\/_matrix\/client)\/r0\//, "$1/v3/") };
}

/** Stands for any content. */
const FILLER = { key: "value" };

/** Whether it is an event, and not something else that happens to have a `type`. */
function isEvent(value: Json): value is JsonObject {
  return (
    isObject(value) &&
    isObject(value.content) &&
    (typeof value.type === "string" || typeof value.edu_type === "string")
  );
}

/** Redaction, and the removal of state, leave nothing that a schema could require. */
function isEmptied(event: JsonObject): boolean {
  const isRemovedState =
    event.state_key !== undefined && Object.keys(objectAt(event, "content") ?? {}).length === 0;
  return isRemovedState || valueAt(event, "unsigned", "redacted_because") !== undefined;
}

export function matrixCues({
  spec,
  schemas,
}: Inquiry): Required<Pick<Conventions, "cues" | "refine">> {
  const events = new EventSchemas(spec);
  const definition = (name: string): JsonObject | undefined =>
    schemas.inFile(name, "/client-server/");
  const login = allOperations(spec.apis).find(
    ({ method, path }) => method === "POST" && path.endsWith("/login"),
  );

  // Examples of events commonly leave out the envelope, but not what the content requires.
  const eventBinding = (event: JsonObject): Binding[] => {
    if (jsonEqual(event.content, FILLER)) return [];
    return bind(events.ofEvent(event), {
      mayOmit: (path) => path[0] !== "content" || isEmptied(event),
    });
  };

  const errorResponse: Cue = ({ value }) => {
    const errcode = stringAt(value, "errcode");
    const asksForAuth = listAt(value, "flows").some(
      (flow) => valueAt(flow, "stages") !== undefined,
    );
    const errorSchema =
      (errcode === "M_LIMIT_EXCEEDED" ? definition("rate_limited") : undefined) ??
      definition("error");
    const auth = asksForAuth ? bind(definition("auth_response")) : [];
    return orNext([
      ...auth,
      ...(valueAt(value, "errcode") === undefined
        ? []
        : bind(errorSchema, { isOpen: !asksForAuth })),
    ]);
  };

  // A login request and an auth dict take the same types, so only the text tells them apart.
  const authentication: Cue = (sample) => {
    const lead = leadOfSample(sample);
    const hasAuthType = stringAt(sample.value, "type")?.startsWith("m.login.");
    const hasSession = valueAt(sample.value, "session") !== undefined;
    const namesAuthDict = /\bauth`? dict/.test(lead);
    if (namesAuthDict ? hasAuthType || hasSession : hasAuthType && hasSession)
      return orNext(bind(definition("auth_data")));
    return hasAuthType
      ? orNext(bind(login && bodySchemaOf(login), { isOpen: !/\/login\b/.test(lead) }))
      : undefined;
  };

  const event: Cue = ({ value }) => {
    // An event of an unknown type is still an event, and no other cue should claim it.
    if (isEvent(value)) return eventBinding(value);
    if (isPlaceholder(valueAt(value, "content"))) return [];
    const isEnvelope =
      stringAt(value, "event_id") !== undefined &&
      ["unsigned", "content"].some((key) => objectAt(value, key));
    return isEnvelope
      ? orNext(bind(definition("client_event"), { mayOmit: atTop, isOpen: true }))
      : undefined;
  };

  const message: Cue = ({ value }) =>
    stringAt(value, "msgtype")
      ? orNext(bind(events.contentOf("m.room.message", value)))
      : undefined;

  const pushRule: Cue = ({ value }) => {
    if (isRuleset(value)) return orNext(bind(definition("push_ruleset")));
    if (isCondition(value)) return orNext(bind(definition("push_condition"), { isOpen: true }));
    return isPushRule(value) && value.rule_id !== undefined
      ? orNext(bind(definition("push_rule")))
      : undefined;
  };

  // A receipt's content is a map with no fixed key at the top, so its shape says nothing.
  const receipts: Cue = ({ value }) => {
    const entries = Object.entries(objectAt(value) ?? {});
    const isReceipt = ([key, member]: [string, Json]): boolean =>
      key.startsWith("$") &&
      Object.keys(objectAt(member) ?? {}).some((type) => type.startsWith("m.read"));
    return entries.some(isReceipt) ? orNext(bind(events.contentOf("m.receipt", value))) : undefined;
  };

  // The introduction names an event, and the keys are those of its content.
  const namedContent: Cue = (sample) => {
    const types = leadOfSample(sample).match(/\bm(\.\w+)+/g) ?? [];
    const contents = types.flatMap<JsonObject>(
      (type) => events.contentOf(type, sample.value) ?? [],
    );
    const fits = contents.map((content) => fitOf(sample.value, content));
    return orNext(
      bind(clearWinner(fits.filter(({ declared, foreign }) => declared > 0 && foreign === 0))),
    );
  };

  /** By the key that holds it, where no schema of the whole has described it. */
  const memberBinding = (
    { key, parent, schemas: described }: Part,
    value: JsonObject,
  ): Binding[] => {
    if (key === "m.mentions") return bind(definition(key));
    // A reply has neither key.
    if (key === "m.relates_to" && (value.rel_type ?? value.event_id) !== undefined)
      return bind(definition(key), { isOpen: true });
    const isUntypedContent = key === "content" && valueAt(parent?.value, "type") === undefined;
    const isPlaceholderType =
      key === "content" && hasPlaceholder(stringAt(parent?.value, "type") ?? "");
    const mayBeMessage =
      key === undefined || key === "m.new_content" || isUntypedContent || isPlaceholderType;
    const isDescribed = declaredNames(described).length > 0;
    if (isDescribed) return [];
    if (mayBeMessage && typeof value.msgtype === "string")
      return bind(events.contentOf("m.room.message", value));
    if (key === "auth" && (value.type ?? value.session) !== undefined)
      return bind(definition("auth_data"));
    const isIdentifier = key === "identifier" && stringAt(value, "type")?.startsWith("m.id.");
    return isIdentifier ? bind(definition("user_identifier")) : [];
  };

  const refine = (part: Part, { subject: { example } }: Sample): Binding[] => {
    const { value, path } = part;
    if (!isObject(value) || isComposed(value)) return [];
    // A file of the event folder is bound by its name, and strictly.
    const isBoundByName = path.length === 0 && example.kind === "data" && example.role === "event";
    return isEvent(value) && !isBoundByName ? eventBinding(value) : memberBinding(part, value);
  };

  const fragment: Cue = ({ value, isFragment }) => {
    const isKnownMember = ["identifier", "auth", "m.relates_to", "m.mentions"].includes(
      Object.keys(objectAt(value) ?? {}).join(),
    );
    return isFragment && isKnownMember ? [] : undefined;
  };

  const { counterExample, requestLine, ...guesses } = commonCues(spec, schemas, withCurrentPrefix);
  const cues = [
    counterExample,
    oldRoomVersion,
    requestLine,
    errorResponse,
    authentication,
    event,
    message,
    pushRule,
    receipts,
    fragment,
    namedContent,
  ];
  return { cues: [...cues, ...Object.values(guesses)], refine };
}

const FEDERATION_ENVELOPE = [
  "auth_events",
  "depth",
  "hashes",
  "origin",
  "prev_events",
  "signatures",
];
const CLIENT_ENVELOPE = ["event_id", "origin_server_ts", "room_id", "sender", "unsigned"];

/** Translations such as `name#fr`, and the envelope that an event gains on its way. */
export function isExtensionKey(
  key: string,
  { value, schemas }: Part,
  { subject: { example } }: Sample,
): boolean {
  if (key.includes("#")) return declaredNames(schemas).includes(key.replace(/#.*/, ""));
  // One schema may serve for an event in a room and for one sent to a device.
  const isEventFile = example.kind === "data" && example.role === "event";
  return (
    isEvent(value) &&
    (FEDERATION_ENVELOPE.includes(key) || (isEventFile && CLIENT_ENVELOPE.includes(key)))
  );
}
