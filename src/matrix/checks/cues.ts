/** How to tell which schema a Matrix example shows. */
import { commonCues, leadOfInstance } from "../../check/bind/cues.ts";
import { bodySchemaOf } from "../../check/bind/operations.ts";
import { clearWinner, fitOf } from "../../check/bind/shape.ts";
import { atTop, type Binding, type Instance } from "../../check/parsed-example.ts";
import type { CheckContext, Cue } from "../../check/preset.ts";
import type { HttpRequest } from "../../check/read/http.ts";
import { isPlaceholder } from "../../source/json/shorthand.ts";
import {
  isObject,
  type Json,
  type JsonObject,
  listAt,
  objectAt,
  objectEntries,
  stringAt,
  valueAt,
} from "../../source/json-value.ts";
import { nearest } from "../../source/suggest.ts";
import { allOperations } from "../../spec/openapi/apis.ts";
import { isCondition, isPushRule, isRuleset } from "./push-shapes.ts";
import { bind, isEvent, type MatrixSchemas } from "./schemas.ts";

/** An empty list leaves the instance to the next cue. */
type Guess = (instance: Instance, schemas: MatrixSchemas) => Binding[];

const OLD_ROOM_VERSION = /\bvalid\b.{0,100} in (this|these|older|earlier) room versions?\b[^.]*$/;
const TELLING_KEYS = ["type", "content", "msgtype", "errcode", "flows", "rule_id"];
const KNOWN_MEMBERS = ["identifier", "auth", "m.relates_to", "m.mentions"];

/** The schemas describe the newest room version, so they cannot judge what an older one allows. */
const oldRoomVersion: Cue = (instance) =>
  OLD_ROOM_VERSION.test(leadOfInstance(instance)) ? "unchecked" : undefined;

/** An event of unknown type, or a known member on its own, which no guess by shape should claim. */
const boundByParts: Cue = ({ value, isFragment }) => {
  const isKnownMember =
    isFragment && KNOWN_MEMBERS.includes(Object.keys(objectAt(value) ?? {}).join());
  return isKnownMember || isEvent(value) || isPlaceholder(valueAt(value, "content"))
    ? []
    : undefined;
};

const errorResponse: Guess = ({ value }, schemas) => {
  const errcode = valueAt(value, "errcode");
  const asksForAuth = listAt(value, "flows").some((flow) => valueAt(flow, "stages") !== undefined);
  const auth = asksForAuth ? bind(schemas.definition("auth_response")) : [];
  if (errcode === undefined) return auth;
  const special = errcode === "M_LIMIT_EXCEEDED" ? schemas.definition("rate_limited") : undefined;
  return [...auth, ...bind(special ?? schemas.definition("error"), { isOpen: !asksForAuth })];
};

/** A login request and an auth dict take the same types, so only a session or the text tells them apart. */
function authentication(loginRequest: JsonObject | undefined): Guess {
  return (instance, schemas) => {
    const lead = leadOfInstance(instance);
    const hasAuthType = stringAt(instance.value, "type")?.startsWith("m.login.");
    const hasSession = valueAt(instance.value, "session") !== undefined;
    const isAuthDict = /\bauth`? dict/.test(lead)
      ? hasAuthType || hasSession
      : hasAuthType && hasSession;
    if (isAuthDict) return bind(schemas.definition("auth_data"));
    return hasAuthType ? bind(loginRequest, { isOpen: !/\/login\b/.test(lead) }) : [];
  };
}

const event: Guess = ({ value }, schemas) => {
  if (isEvent(value)) return schemas.bindEvent(value);
  const isEnvelope =
    stringAt(value, "event_id") !== undefined &&
    ["unsigned", "content"].some((key) => objectAt(value, key));
  return isEnvelope
    ? bind(schemas.definition("client_event"), { mayOmit: atTop, isOpen: true })
    : [];
};

const message: Guess = ({ value }, schemas) => schemas.bindMessage(value);

const pushRule: Guess = ({ value, parsed }, schemas) => {
  if (isRuleset(value)) return bind(schemas.definition("push_ruleset"));
  if (isCondition(value)) return bind(schemas.definition("push_condition"), { isOpen: true });
  // A proposal may show a user's rule as a client sends it, without what the server adds.
  const mayOmit =
    parsed.isLoose && !stringAt(value, "rule_id")?.startsWith(".") ? atTop : undefined;
  return isPushRule(value) && value.rule_id !== undefined
    ? bind(schemas.definition("push_rule"), { mayOmit })
    : [];
};

/** A receipt's content is a map with no fixed key at the top, so its shape says nothing. */
const receipts: Guess = ({ value }, schemas) => {
  const isReceipt = ([eventId, byType]: [string, JsonObject]): boolean =>
    eventId.startsWith("$") && Object.keys(byType).some((type) => type.startsWith("m.read"));
  return objectEntries(value).some(isReceipt) ? bind(schemas.contentOf("m.receipt", value)) : [];
};

/** The introduction names an event, and the keys are those of its content. */
const namedContent: Guess = (instance, schemas) => {
  const types = leadOfInstance(instance).match(/\bm(\.\w+)+/g) ?? [];
  const contents = types.flatMap<JsonObject>(
    (type) => schemas.contentOf(type, instance.value) ?? [],
  );
  const fits = contents.map((content) => fitOf(instance.value, content));
  return bind(clearWinner(fits.filter(({ declared, foreign }) => declared > 0 && foreign === 0)));
};

/** A slip in the very key that says what an example is must not let it escape its schema. */
function respelt(value: Json): Json {
  if (!isObject(value)) return value;
  const absent = TELLING_KEYS.filter((key) => !Object.hasOwn(value, key));
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [nearest(key, absent, 1) ?? key, member]),
  );
}

/** The old prefix names the same endpoints. */
function withCurrentPrefix(request: HttpRequest): HttpRequest {
  return { ...request, path: request.path.replace(/^(\/_matrix\/client)\/r0\//, "$1/v3/") };
}

export function matrixCues({ spec, schemas: index }: CheckContext, schemas: MatrixSchemas): Cue[] {
  const login = allOperations(spec.apis).find(
    ({ method, path }) => method === "POST" && path.endsWith("/login"),
  );
  const byKeys = [
    errorResponse,
    authentication(login && bodySchemaOf(login)),
    event,
    message,
    pushRule,
    receipts,
  ];
  const asCue =
    (guess: Guess, prepare = (value: Json) => value): Cue =>
    (instance) => {
      const bindings = guess({ ...instance, value: prepare(instance.value) }, schemas);
      return bindings.length > 0 ? bindings : undefined;
    };
  const common = commonCues(spec, index, withCurrentPrefix);
  return [
    common.counterExample,
    oldRoomVersion,
    common.requestLine,
    ...byKeys.map((guess) => asCue(guess)),
    boundByParts,
    ...byKeys.map((guess) => asCue(guess, respelt)),
    asCue(namedContent),
    common.namingKey,
    common.linkedEndpoint,
    common.nearbyDefinition,
    common.heading,
    common.uniqueShape,
  ];
}
