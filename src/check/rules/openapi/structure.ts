import { subschemas } from "../../../schema/keywords.ts";
import { recursionTarget } from "../../../schema/recursion.ts";
import type { Resolver } from "../../../schema/resolver.ts";
import { type Mismatch, validate } from "../../../schema/validate.ts";
import { isObject, type JsonObject, objectAt, stringAt } from "../../../source/json-value.ts";
import { headOf, keySpan, spanAt, valueSpan } from "../../../source/origin.ts";
import type { Report } from "../../../source/problem.ts";
import { type Span, spanKey } from "../../../source/source-file.ts";
import { nearest } from "../../../source/suggest.ts";
import type { Spec } from "../../../spec/model.ts";
import type { ApiFile } from "../../../spec/openapi/model.ts";
import { officialSchema, TAG_KEYS } from "./official-schemas.ts";
import { belongsInSchema, describeFault, type Fault, rivalKeys } from "./structure-messages.ts";

const SAME_VALUE = /^(allOf|oneOf|anyOf|then|else|dependentSchemas)$/;

/** The keys that a schema allows in any of its cases. */
function fieldsOf(schema: JsonObject): string[] {
  const parts = subschemas(schema).filter(({ keyword }) => SAME_VALUE.test(keyword));
  const inner = [...parts.map((part) => part.schema), recursionTarget(schema)].filter(isObject);
  return [...Object.keys(objectAt(schema, "properties") ?? {}), ...inner.flatMap(fieldsOf)];
}

function faultOf(mismatch: Mismatch, { written, version }: ApiFile): Fault {
  const { path, value, missingKey } = mismatch;
  const isAboutWhole = missingKey !== undefined || rivalKeys(mismatch).length > 0;
  const holder = isAboutWhole ? objectAt(value) : objectAt(written, ...path.slice(0, -1));
  return { mismatch, holder: holder ?? {}, fields: fieldsOf(mismatch.schema), version };
}

const keyOf = ({ mismatch }: Fault): string => mismatch.missingKey ?? mismatch.path.at(-1) ?? "";

const isStray = (fault: Fault): boolean =>
  fault.mismatch.isAboutKey && !fault.fields.includes(keyOf(fault));

/** Whether another fault of the same object explains this one. */
function isConsequence(fault: Fault, other: Fault): boolean {
  const [key, otherKey] = [keyOf(fault), keyOf(other)];
  if (isStray(other)) {
    if (fault.mismatch.missingKey === undefined) return false;
    const isMisplaced = key === "schema" && belongsInSchema(otherKey, other.fields);
    const hasMovedType = key === "type" && otherKey === "schema";
    const isOnlyResponse = key === "default" && other.mismatch.path.at(-2) === "responses";
    return isMisplaced || hasMovedType || isOnlyResponse || nearest(otherKey, other.fields) === key;
  }
  // Until it is known which kind of object this is, nothing can be said of that kind's keys.
  const isTagFault = TAG_KEYS.includes(otherKey) && !other.mismatch.isAboutKey;
  return isTagFault && key !== otherKey && !TAG_KEYS.includes(key) && !isStray(fault);
}

/** The rules on operations say these better, and see inherited parameters too. */
function isLeftToRules(fault: Fault, { operations }: ApiFile): boolean {
  const { mismatch, holder } = fault;
  const key = keyOf(fault);
  if (key === "parameters") return /^(uniqueItems|not|maxContains)$/.test(mismatch.keyword);
  if (key === "tags" && mismatch.path.length === 1) return mismatch.keyword === "uniqueItems";
  if (key !== "required" || holder.in !== "path" || mismatch.keyword === "type") return false;
  const place = spanKey(headOf(holder));
  return operations.some(({ parameters }) =>
    parameters.some((parameter) => spanKey(headOf(parameter)) === place),
  );
}

function spanOf({ mismatch, holder }: Fault, document: JsonObject): Span {
  const rival = rivalKeys(mismatch).at(-1);
  if (rival !== undefined) return keySpan(holder, rival);
  if (mismatch.missingKey === "schema" && stringAt(holder, "name")) {
    return valueSpan(holder, "name");
  }
  return spanAt(document, mismatch.path, headOf(document), mismatch.isAboutKey ? "key" : "value");
}

function isExcused(fault: Fault, resolver: Resolver): boolean {
  const { mismatch, holder } = fault;
  // What a failed `$ref` leaves out has been reported already.
  if (resolver.isIncomplete(mismatch.value) && !mismatch.isAboutKey) {
    return mismatch.missingKey !== undefined || Object.keys(mismatch.value ?? {}).length === 0;
  }
  // A reference may have other keys, which mean nothing.
  const written = objectAt(resolver.writtenOf(holder));
  const isBesideReference = written?.$ref !== undefined && Object.hasOwn(written, keyOf(fault));
  return (isBesideReference && mismatch.isAboutKey) || recursionTarget(holder) !== undefined;
}

/** The faults of each object, once each, although a shared object is met wherever it is used. */
function groupByObject(faults: Fault[], document: JsonObject): Fault[][] {
  const groups = new Map<JsonObject, Map<string, Fault>>();
  for (const fault of faults) {
    const { keyword, missingKey } = fault.mismatch;
    const identity = `${keyword} ${missingKey} ${spanKey(spanOf(fault, document))}`;
    const group = groups.get(fault.holder) ?? new Map<string, Fault>();
    if (!group.has(identity)) group.set(identity, fault);
    groups.set(fault.holder, group);
  }
  return [...groups.values()].map((group) => [...group.values()]);
}

export function checkStructure(file: ApiFile, { data }: Spec, report: Report): void {
  const { written, version } = file;
  const faults = validate(written, officialSchema(version))
    .map((mismatch) => faultOf(mismatch, file))
    .filter((fault) => !isExcused(fault, data.resolver) && !isLeftToRules(fault, file));
  for (const group of groupByObject(faults, written)) {
    const isCause = (fault: Fault): boolean =>
      isStray(fault) || !group.some((other) => other !== fault && isConsequence(fault, other));
    for (const fault of group.filter(isCause)) {
      report({ code: "bad-openapi", span: spanOf(fault, written), message: describeFault(fault) });
    }
  }
}
