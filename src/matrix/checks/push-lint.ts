/** What the open schemas of push rules cannot say. */

import type { Instance } from "../../check/parsed-example.ts";
import { isIntroduced } from "../../check/validate/proposals.ts";
import type { BareInstancePart } from "../../schema/applicable.ts";
import { listInWords, showValue } from "../../schema/mismatch-message.ts";
import { isComposed } from "../../schema/schema-examples.ts";
import { hasPlaceholder } from "../../source/json/shorthand.ts";
import { asText, isObject, type Json, type JsonObject, listAt } from "../../source/json-value.ts";
import { headOf, valueSpan } from "../../source/origin.ts";
import type { Report } from "../../source/problem.ts";
import type { Span } from "../../source/source-file.ts";
import { didYouMean } from "../../source/suggest.ts";
import {
  CONDITION_KINDS,
  HISTORICAL_ACTIONS,
  isInvertedInterval,
  isTimeZone,
  STRING_ACTIONS,
} from "../reference/index.ts";
import { isCondition, isPushRule } from "./push-shapes.ts";

const TIME_OF_DAY = /^([01]\d|2[0-3]):[0-5]\d$/;

function checkIntervals(condition: JsonObject, report: Report): void {
  const { timezone } = condition;
  if (typeof timezone === "string" && !hasPlaceholder(timezone) && !isTimeZone(timezone)) {
    report({
      code: "bad-condition",
      span: valueSpan(condition, "timezone"),
      message: `"${timezone}" is not an IANA time zone.`,
    });
  }
  for (const interval of listAt(condition, "intervals").filter(isObject)) {
    const [start, end] = listAt(interval, "time_of_day");
    const times = valueSpan(interval, "time_of_day");
    if (isInvertedInterval(interval)) {
      const advice = `Write two intervals: ["${start}", "23:59"] and ["00:00", "${end}"].`;
      report({
        code: "inverted-interval",
        span: times,
        message: `This interval ends before it starts, so it never matches. ${advice}`,
      });
    } else if (
      interval.time_of_day !== undefined &&
      ![start, end].every((time) => TIME_OF_DAY.test(asText(time)))
    ) {
      report({
        code: "bad-condition",
        span: times,
        message: '"time_of_day" must be a start and an end, each as HH:MM.',
      });
    }
    const days = listAt(interval, "day_of_week");
    const wrong = days.findIndex((day) => ![0, 1, 2, 3, 4, 5, 6].includes(day as number));
    if (wrong !== -1) {
      report({
        code: "bad-condition",
        span: valueSpan(days, wrong),
        message: `${showValue(days[wrong])} is not a day. Days run from 0 (Sunday) to 6.`,
      });
    }
  }
}

function checkCondition(condition: JsonObject, { parsed, elided }: Instance, report: Report): void {
  const { kind } = condition;
  if (typeof kind !== "string" || hasPlaceholder(kind)) return;
  const known = CONDITION_KINDS.get(kind);
  if (!known) {
    const suggestion = didYouMean(kind, CONDITION_KINDS.keys());
    const mayBeNew =
      isIntroduced(kind, parsed) || (suggestion === "" && (parsed.isLoose || kind.includes(".")));
    const message = `"${kind}" is not a kind of condition, so it never matches.${suggestion}`;
    if (!mayBeNew) {
      report({ code: "unknown-condition", span: valueSpan(condition, "kind"), message });
    }
    return;
  }
  const needsPair =
    known.stableName === "related_event_match" &&
    (condition.key ?? condition.pattern) !== undefined;
  const missing = [...known.required, ...(needsPair ? ["key", "pattern"] : [])].filter(
    (name) => condition[name] === undefined,
  );
  if (missing.length > 0 && !elided.has(condition) && !parsed.notation.partial) {
    const message = `This "${kind}" condition lacks ${listInWords(
      missing.map((name) => `"${name}"`),
      "and",
    )}.`;
    report({ code: "bad-condition", span: valueSpan(condition, "kind"), message });
  }
  if (
    kind === "room_member_count" &&
    typeof condition.is === "string" &&
    !/^(==|[<>]=?)?\d+$/.test(condition.is) &&
    !hasPlaceholder(condition.is)
  ) {
    const message = `"is" is "${condition.is}", but must be a whole number, with ==, <, >, <= or >= in front if wanted.`;
    report({ code: "bad-condition", span: valueSpan(condition, "is"), message });
  }
  if (known.stableName === "time_and_day") checkIntervals(condition, report);
}

function checkAction(action: Json, span: Span, { parsed }: Instance, report: Report): void {
  const known = [...STRING_ACTIONS, ...HISTORICAL_ACTIONS];
  if (
    isObject(action)
      ? typeof action.set_tweak === "string"
      : typeof action !== "string" || known.includes(action)
  ) {
    return;
  }
  const name = isObject(action)
    ? (Object.keys(action).find((key) => key !== "value") ?? "")
    : asText(action);
  const tweak = /^(?:set_)?(sound|highlight)$/.exec(name)?.[1];
  const suggestion = tweak
    ? ` Did you mean {"set_tweak": "${tweak}"}?`
    : didYouMean(
        name,
        [...known, "set_tweak"].filter((other) => other !== name),
      );
  const mayBeNew =
    isIntroduced(name, parsed) || (suggestion === "" && (parsed.isLoose || name.includes(".")));
  if (!mayBeNew && !hasPlaceholder(name)) {
    report({
      code: "unknown-action",
      span,
      message: `${showValue(action)} is not an action.${suggestion}`,
    });
  }
}

/** Other APIs have an `actions` list too, such as that for account management. */
function isActionList({ key, value, parent }: BareInstancePart, { parsed }: Instance): boolean {
  if (key !== "actions" || !Array.isArray(value)) return false;
  const hasKnownAction = value.some(
    (action) => action === "notify" || (isObject(action) && action.set_tweak !== undefined),
  );
  return (
    isPushRule(parent?.value) ||
    hasKnownAction ||
    /push|notification/.test(parsed.schema?.span.file.path ?? "")
  );
}

export function lintPushRules(part: BareInstancePart, instance: Instance): void {
  const { value, key, path, parent } = part;
  if (key !== "conditions" && key !== "actions" && path.length > 0) return;
  const { problems } = instance.parsed;
  // Where a schema has already objected, once is enough.
  const isSaid = (span: Span): boolean =>
    problems.some((problem) => problem.related && problem.span.start === span.start);
  const report: Report = (problem) => {
    const isRepeat =
      problem.code === "bad-condition" &&
      (isSaid(problem.span) || (isObject(value) && isSaid(headOf(value))));
    // A rule with a mistyped action cannot do what its text says, so that needs no message of its own.
    const claim = problems.findIndex(({ related }) => related?.label === "claim");
    if (problem.code === "unknown-action" && claim !== -1) problems.splice(claim, 1);
    if (!isRepeat) problems.push(problem);
  };
  const isInRule =
    key === "conditions" &&
    Array.isArray(parent?.value) &&
    (isPushRule(parent.parent?.value) || isCondition(value));
  if (
    isObject(value) &&
    !isComposed(value) &&
    (isInRule || (path.length === 0 && isCondition(value)))
  ) {
    checkCondition(value, instance, report);
  }
  if (isActionList(part, instance)) {
    const actions = listAt(value);
    for (const [index, action] of actions.entries()) {
      checkAction(action, valueSpan(actions, index), instance, report);
    }
  }
}
