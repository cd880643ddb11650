/** What a room version's page says of power levels that are written as strings or floats. */
import { leadOf } from "../../check/bind/cues.ts";
import {
  isObject,
  type Json,
  type JsonObject,
  type JsonPath,
  objectAt,
  valueAt,
} from "../../source/json-value.ts";
import { spanAt } from "../../source/origin.ts";
import type { Span } from "../../source/source-file.ts";
import type { Fence } from "../../spec/example.ts";
import { type Claims, groupsOf, matchesIn, spanOfAll, type Trial } from "./claims.ts";
import { BECOMES } from "./identifiers.ts";
import { listItemsAt, sentence } from "./prose.ts";

const RUNNER = "read-power-levels";
const VALID_EVENT = /\bis a valid `m\.room\.power_levels` event in this room version\b/;
const SAME_LEVEL = sentence(
  "{first} and {second} have the same (?:effective )?power level of {level}",
);
const STRING_FORMAT = sentence("must be (?:in |of )?the following format:");

export async function runPowerLevels(claims: Claims): Promise<void> {
  for (const fence of claims.fences) await runValidEvent(claims, fence);
  await runFloats(claims);
  await runStrings(claims);
}

/** "This room version" is that of each page that includes the text. */
function versionsOf(claims: Claims, fence: Fence): string[] {
  const pages = claims.prose.pagesShowing(fence);
  const versions = pages.flatMap(({ title }) => /\broom version (\d+)\b/i.exec(title)?.[1] ?? []);
  return [...new Set(versions)].sort((left, right) => Number(left) - Number(right));
}

function isAbout({ context }: Fence, kind: "floats" | "strings"): boolean {
  const heading = context.headings.at(-1) ?? "";
  return /power.levels/i.test(heading) && heading.includes(kind);
}

async function runValidEvent(claims: Claims, fence: Fence): Promise<void> {
  const instance = claims.read(fence)?.instances[0];
  const content = objectAt(instance?.value, "content");
  if (!instance || !content || !fence.content.text.includes("m.room.power_levels")) return;
  if (!VALID_EVENT.test(leadOf(fence))) return;
  const spanOf = (path: JsonPath): Span => spanAt(content, path, instance.span);

  for (const roomVersion of versionsOf(claims, fence)) {
    const name = `Room version ${roomVersion}`;
    const input = { content, roomVersion };
    const trial = await claims.attempt(fence, RUNNER, { input, span: instance.span, name });
    // The other versions would only repeat a fault.
    if (!trial?.expectAccepted(spanOf(await refusedLevel(content, roomVersion)))) return;
    if (!expectSameLevel(trial, fence, spanOf)) return;
  }
}

/** The path of the first level that is refused when it stands alone. */
async function refusedLevel(content: JsonObject, roomVersion: string): Promise<JsonPath> {
  const { readPowerLevels } = await import("../reference/client/read-power-levels.ts");
  const isRefused = (key: string, value: Json): boolean => {
    try {
      return !readPowerLevels({ [key]: value }, roomVersion);
    } catch {
      return true;
    }
  };
  const [key, value] = Object.entries(content).find((entry) => isRefused(...entry)) ?? [];
  if (key === undefined) return [];
  const members = isObject(value) ? Object.entries(value) : [];
  const member = members.find(([name, level]) => isRefused(key, { [name]: level }));
  return member ? [key, member[0]] : [key];
}

/** "Both `@bob:…` and `@alice:…` have the same effective power level of `50`." */
function expectSameLevel(trial: Trial, fence: Fence, spanOf: (path: JsonPath) => Span): boolean {
  const [{ first, second, level } = {}] = matchesIn(fence.context.after, SAME_LEVEL);
  if (!first || !second || !level) return true;
  const levels = trial.output.levels;
  const levelOf = (userId: string): Json =>
    valueAt(levels, "users", userId) ?? valueAt(levels, "users_default") ?? 0;
  const user = [first, second].find(({ text }) => levelOf(text) !== Number(level.text));
  if (!user) return true;

  const message = `The text gives ${user.text} the level ${level.text}, but the event gives ${levelOf(user.text)}.`;
  const inText = spanOfAll(level);
  if (valueAt(levels, "users", user.text) === undefined) trial.fail(spanOfAll(user), message);
  else if (levelOf(first.text) === levelOf(second.text)) trial.fail(inText, message);
  else trial.fail(spanOf(["users", user.text]), message, { label: "claim", span: inText });
  return false;
}

async function runLevel(claims: Claims, fence: Fence, level: Json, span: Span, name: string) {
  const roomVersion = versionsOf(claims, fence).at(-1);
  if (roomVersion === undefined) return undefined;
  const input = { content: { users_default: level }, roomVersion };
  return claims.run(fence, RUNNER, { input, span, name });
}

/** "`51146.98` becomes `51146`". A step that only applies the exponent must keep the value. */
async function runFloats(claims: Claims): Promise<void> {
  for (const { fence, match, source } of claims.prose.find("becomes", BECOMES)) {
    const { from, to } = groupsOf(source, match);
    if (!from || !to || !isAbout(fence, "floats") || !Number.isFinite(Number(from.text))) continue;
    const span = spanOfAll(to);
    const trial = await runLevel(claims, fence, Number(from.text), span, from.text);
    const isLastStep = !to.text.includes(".");
    const actual = isLastStep
      ? valueAt(trial?.output, "levels", "users_default")
      : Number(from.text);
    if (actual !== Number(to.text))
      trial?.fail(span, `${from.text} becomes ${actual}, not ${to.text}.`);
  }
}

/** A list of the forms that a string may have, each with examples such as `"+100"`. */
async function runStrings(claims: Claims): Promise<void> {
  for (const { fence: introduction, source } of claims.prose.find("power_levels", STRING_FORMAT)) {
    if (!isAbout(introduction, "strings")) continue;
    for (const item of listItemsAt(source, introduction.span.end)) {
      const fence = claims.prose.excerptAsFence(spanOfAll(item));
      for (const { level } of matchesIn(item, /`"(?<level>[^"`]*)"`/dg)) {
        if (level) await runLevel(claims, fence, level.text, spanOfAll(level), `"${level.text}"`);
      }
    }
  }
}
