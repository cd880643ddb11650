/** The events that are run through both versions of the default rules. */
import { mergeValues } from "../../check/run/names.ts";
import type { Version } from "../../diff/change.ts";
import { spelling } from "../../diff/schema/values.ts";
import { isObject, type JsonObject, objectAt, stringAt } from "../../source/json-value.ts";
import { citation } from "../../source/source-file.ts";
import { type DefaultRule, EXAMPLE_USER, forUser } from "../checks/default-rules.ts";
import { candidatesFor } from "../checks/witnesses.ts";

export interface Probe {
  /** Absent for an event that was built to meet a rule. */
  name?: string;
  event: JsonObject;
  context: JsonObject;
}

/** A one-to-one room and a group, since an example event does not say which it is in. */
const ROOM_SIZES = [10, 2];
/** An example event's sender may well be Alice, and one's own events never notify. */
const READER = "@reader:example.org";
/** Of each rule's events, how many are combined with those of other rules. */
const COMBINED = 8;

function probesOf({ examples }: Version): Probe[] {
  return [...examples.values()].flatMap(({ example, value, runs, runner }): Probe[] => {
    const isEvent = isObject(value) && stringAt(value, "type") && objectAt(value, "content");
    if (isEvent && !runner) {
      const isNamed = example.kind === "data" && example.role === "event";
      const name = (isNamed && example.name) || citation(example.span);
      const userId = value.sender === EXAMPLE_USER ? READER : EXAMPLE_USER;
      return ROOM_SIZES.map((memberCount) => ({
        name,
        event: value,
        context: { userId, memberCount },
      }));
    }
    // The runs of a rule's own fence are not examples: they were built to prove it reachable.
    if (stringAt(value, "rule_id")) return [];
    return runs.flatMap(({ runner: used, input, span }) => {
      const [event, context] = [objectAt(input, "event"), objectAt(input, "context")];
      return used === "push" && event && context ? { name: citation(span), event, context } : [];
    });
  });
}

/** The example events of each version. One that both have is named as the first names it. */
export function exampleProbes(...versions: Version[]): Probe[] {
  const probes = new Map<string, Probe>();
  for (const probe of versions.flatMap(probesOf)) {
    const key = spelling([probe.event, probe.context]);
    if (!probes.has(key)) probes.set(key, probe);
  }
  return [...probes.values()];
}

/** Events that meet one rule, then those that meet a changed rule and another, where order decides. */
export function builtProbes(touched: DefaultRule[], all: DefaultRule[]): Probe[] {
  const rules = all.map(({ rule }) => rule);
  const candidates = new Map(
    all.map((entry) => [
      entry,
      candidatesFor(forUser(entry.rule, EXAMPLE_USER), entry.kind, rules),
    ]),
  );
  const few = (entry: DefaultRule): JsonObject[] => candidates.get(entry)?.slice(0, COMBINED) ?? [];
  const others = all.flatMap(few);
  const combined = touched
    .flatMap(few)
    .flatMap((own) => others.map((other) => combine(own, other)));
  const single = [...candidates.values()].flat();
  // A message is the most telling case of a rule that takes any type of event, so it comes first.
  const messages = single.map((input) => combine(input, { event: { type: "m.room.message" } }));
  const inputs = [...messages, ...single, ...combined];
  const distinct = new Map(inputs.map((input) => [spelling(input), input]));
  return [...distinct.values()].map((input) => ({
    event: objectAt(input, "event") ?? {},
    context: objectAt(input, "context") ?? {},
  }));
}

/** An input that meets both rules, if one can: it has the words of both bodies, and a type that was asked for. */
function combine(own: JsonObject, other: JsonObject): JsonObject {
  const merged = objectAt(mergeValues(other, own, "join")) ?? own;
  const event = objectAt(merged, "event") ?? {};
  const body = [own, other].flatMap((input) => stringAt(input, "event", "content", "body") ?? []);
  const type = [own, other].map((input) => stringAt(input, "event", "type")).find(isChosenType);
  const content: JsonObject = body.length > 0 ? { body: [...new Set(body)].join(" ") } : {};
  const patched = mergeValues(event, { type: type ?? event.type ?? null, content }, "join");
  return { ...merged, event: patched };
}

function isChosenType(type: string | undefined): boolean {
  return type !== undefined && !type.startsWith("org.example.");
}
