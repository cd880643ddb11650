/** Runs claims such as "if `key` is `a`, and `pattern` is `b`, then the following event will match". */
import { leadOf } from "../../check/bind/cues.ts";
import type { ParsedFence } from "../../check/parsed-example.ts";
import { mergeValues } from "../../check/run/names.ts";
import { call, type NamedRunner, record, reportRejection } from "../../check/run/perform.ts";
import { type Excerpt, slice } from "../../source/excerpt.ts";
import { parseInformalJson } from "../../source/json/parse.ts";
import { isObject, type Json, type JsonObject, stringAt } from "../../source/json-value.ts";
import { spanAt } from "../../source/origin.ts";
import type { Span } from "../../source/source-file.ts";
import type { Fence } from "../../spec/example.ts";
import { objectWith } from "../checks/witnesses.ts";
import { CONDITION_KINDS, splitPropertyPath } from "../reference/index.ts";

const CLAIM = /\b(?:following|this) event (?:will|would|does) (not )?match\b/i;
const PARAMETER = /`(key|pattern|value)` is `([^`]*)`/g;
const LIST_INTRODUCTION = /\bvalues\b.*\bwill (not )?match\b.*:\s*$/i;
const THIS_EVENT = "this event";
const LIST_ITEM = /^[\s>]*[-*+]\s+`([^`]+)`/d;
/** Not the sender of any example, because nobody is notified of their own events. */
const READER = "@reader:example.org";

interface Claim {
  name: string;
  event: Json;
  matches: boolean;
  span: Span;
}

function jsonOf(excerpt: Excerpt): Json | undefined {
  const { items, problems } = parseInformalJson(excerpt);
  return problems.length === 0 ? items[0]?.value : undefined;
}

/** The kind whose description the fence is in: the last to stand alone on a line, or in the heading. */
function kindAbove({ context }: Fence): string | undefined {
  const titles = [...context.before.text.matchAll(/^\W*`([\w.]+)`\W*$/gm)].map(
    ([, name = ""]) => name,
  );
  const kind = titles.findLast((name) => CONDITION_KINDS.has(name));
  if (kind !== undefined) return kind;
  return context.previous
    ? kindAbove(context.previous)
    : context.headings.findLast((title) => CONDITION_KINDS.has(title));
}

function conditionOf(fence: Fence, lead: string): JsonObject | undefined {
  const parameters = Object.fromEntries(
    [...lead.matchAll(PARAMETER)].map(([, name, text]) => [name, text]),
  );
  const { key, pattern, value: written } = parameters;
  const kind = kindAbove(fence) ?? (pattern === undefined ? undefined : "event_match");
  if (key === undefined || kind === undefined) return undefined;
  if (pattern !== undefined) return { kind, key, pattern };
  const value = written === undefined ? undefined : jsonOf({ ...fence.content, text: written });
  return value === undefined ? undefined : { kind, key, value };
}

/** The lists under the fence, of other values that will or will not match. */
function listedClaims(
  { context: { after } }: Fence,
  event: JsonObject,
  condition: JsonObject,
): Claim[] {
  const claims: Claim[] = [];
  let matches: boolean | undefined;
  for (const line of after.text.matchAll(/.+/g)) {
    const introduction = LIST_INTRODUCTION.exec(line[0]);
    const [start, end] = LIST_ITEM.exec(line[0])?.indices?.[1] ?? [];
    if (introduction) matches = introduction[1] === undefined;
    else if (start === undefined && /^\S/.test(line[0])) break;
    if (matches === undefined || start === undefined || end === undefined) continue;
    const item = slice(after, line.index + start, line.index + end);
    const value = jsonOf(item);
    if (value === undefined) continue;
    const isMember = condition.kind === "event_property_contains" && !Array.isArray(value);
    const changed = mergeValues(
      event,
      objectWith(String(condition.key), isMember ? [value] : value),
    );
    claims.push({
      name: item.text,
      event: changed,
      matches,
      span: item.spanOf(0, item.text.length),
    });
  }
  return claims;
}

function runClaim(
  { name, event, matches, span }: Claim,
  condition: JsonObject,
  parsed: ParsedFence,
  push: NamedRunner,
): void {
  const rule = {
    rule_id: String(condition.kind),
    default: false,
    enabled: true,
    conditions: [condition],
    actions: ["notify"],
  };
  const input = { rules: { override: [rule] }, event, context: { userId: READER } };
  const outcome = matches ? "matches" : "does not match";
  const run = record(
    parsed,
    call(push, {
      input,
      span,
      name: name === THIS_EVENT ? `This event ${outcome}` : `${name} ${outcome}`,
    }),
  );
  if (!run.output) reportRejection(parsed, run);
  else if ((run.output.ruleId !== null) !== matches) {
    run.passed = false;
    const reason = stringAt(run.output, "trace", "0", "conditions", "0", "reason") ?? "";
    const message =
      `The text says that ${name} ${outcome}, but the evaluator disagrees. ${reason}`.trim();
    parsed.problems.push({
      code: "output-mismatch",
      span,
      message,
      hint: "Correct the example, or the text around it.",
    });
  }
}

export function runConditionClaims(parsed: ParsedFence, push: NamedRunner): void {
  const {
    example: fence,
    instances: [instance],
  } = parsed;
  const lead = leadOf(fence);
  const claim = CLAIM.exec(lead);
  const condition = claim && conditionOf(fence, lead);
  if (!claim || !condition || !instance || !isObject(instance.value)) return;
  const span = spanAt(instance.value, splitPropertyPath(String(condition.key)), instance.span);
  const own = { name: THIS_EVENT, event: instance.value, matches: claim[1] === undefined, span };
  for (const each of [own, ...listedClaims(fence, instance.value, condition)]) {
    runClaim(each, condition, parsed, push);
  }
}
