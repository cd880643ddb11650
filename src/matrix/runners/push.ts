import { type Json, listAt } from "../../source/json-value.ts";
import {
  evaluatePushRules,
  type PushRule,
  RULE_KINDS,
  type RuleKind,
  type Ruleset,
  setPushRule,
} from "../reference/index.ts";
import {
  anything,
  boolean,
  defineRunner,
  expected,
  integer,
  jsonField,
  listOf,
  mapOf,
  nullable,
  object,
  optional,
  optionalField,
  type Reader,
  shape,
  shapeField,
  slipsFor,
  string,
  textField,
} from "./fields.ts";

/** The furthest from the epoch that a JavaScript date can be. */
const MAX_TIME = 8.64e15;

const ruleBody = {
  conditions: nullable(listOf(anything)),
  pattern: optional(anything),
  actions: listOf(anything),
};

const rule: Reader<PushRule> = shape({
  rule_id: string,
  default: optional(boolean),
  enabled: optional(boolean),
  ...ruleBody,
});

const ruleKind: Reader<RuleKind> = (value, where) =>
  RULE_KINDS.find((kind) => kind === value) ??
  expected(`one of ${RULE_KINDS.join(", ")}`, value, where);

const ruleset: Reader<Ruleset> = (value, where) => {
  // A misspelt kind would otherwise pass for a ruleset in which nothing matches.
  for (const kind of Object.keys(object(value, where))) ruleKind(kind, `each key of ${where}`);
  return mapOf(listOf(rule))(value, where);
};

const RULE_KEYS = ["rule_id", "default", "enabled", ...Object.keys(ruleBody)];
const EVENT_KEYS = ["type", "sender", "content", "state_key", "room_id"];

/** A rule whose `conditions` are misspelt has none, and so matches everything. */
const rules = {
  ...jsonField(ruleset),
  unreadKeys: (value: Json | undefined) =>
    RULE_KINDS.flatMap((kind) =>
      listAt(value, kind).flatMap((rule, index) => slipsFor(RULE_KEYS, rule, [kind, `${index}`])),
    ),
};

const context = shapeField({
  userId: string,
  displayName: nullable(string),
  memberCount: nullable(integer(0, Number.MAX_SAFE_INTEGER)),
  powerLevels: nullable(object),
  creators: nullable(listOf(string)),
  relatedEvents: nullable(mapOf(object)),
  now: nullable(integer(-MAX_TIME, MAX_TIME)),
});

export const pushRunners = {
  push: defineRunner({
    inputs: {
      rules,
      event: { ...jsonField(object), unreadKeys: (value) => slipsFor(EVENT_KEYS, value) },
      context,
    },
    mainInput: "event",
    outputs: ["ruleId", "notify", "tweaks"],
    run: ({ rules, event, context }) => evaluatePushRules(rules, event, context),
  }),

  "set-push-rule": defineRunner({
    inputs: {
      rules,
      kind: { ...textField, read: ruleKind },
      ruleId: textField,
      body: { ...jsonField(shape(ruleBody)), unreadKeys: (value) => slipsFor(RULE_KEYS, value) },
      before: optionalField(textField),
      after: optionalField(textField),
    },
    mainInput: "body",
    outputs: ["rule", "order"],
    run({ rules, ...request }) {
      const updated = setPushRule(rules, request)[request.kind] ?? [];
      return {
        rule: updated.find((each) => each.rule_id === request.ruleId) ?? null,
        order: updated.map((each) => each.rule_id),
      };
    },
  }),
};
