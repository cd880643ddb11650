import { hasType } from "../../../schema/assertions.ts";
import {
  compilePattern,
  hasShape,
  isForeignPattern,
  keywords,
  type Shape,
  TYPE_NAMES,
  typesOf,
} from "../../../schema/keywords.ts";
import { showValue, typeInWords } from "../../../schema/mismatch-message.ts";
import { dialectNamed } from "../../../schema/read/dialects.ts";
import {
  asText,
  type JsonObject,
  listAt,
  objectAt,
  stringAt,
  typeName,
} from "../../../source/json-value.ts";
import { keySpan, valueSpan } from "../../../source/origin.ts";
import type { Report } from "../../../source/problem.ts";
import { didYouMean } from "../../../source/suggest.ts";
import { HINTS } from "./unknown-keywords.ts";

const SHAPES_IN_WORDS: Partial<Record<Shape, string>> = {
  schema: "a schema",
  schemas: "a list of schemas",
  "schema map": "a map of schemas",
  strings: "a list of names",
  count: "a whole number, zero or more",
  divisor: "a number above zero",
  pattern: "a valid regular expression",
};

function checkType(schema: JsonObject, report: Report): void {
  const wrong = [schema.type]
    .flat()
    .find((type) => typeof type !== "string" || !TYPE_NAMES.includes(type));
  const itemType = typeof wrong === "string" ? /^(?:(\w+)\[\]|\[(\w+)\])$/.exec(wrong) : null;
  const suggestion =
    wrong === null ? ' Did you mean "null", in quotes?' : didYouMean(asText(wrong), TYPE_NAMES);
  report({
    code: "bad-schema",
    span: valueSpan(schema, "type"),
    message: `${showValue(wrong ?? schema.type)} is not a type.${itemType ? "" : suggestion}`,
    hint: itemType
      ? `Write "type: array", with "items: {type: ${itemType[1] ?? itemType[2]}}".`
      : `The types are ${TYPE_NAMES.join(", ")}.`,
  });
}

function checkPlace(schema: JsonObject, name: string, appliesTo: string, report: Report): void {
  const types = typesOf(schema).map((type) => (type === "integer" ? "number" : type));
  if (types.length === 0 || types.includes(appliesTo) || !hasShape(schema.type ?? null, "type")) {
    return;
  }
  report({
    code: "misplaced-keyword",
    span: keySpan(schema, name),
    message: `"${name}" applies to ${typeInWords(appliesTo)}, so it has no effect on ${typeInWords(typesOf(schema)[0] ?? "")}.`,
    hint: types.includes("array") ? 'If it is about the items, move it under "items".' : undefined,
  });
}

function checkMembers(schema: JsonObject, name: string, report: Report): void {
  const members = objectAt(schema, name) ?? {};
  for (const [key, member] of Object.entries(members)) {
    const span = keySpan(members, key);
    if (name === "patternProperties" && !compilePattern(key)) {
      report({
        code: "bad-schema",
        span,
        message: `${showValue(key)} is not a valid regular expression.`,
      });
    } else if (!hasShape(member, "schema") && key !== "$ref") {
      const isKeyword = keywords.has(key);
      const advice = isKeyword ? ` Is it a keyword that belongs beside "${name}"?` : "";
      const message = `"${key}" under "${name}" is ${typeInWords(typeName(member))}, but must be a schema.${advice}`;
      report({ code: isKeyword ? "misplaced-keyword" : "bad-schema", span, message });
    }
  }
}

function checkEnum(schema: JsonObject, report: Report): void {
  const types = hasShape(schema.type ?? null, "type") ? typesOf(schema) : [];
  const values = listAt(schema, "enum");
  const index = types.length === 0 ? -1 : values.findIndex((value) => !hasType(value, types));
  if (index === -1) return;
  const isAboutItems = types.includes("array");
  report({
    code: isAboutItems ? "misplaced-keyword" : "bad-schema",
    span: valueSpan(values, index),
    message: `${showValue(values[index])} is in "enum" but is not ${typeInWords(types[0] ?? "")}, so nothing can match it.`,
    hint: isAboutItems
      ? 'If it is about the items, move "enum" under "items".'
      : "Quote the value, or correct the type.",
  });
}

function checkRepeats(schema: JsonObject, name: string, report: Report): void {
  const names = listAt(schema, name);
  const index = names.findIndex((each, at) => names.indexOf(each) < at);
  if (index === -1) return;
  report({
    code: "bad-schema",
    span: valueSpan(names, index),
    message: `${showValue(names[index])} is in "${name}" twice.`,
    hint: "Remove one, or correct it if another name was meant.",
  });
}

function checkDependencies(schema: JsonObject, report: Report): void {
  const dependencies = objectAt(schema, "dependentRequired") ?? {};
  for (const [key, names] of Object.entries(dependencies)) {
    if (hasShape(names, "strings")) continue;
    const message = `What "${key}" depends on is ${showValue(names)}, but must be a list of names.`;
    report({ code: "bad-schema", span: keySpan(dependencies, key), message });
  }
}

function checkDiscriminator(schema: JsonObject, report: Report): void {
  const discriminator = objectAt(schema, "discriminator");
  if (!discriminator || stringAt(discriminator, "propertyName") !== undefined) return;
  const message = '"discriminator" has no "propertyName", so it selects nothing.';
  report({ code: "bad-schema", span: keySpan(schema, "discriminator"), message });
}

/** Keywords that do nothing without one of some others. */
const COMPANIONS: [string, string[]][] = [
  ["if", ["then", "else", "unevaluatedProperties", "unevaluatedItems"]],
  ["then", ["if"]],
  ["else", ["if"]],
  ["minContains", ["contains"]],
  ["maxContains", ["contains"]],
];

function checkCompanions(schema: JsonObject, report: Report): void {
  for (const [name, companions] of COMPANIONS) {
    if (schema[name] === undefined || companions.some((other) => other in schema)) continue;
    const message = `"${name}" has no effect without "${companions[0]}" beside it.`;
    report({ code: "ignored-keyword", span: keySpan(schema, name), message });
  }
}

export function checkDialectName(holder: JsonObject, key: string, report: Report): void {
  const address = stringAt(holder, key);
  if (address === undefined || dialectNamed(address)) return;
  const message = `specproof does not know the dialect "${address}", and reads its keywords as if none were named.`;
  report({ code: "unknown-dialect", span: valueSpan(holder, key), message });
}

/** Keywords that validators would ignore without a word. They are in 2020-12's spelling by now. */
export function checkKeywords(schema: JsonObject, report: Report): void {
  for (const [name, value] of Object.entries(schema)) {
    const keyword = keywords.get(name);
    if (!keyword) continue;
    if (hasShape(value, keyword.shape)) {
      if (keyword.appliesTo) checkPlace(schema, name, keyword.appliesTo, report);
      if (keyword.shape === "schema map") checkMembers(schema, name, report);
    } else if (name === "type") checkType(schema, report);
    else if (name === "pattern" && typeof value === "string" && isForeignPattern(value)) {
      report({
        code: "ignored-keyword",
        span: keySpan(schema, name),
        message: `${showValue(value)} is in the syntax of another language than JavaScript, so it is not applied.`,
        hint: "JSON Schema asks for the regular expressions of ECMA-262.",
      });
    } else {
      const wanted = SHAPES_IN_WORDS[keyword.shape] ?? typeInWords(keyword.shape);
      const message = `"${name}" is ${showValue(value)}, but must be ${wanted}.`;
      report({ code: "bad-schema", span: keySpan(schema, name), message, hint: HINTS.get(name) });
    }
  }
  checkEnum(schema, report);
  checkRepeats(schema, "required", report);
  checkRepeats(schema, "type", report);
  checkDependencies(schema, report);
  checkDiscriminator(schema, report);
  checkCompanions(schema, report);
  checkDialectName(schema, "$schema", report);
}
