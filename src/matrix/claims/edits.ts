/** An event, an edit of it, and perhaps the result; or an event with its edit bundled. */
import { leadOf } from "../../check/bind/cues.ts";
import type { Instance, ParsedFence } from "../../check/parsed-example.ts";
import { compareOutput } from "../../check/run/compare.ts";
import { mergeValues } from "../../check/run/names.ts";
import { isObject, type JsonObject, objectAt, stringAt, valueAt } from "../../source/json-value.ts";
import { spanAt } from "../../source/origin.ts";
import type { Span } from "../../source/source-file.ts";
import { only } from "../reference/json.ts";
import { clientRunners } from "../runners/client.ts";
import { type Claims, isPlaceholder, type Trial } from "./claims.ts";

const RUNNER = "apply-edit";
const SAYS_RESULT = /\b(?:end )?result is\b|\bresults? in\b/i;
const SAYS_EDIT = /\b(?:an|this|following) (?:edit|replacement)\b/i;
const SAYS_NOT_APPLIED = /\b(?:invalid|not valid|ignored?|cannot|must not|no effect)\b/i;

/** What an original and its edit must share. Examples leave these out as irrelevant. */
const SHARED_KEYS = ["room_id", "sender", "type"];
const RELATION = ["content", "m.relates_to"];

interface Shown {
  parsed: ParsedFence;
  instance: Instance;
  event: JsonObject;
}

function eventIn(parsed: ParsedFence | undefined): Shown | undefined {
  const instance = parsed?.instances[0];
  const event = instance?.value;
  if (!parsed || !instance || !isObject(event) || !isObject(event.content)) return undefined;
  return { parsed, instance, event };
}

function isEdit(event: JsonObject): boolean {
  const hasNewContent = valueAt(event, "content", "m.new_content") !== undefined;
  return hasNewContent || stringAt(event, ...RELATION, "rel_type") === "m.replace";
}

export async function runEdits(claims: Claims): Promise<void> {
  const following = new Map(claims.fences.map((fence) => [fence.context.previous, fence]));
  for (const fence of claims.fences) {
    const shown = eventIn(claims.read(fence));
    if (!shown) continue;
    const bundled = objectAt(shown.event, "unsigned", "m.relations", "m.replace");
    if (bundled?.content && shown.event.event_id)
      await runEdit(claims, shown, { ...shown, event: bundled });

    if (!isEdit(shown.event)) continue;
    const original = eventIn(claims.read(fence.context.previous));
    if (!original?.event.event_id || isEdit(original.event)) continue;
    const lead = leadOf(fence);
    const next = following.get(fence);
    const result = next && SAYS_RESULT.test(leadOf(next)) ? eventIn(claims.read(next)) : undefined;
    if (SAYS_NOT_APPLIED.test(lead) || !(result || SAYS_EDIT.test(lead))) continue;
    const trial = await runEdit(claims, original, shown);
    if (trial && result) expectResult(trial, original.event, result);
  }
}

/** Claims that the edit is valid, and gives the run in which it is applied. */
async function runEdit(claims: Claims, original: Shown, edit: Shown): Promise<Trial | undefined> {
  const ids = [original.event.event_id, valueAt(edit.event, ...RELATION, "event_id")];
  const isOpaque = edit.event.type === "m.room.encrypted";
  if (isOpaque || ids.some((id) => typeof id === "string" && isPlaceholder(id))) return undefined;

  const shared = { ...only(edit.event, SHARED_KEYS), ...only(original.event, SHARED_KEYS) };
  const run = (replacement: JsonObject, name?: string): Promise<Trial | undefined> => {
    const input = { original: { ...shared, ...original.event }, replacements: [replacement] };
    return claims.run(edit.parsed.example, RUNNER, { input, span: edit.instance.span, name });
  };
  const faultOf = (trial: Trial | undefined): string | undefined =>
    stringAt(trial?.output, "trace", "0", "outcome") === "ignored"
      ? stringAt(trial?.output, "trace", "0", "reason")
      : undefined;

  const replacement = { ...shared, ...edit.event };
  const trial = await run(replacement);
  if (!trial) return undefined;
  original.parsed.runner = RUNNER;
  const fault = faultOf(trial);
  if (fault === undefined) return trial;
  const related = {
    label: "original",
    span: spanAt(original.event, ["event_id"], original.instance.span),
  };
  trial.fail(placeOfFault(original, edit), `This edit would be ignored. ${fault}`, related);

  // A slip in the relation need not keep the result from being checked.
  const relation = { rel_type: "m.replace", event_id: original.event.event_id ?? null };
  const mended = mergeValues(replacement, { content: { "m.relates_to": relation } });
  if (!isObject(mended) || original.parsed === edit.parsed) return undefined;
  const retrial = await run(mended, "With its relation corrected");
  return faultOf(retrial) === undefined ? retrial : undefined;
}

function placeOfFault({ event: original }: Shown, { event, instance }: Shown): Span {
  const differs = (key: string): boolean =>
    key in event && key in original && event[key] !== original[key];
  const suspects: [isAtFault: boolean, path: string[]][] = [
    [stringAt(event, ...RELATION, "rel_type") !== "m.replace", [...RELATION, "rel_type"]],
    [stringAt(event, ...RELATION, "event_id") !== original.event_id, [...RELATION, "event_id"]],
    ...SHARED_KEYS.map((key): [boolean, string[]] => [differs(key), [key]]),
    ["state_key" in event, ["state_key"]],
  ];
  return spanAt(
    event,
    suspects.find(([isAtFault]) => isAtFault)?.[1] ?? ["content"],
    instance.span,
  );
}

function expectResult(trial: Trial, original: JsonObject, result: Shown): void {
  const { parsed, instance, event } = result;
  const edited = { ...original, content: trial.output.content ?? null };
  const claimed = only(event, Object.keys(edited));
  parsed.runner = RUNNER;
  for (const { path, message } of compareOutput(
    claimed,
    edited,
    clientRunners[RUNNER],
    instance.elided,
  )) {
    trial.fail(spanAt(event, path, instance.span), message, undefined, parsed);
  }
}
