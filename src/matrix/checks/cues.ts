/** How to tell which schema a Matrix example shows. */
import { commonCues, leadOfSample } from "../../check/examples/cues.ts";
import type { HttpRequest } from "../../check/examples/http.ts";
import { bodySchemaOf } from "../../check/examples/operations.ts";
import type { Binding, Sample } from "../../check/examples/subject.ts";
import type { Conventions, Cue, Inquiry } from "../../check/preset.ts";
import type { Part } from "../../schema/applicable.ts";
import { isComposed } from "../../schema/schema-examples.ts";
import {
  isObject,
  type Json,
  type JsonObject,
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
const oldRoomVersion: Cue = (sample) =>
  /\bvalid\b[^.:]*(\.\w[^.:]*)* in (this|these|older|earlier) room versions?\b/.test(
    leadOfSample(sample),
  )
    ? []
    : undefined;

/** Old and unstable prefixes name the same endpoints. */
function withCurrentPrefix(request: HttpRequest): HttpRequest {
  return { ...request, path: request.path.replace(/^(\/_matrix\/client)\/r0\//, "$1/v3/") };
}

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
  const eventBinding = (event: JsonObject): Binding[] =>
    bind(events.ofEvent(event), { mayOmit: isEmptied(event) ? "anywhere" : "here" });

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
    if (isEvent(value)) return orNext(eventBinding(value));
    const isEnvelope =
      stringAt(value, "event_id") !== undefined &&
      ["unsigned", "content"].some((key) => objectAt(value, key));
    return isEnvelope
      ? orNext(bind(definition("client_event"), { mayOmit: "here", isOpen: true }))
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

  const refine = (part: Part, { subject }: Sample): Binding[] => {
    const { value, key, path } = part;
    if (!isObject(value) || isComposed(value)) return [];
    // A file of the event folder is bound by its name, and strictly.
    const isBoundByName =
      path.length === 0 && subject.example.kind === "data" && subject.example.role === "event";
    if (isEvent(value) && !isBoundByName) return eventBinding(value);
    if (key === "m.mentions") return bind(definition("m.mentions"));
    // A reply has neither key.
    if (key === "m.relates_to" && (value.rel_type ?? value.event_id) !== undefined)
      return bind(definition(key), { isOpen: true });
    if (part.schemas.length > 0 && key !== "m.new_content") {
      const isSentMessage =
        path.length === 0 && typeof value.msgtype === "string" && subject.example.kind === "data";
      return isSentMessage ? bind(events.contentOf("m.room.message", value)) : [];
    }
    if (key === "m.new_content" && value.msgtype !== undefined)
      return bind(events.contentOf("m.room.message", value));
    if (key === "content" && typeof value.msgtype === "string")
      return bind(events.contentOf("m.room.message", value));
    if (key === "auth" && (value.type ?? value.session) !== undefined)
      return bind(definition("auth_data"));
    return key === "identifier" && stringAt(value, "type")?.startsWith("m.id.")
      ? bind(definition("user_identifier"))
      : [];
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
  ];
  return { cues: [...cues, ...Object.values(guesses)], refine };
}

/** Keys that any event's content may hold, namespaced keys, and translations such as `name#fr`. */
export function isExtensionKey(key: string, declared: string[]): boolean {
  return (
    /^[\w-]+(\.[\w-]+)+$/.test(key) ||
    (key.includes("#") && declared.includes(key.replace(/#.*/, "")))
  );
}
