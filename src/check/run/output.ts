/** The second fence of a pair: what the run above must give. */
import { isContainer, type Json, type JsonObject, jsonEqual } from "../../source/json-value.ts";
import { digitDifferences } from "../../source/large-integers.ts";
import { setOrigin, spanAt } from "../../source/origin.ts";
import type { Problem } from "../../source/problem.ts";
import type { Span } from "../../source/source-file.ts";
import type { Runner } from "../../spec/runner.ts";
import type { Instance, ParsedFence } from "../parsed-example.ts";
import { compareOutput, essentialOutput, valueDifference } from "./compare.ts";
import { repairEdit, replaceContent, replaceValue } from "./output-edits.ts";

/** Blank lines around the text are only layout. So are spaces around JSON, but in other text they count. */
function claimedText({ example: { content }, syntax }: ParsedFence): string {
  return syntax === "text"
    ? content.text.replace(/^\n+/, "").replace(/(?<!\n)\n+$/, "")
    : content.text.trim();
}

/** A fence cannot show whether its text ends in a line break, so either will do. */
function isSameText(parsed: ParsedFence, actual: string): boolean {
  const { text } = parsed.example.content;
  return (
    claimedText(parsed) === actual || text === actual.replaceAll("\r\n", "\n").replace(/\n$/, "")
  );
}

function compareText(parsed: ParsedFence, actual: string): Problem[] {
  if (isSameText(parsed, actual)) return [];
  const fence = parsed.example;
  const written = claimedText(parsed);
  const start = fence.content.text.indexOf(written);
  let common = 0;
  while (common < written.length - 1 && written[common] === actual[common]) common++;
  const span =
    written === "" ? fence.span : fence.content.spanOf(start + common, start + common + 1);
  const { message } = valueDifference(written, actual, []);
  // Such text would not come back the same, or would close the fence.
  const canBeWritten =
    actual.replace(/\n$/, "") === actual.trim() && !/^\s*(```|~~~)/m.test(actual);
  const whole =
    written.trim() === "" ? undefined : fence.content.spanOf(start, start + written.length);
  const edit = replaceContent(fence, actual.trimEnd());
  const fix = canBeWritten ? { ...edit, span: whole ?? edit.span } : undefined;
  return [{ code: "output-mismatch", span, message, fix }];
}

/** Whether the fence holds the main output as bare text, as canonical JSON is written. */
function holdsBareText(
  parsed: ParsedFence,
  claims: Instance[],
  main: Json | undefined,
  output: JsonObject,
): main is string {
  const [claim] = claims;
  if (typeof main !== "string" || claims.length < parsed.instances.length) return false;
  if (!claim || claims.length > 1 || isSameText(parsed, main)) return true;
  const keys = isContainer(claim.value) ? Object.keys(claim.value) : [];
  const namesOutputKeys = keys.length > 0 && keys.every((key) => Object.hasOwn(output, key));
  return !namesOutputKeys && typeof claim.value !== "string";
}

/** For a claim that holds as far as doubles can tell. `span` is where it is written. */
export function compareDigits(
  claim: Json,
  span: Span,
  output: JsonObject,
  { mainOutput = "" }: Runner,
): Problem[] {
  const asMain = { [mainOutput]: claim };
  setOrigin(asMain, { head: span, member: () => ({ value: span }) });
  const inMain = digitDifferences(asMain, output).map((each) => ({
    ...each,
    path: each.path.slice(1),
  }));
  return [...inMain, ...digitDifferences(claim, output)].map(({ path, expected, actual }) => {
    const place = path.length === 0 ? span : spanAt(claim, path, span);
    const message = `This is ${expected}, but the runner gives ${actual}.`;
    return { code: "output-mismatch", span: place, message, fix: { span: place, text: actual } };
  });
}

function compareValue(
  parsed: ParsedFence,
  claim: Instance,
  output: JsonObject,
  runner: Runner,
): Problem[] {
  const differences = compareOutput(claim.value, output, runner, claim.elided);
  if (differences.length === 0) return compareDigits(claim.value, claim.span, output, runner);
  return differences.map((difference) => ({
    code: "output-mismatch",
    span: spanAt(claim.value, difference.path, claim.span),
    message: difference.message,
    fix: repairEdit(difference, claim, parsed),
  }));
}

/** A list of one item takes one line of JSON Lines, which is then the item and not the list. */
function isOnlyItem(parsed: ParsedFence, [claim]: Instance[], main: Json | undefined): boolean {
  if (parsed.syntax !== "lines" || parsed.instances.length !== 1) return false;
  return Array.isArray(main) && main.length === 1 && jsonEqual(claim?.value, main[0]);
}

/** Several values stand for the items of a list, as in JSON Lines. */
function compareItems(
  parsed: ParsedFence,
  claims: Instance[],
  main: Json | undefined,
  runner: Runner,
): Problem[] {
  if (!Array.isArray(main) || main.length !== claims.length) {
    const message = `This fence holds ${claims.length} values, but the runner gives ${Array.isArray(main) ? main.length : "one"}.`;
    return [{ code: "output-mismatch", span: parsed.example.span, message }];
  }
  const ofItem = { ...runner, outputs: [""], mainOutput: "" };
  return claims.flatMap((claim, index) =>
    compareValue(parsed, claim, { "": main[index] ?? null }, ofItem),
  );
}

/** Each problem carries the edit that would mend it. */
export function checkOutput(
  parsed: ParsedFence,
  claims: Instance[],
  output: JsonObject,
  runner: Runner,
): Problem[] {
  const { span, content } = parsed.example;
  const main = runner.mainOutput === undefined ? undefined : output[runner.mainOutput];
  if (holdsBareText(parsed, claims, main, output)) return compareText(parsed, main);
  if (claims.length > 1 || isOnlyItem(parsed, claims, main))
    return compareItems(parsed, claims, main, runner);
  if (claims[0]) return compareValue(parsed, claims[0], output, runner);
  const given = main === undefined ? essentialOutput(output, runner) : main;
  if (content.text.trim() !== "") {
    const { message } = valueDifference(content.text.trim(), given, []);
    return [{ code: "output-mismatch", span, message }];
  }
  const fix = replaceValue(parsed, given);
  return [{ code: "output-mismatch", span, message: "This fence holds no output.", fix }];
}
