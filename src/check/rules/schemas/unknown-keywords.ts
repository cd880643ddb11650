import { keywords } from "../../../schema/keywords.ts";
import type { Resolver } from "../../../schema/resolver.ts";
import { compareText, isObject, type JsonObject, objectAt } from "../../../source/json-value.ts";
import { keySpan } from "../../../source/origin.ts";
import type { Problem, Report } from "../../../source/problem.ts";
import { spanKey } from "../../../source/source-file.ts";
import { didYouMean, nearest } from "../../../source/suggest.ts";

export const HINTS = new Map(
  Object.entries({
    required: 'List the property\'s name in the "required" of the object that holds it.',
    items: 'For a list whose items differ by position, use "prefixItems".',
    nullable: 'Only OpenAPI 3.0 has it. Elsewhere, put "null" in a list of types.',
    exclusiveMinimum:
      'Since draft 6 and OpenAPI 3.1, it takes the bound itself, in place of "minimum".',
    exclusiveMaximum:
      'Since draft 6 and OpenAPI 3.1, it takes the bound itself, in place of "maximum".',
    additionalItems:
      'Since 2020-12, this is "items" beside "prefixItems". Or name an earlier draft in "$schema".',
    dependencies:
      'Since 2019-09, this is "dependentRequired" or "dependentSchemas". Or name an earlier draft in "$schema".',
    id: 'Since draft 6, this is "$id". If it is a property, move it under "properties".',
    $recursiveRef: 'Since 2020-12, this is "$dynamicRef".',
    discriminator: 'Since OpenAPI 3.0, the name goes under "propertyName".',
  }),
);

/** As `tsType` is: a keyword with a tool's prefix is no slip for that keyword. */
function isPrefixed(name: string): boolean {
  const [, initial = "", rest = ""] = /^[a-z]{2,}([A-Z])(.+)/.exec(name) ?? [];
  return initial.toLowerCase() + rest === nearest(name, keywords.keys());
}

/** JSON Schema allows keywords of one's own, so only what looks like a slip is an error. */
function problemOf(schema: JsonObject, name: string): Problem {
  const value = schema[name];
  const isSchema = isObject(value) && ["type", "description", "allOf"].some((key) => key in value);
  const isWrapper = name === "schema" && isObject(value);
  const advice = isWrapper
    ? 'Remove the "schema" level, and keep what is inside it.'
    : HINTS.get(name);
  const suggestion = advice || isPrefixed(name) ? "" : didYouMean(name, keywords.keys());
  const isProperty = isSchema && !isWrapper && suggestion === "" && name !== "additionalItems";
  const isSlip = isProperty || suggestion !== "" || (advice !== undefined && name !== "id");
  return {
    code: isProperty ? "misplaced-keyword" : "unknown-keyword",
    span: keySpan(schema, name),
    message: `"${name}" is not a schema keyword, so it is ignored.${suggestion}`,
    hint: isProperty ? 'It looks like a property. Move it under "properties".' : advice,
    severity: isSlip ? undefined : "warning",
  };
}

/** From this many on, unknown keywords have one cause. */
const MANY = 4;

export class UnknownKeywords {
  readonly #resolver: Resolver;
  /** By cause, and then by place, since a schema may be met in several copies. */
  readonly #uses = new Map<string, Map<string, Problem>>();

  constructor(resolver: Resolver) {
    this.#resolver = resolver;
  }

  /** Returns false for an object that is no schema at all, so that nothing more need be said of it. */
  collect(schema: JsonObject): boolean {
    const unknown = Object.keys(schema).filter((name) => this.#isUnknown(schema, name));
    const [first] = unknown;
    const known = Object.keys(schema).filter((name) => keywords.has(name));
    if (first === undefined || unknown.length < MANY || unknown.length <= known.length) {
      for (const name of unknown) this.#add(problemOf(schema, name));
      return true;
    }
    const problem = problemOf(schema, first);
    const areProperties = problem.code === "misplaced-keyword";
    this.#add({
      ...problem,
      message: `"${first}" and most other keys here are not schema keywords, so they are ignored.`,
      hint: areProperties
        ? 'They look like properties. Move them under "properties".'
        : 'If this is data, its "$schema" must name the schema that it fits, not a draft.',
    });
    return areProperties;
  }

  report(report: Report): void {
    for (const uses of this.#uses.values()) {
      const problems = [...uses.values()].sort(
        ({ span: left }, { span: right }) =>
          compareText(left.file.path, right.file.path) || left.start - right.start,
      );
      const [first] = problems;
      if (first && problems.length >= MANY) {
        const files = new Set(problems.map(({ span }) => span.file.path)).size;
        const where = files === 1 ? "this file" : `${files} files`;
        const message = `${first.message} It is used ${problems.length} times in ${where}.`;
        report({ ...first, message });
      } else {
        for (const problem of problems) report(problem);
      }
    }
  }

  /** A schema file may keep the targets of its `$ref`s under any key. */
  #isUnknown(schema: JsonObject, name: string): boolean {
    if (keywords.has(name) || name.startsWith("x-")) return false;
    const value = objectAt(schema, name);
    const holdsComponents = name === "components" && isObject(value?.schemas);
    return !value || !(holdsComponents || this.#resolver.holdsTarget(value));
  }

  #add(problem: Problem): void {
    const { span, code, message, severity } = problem;
    // A slip is mended file by file. A keyword of the project's own is one decision.
    const key = `${severity === "warning" ? "" : span.file.path} ${code} ${message}`;
    const uses = this.#uses.get(key) ?? new Map<string, Problem>();
    this.#uses.set(key, uses.set(spanKey(span), problem));
  }
}
