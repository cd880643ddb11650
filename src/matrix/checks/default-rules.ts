/** The default push rules are the ones that the specification's pages give. */
import type { ParsedExample, ParsedFence } from "../../check/parsed-example.ts";
import { isParsedFence } from "../../check/parsed-example.ts";
import { isObject, type Json, type JsonObject, stringAt } from "../../source/json-value.ts";
import { RULE_KINDS, type RuleKind } from "../reference/index.ts";

export interface DefaultRule {
  id: string;
  kind: RuleKind;
  rule: JsonObject;
  parsed: ParsedFence;
}

/** The reader whose rules they are, when an example does not say. */
export const EXAMPLE_USER = "@alice:example.org";

function kindUnder(headings: string[]): RuleKind | undefined {
  const names = (heading: string, kind: string): boolean =>
    new RegExp(`\\b${kind}\\b.*\\brules?\\b|^(default )?${kind}s?$`, "i").test(heading);
  return headings
    .toReversed()
    .flatMap((heading) => RULE_KINDS.filter((kind) => names(heading, kind)))[0];
}

/** Each fence that holds one rule whose ID starts with a dot, under a heading that names its kind. */
export function findDefaultRules(parsedExamples: ParsedExample[]): DefaultRule[] {
  return parsedExamples.filter(isParsedFence).flatMap((parsed): DefaultRule[] => {
    const rule = parsed.instances[0]?.value;
    const id = stringAt(rule, "rule_id");
    const isExample = parsed.isLoose || parsed.isTestData || parsed.notation.fails !== undefined;
    if (!isObject(rule) || !id?.startsWith(".") || rule.default === false || isExample) return [];
    const kind = kindUnder(parsed.example.context.headings);
    return kind ? [{ id, kind, rule, parsed }] : [];
  });
}

/** A rule that is given again, on another page, does not count twice. */
export function rulesetOf(defaults: DefaultRule[]): JsonObject {
  const firsts = defaults.filter(
    ({ id }, index) => defaults.findIndex((other) => other.id === id) === index,
  );
  return Object.fromEntries(
    RULE_KINDS.map((kind) => [
      kind,
      firsts.filter((entry) => entry.kind === kind).map(({ rule }) => rule),
    ]),
  );
}

/** Fills the blanks that default rules leave for their user. */
export function forUser<Value extends Json>(value: Value, userId: string): Value {
  const localpart = userId.replace(/^@|:.*/gs, "");
  return JSON.parse(JSON.stringify(value), (_, member: Json) => {
    if (member === "[the user's Matrix ID]") return userId;
    return member === "[the local part of the user's Matrix ID]" ? localpart : member;
  });
}

export function completePushInput(runner: string, input: JsonObject): JsonObject {
  if (runner !== "push" || input.rules === undefined) return input;
  const context = input.context ?? { userId: EXAMPLE_USER };
  // A copy would no longer know where it was written.
  if (!JSON.stringify(input.rules).includes("the user's Matrix ID]")) return { ...input, context };
  return {
    ...input,
    context,
    rules: forUser(input.rules, stringAt(context, "userId") ?? EXAMPLE_USER),
  };
}
