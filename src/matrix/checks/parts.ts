/** What Matrix says about the parts of an example, beyond the schema of the whole. */

import { namesOf } from "../../check/bind/shape.ts";
import type { Binding, Instance } from "../../check/parsed-example.ts";
import { declaredNames, type InstancePart } from "../../schema/applicable.ts";
import { flatten } from "../../schema/flatten.ts";
import { isComposed } from "../../schema/schema-examples.ts";
import { hasPlaceholder } from "../../source/json/shorthand.ts";
import {
  isObject,
  type Json,
  type JsonObject,
  objectAt,
  stringAt,
} from "../../source/json-value.ts";
import { bind, isEvent, type MatrixSchemas } from "./schemas.ts";

const FEDERATION_ENVELOPE = [
  "auth_events",
  "depth",
  "hashes",
  "origin",
  "prev_events",
  "signatures",
];
const CLIENT_ENVELOPE = ["event_id", "origin_server_ts", "room_id", "sender", "unsigned"];

function isEventFile({ parsed: { example } }: Instance): boolean {
  return example.kind === "data" && example.role === "event";
}

/** The content of an event of some other type may have a `msgtype` that means something else. */
function mayBeMessage({ key, parent }: InstancePart): boolean {
  if (key !== "content") return key === undefined || key === "m.new_content";
  const type = stringAt(parent?.value, "type");
  return type === undefined || hasPlaceholder(type);
}

function bindMember(part: InstancePart, value: JsonObject, schemas: MatrixSchemas): Binding[] {
  const { key } = part;
  if (key === "m.mentions") return bind(schemas.definition(key));
  // A reply has neither key.
  const isRelation = key === "m.relates_to" && (value.rel_type ?? value.event_id) !== undefined;
  if (isRelation) return bind(schemas.definition(key), { isOpen: true });
  const isDescribed = declaredNames(part.schemas).length > 0;
  if (isDescribed) return [];
  if (mayBeMessage(part)) return schemas.bindMessage(value);
  if (key === "auth" && (value.type ?? value.session) !== undefined) {
    return bind(schemas.definition("auth_data"));
  }
  const isIdentifier = key === "identifier" && stringAt(value, "type")?.startsWith("m.id.");
  return isIdentifier ? bind(schemas.definition("user_identifier")) : [];
}

export function bindPart(
  part: InstancePart,
  instance: Instance,
  schemas: MatrixSchemas,
): Binding[] {
  const { value, path } = part;
  if (!isObject(value) || isComposed(value)) return [];
  // A file of the event folder is bound by its name, and strictly.
  const isBoundByName = path.length === 0 && isEventFile(instance);
  return isEvent(value) && !isBoundByName
    ? schemas.bindEvent(value)
    : bindMember(part, value, schemas);
}

/** An event may have lost its content to a schema that shows only some of its keys. */
function isEventLike(value: Json | undefined): boolean {
  return (
    isEvent(value ?? null) ||
    (stringAt(value, "type") !== undefined && stringAt(value, "sender") !== undefined)
  );
}

/**
 * Translations such as `name#fr`, and what an event gains on its way. Many schemas describe only some
 * keys of an event that they hold, so it is judged by the richest: the whole client event.
 */
export function isExtensionKey(
  key: string,
  part: InstancePart,
  instance: Instance,
  schemas: MatrixSchemas,
): boolean {
  if (key.includes("#")) return declaredNames(part.schemas).includes(key.replace(/#.*/, ""));
  const richest = schemas.definition("client_event") ?? schemas.definition("room_event") ?? {};
  if (part.key === "unsigned") {
    return namesOf(objectAt(flatten(richest), "properties", "unsigned") ?? {}).includes(key);
  }
  // One schema may serve for an event in a room and for one sent to a device.
  const isSpare = isEventFile(instance) && CLIENT_ENVELOPE.includes(key);
  return (
    isEventLike(part.value) &&
    (isSpare || [...FEDERATION_ENVELOPE, ...namesOf(richest)].includes(key))
  );
}
