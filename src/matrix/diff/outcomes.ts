/** Finds the events that notify differently under the new rules. */
import type { Change, Place } from "../../diff/change.ts";
import { groupBy } from "../../diff/pair-up.ts";
import { type Phrase, say } from "../../diff/phrase.ts";
import { spelling } from "../../diff/schema/values.ts";
import { type JsonObject, jsonEqual, objectAt, stringAt } from "../../source/json-value.ts";
import { type DefaultRule, EXAMPLE_USER, forUser, rulesetOf } from "../checks/default-rules.ts";
import { RejectedInput } from "../reference/index.ts";
import { pushRunners } from "../runners/push.ts";
import type { Probe } from "./probes.ts";

interface Difference extends Probe {
  before: JsonObject;
  after: JsonObject;
}

function evaluator(defaults: DefaultRule[]): (probe: Probe) => JsonObject | undefined {
  const ruleset = rulesetOf(defaults);
  return ({ event, context }) => {
    const rules = forUser(ruleset, stringAt(context, "userId") ?? EXAMPLE_USER);
    try {
      const {
        ruleId = null,
        notify = false,
        tweaks,
      } = pushRunners.push.run({ rules, event, context });
      return { ruleId, notify, tweaks: (notify && tweaks) || {} };
    } catch (error) {
      // A malformed rule or example has a diagnostic of its own.
      if (error instanceof RejectedInput) return undefined;
      throw error;
    }
  };
}

function describeOutcome({ notify, tweaks = {} }: JsonObject): Phrase {
  if (!notify) return say`no notification`;
  return jsonEqual(tweaks, {}) ? say`a notification` : say`a notification with ${spelling(tweaks)}`;
}

/** A built event has no name, so it is shown, without what all of them share. */
function placeOf({ name, event, context }: Probe): Place {
  const { sender, room_id, ...telling } = event;
  const part = `in a room of ${Number(context.memberCount)}`;
  const details = { event, context, isBuilt: name === undefined };
  return {
    name: name ?? JSON.stringify(telling),
    part: context.memberCount ? part : undefined,
    details,
  };
}

function changeOf(group: Difference[]): Change[] {
  const [first] = group;
  if (!first) return [];
  const { before, after } = first;
  const winner = ({ ruleId }: JsonObject): string => String(ruleId ?? "no rule");
  const named = [...groupBy(group, ({ name }) => name)].filter(([name]) => name !== undefined);
  const examples = named.flatMap(([, [probe]]) => probe ?? []);
  const rules = new Set([winner(before), winner(after)]);
  return [
    {
      area: "push",
      code: "outcome-changed",
      impact: "notable",
      subject: [...rules].join(" → "),
      message: say`turns ${describeOutcome(before)} into ${describeOutcome(after)}`,
      places: (examples.length > 0 ? examples : [first]).map(placeOf),
      details: { before, after },
    },
  ];
}

/** Built events are many and odd, so each is kept only if it is the first that a changed rule wins or loses. */
function worthShowing(groups: Difference[][], touched: string[]): Difference[][] {
  const unshown = new Set(touched.flatMap((id) => [`lost by ${id}`, `won by ${id}`]));
  const isTouched = (outcome?: JsonObject): boolean => touched.includes(String(outcome?.ruleId));
  const isClear = ([first]: Difference[]): boolean =>
    first?.before.ruleId === first?.after.ruleId ||
    !isTouched(first?.before) ||
    !isTouched(first?.after);
  // An event that passes between two changed rules says little about either, so it comes last.
  return [...groups.filter(isClear), ...groups.filter((group) => !isClear(group))].filter(
    ([first]) => {
      const keys = [`lost by ${first?.before.ruleId}`, `won by ${first?.after.ruleId}`];
      const isNews = keys.map((key) => unshown.delete(key)).includes(true);
      return isNews || first?.name !== undefined;
    },
  );
}

/** One change for each way that a verdict differs, with the example events that show it. */
export function compareOutcomes(
  old: DefaultRule[],
  current: DefaultRule[],
  probes: Probe[],
  touched: string[],
): Change[] {
  const [evaluateOld, evaluateNew] = [evaluator(old), evaluator(current)];
  const differences = probes.flatMap((probe): Difference[] => {
    const [before, after] = [evaluateOld(probe), evaluateNew(probe)];
    if (!before || !after) return [];
    const isSame =
      before.notify === after.notify && jsonEqual(objectAt(before, "tweaks"), after.tweaks);
    return isSame ? [] : [{ ...probe, before, after }];
  });
  const groups = groupBy(differences, ({ before, after }) => spelling([before, after]));
  return worthShowing([...groups.values()], touched).flatMap(changeOf);
}
