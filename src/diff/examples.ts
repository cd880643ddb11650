/** Examples that are proved less well than they were, and those whose runs give other results. */
import type { ExampleResult, Run, Status } from "../check/results.ts";
import { isDeclared } from "../check/run/declared-runners.ts";
import { showValue } from "../schema/mismatch-message.ts";
import { type JsonObject, jsonEqual } from "../source/json-value.ts";
import { citation } from "../source/source-file.ts";
import type { Example } from "../spec/example.ts";
import { type Change, sourceOf, type Version } from "./change.ts";
import { groupBy, pairUp } from "./pair-up.ts";
import { type Phrase, say, someOf, unquoted } from "./phrase.ts";
import { spelling } from "./schema/values.ts";

/** A fence that is no longer read as an example has no result. */
interface Entry {
  example: Example;
  result?: ExampleResult;
  /** What it says, whatever its layout. */
  content: string;
}

const STRENGTH: Record<Exclude<Status, "failed">, number> = {
  skipped: 0,
  parsed: 1,
  validated: 2,
  executed: 3,
};

function entriesOf({ spec, examples }: Version): Entry[] {
  const written = spec.dataExamples.filter(({ role }) => role !== "composed");
  return [...spec.fences, ...written].map((example) => ({
    example,
    result: examples.get(example),
    content:
      example.kind === "fence"
        ? example.content.text.replace(/\s+/g, "")
        : spelling([example.role, example.name ?? null, example.property ?? null, example.value]),
  }));
}

function pairExamples(before: Version, after: Version): [Entry, Entry][] {
  const fileOf = ({ example }: Entry): string => example.span.file.path;
  const sectionOf = ({ example }: Entry): string[] =>
    example.kind === "fence" ? example.context.headings : [];
  const proofOf = ({ result }: Entry) => [result?.status, result?.runs.length, !result?.schema];
  const key = (...parts: unknown[]): string => JSON.stringify(parts);
  // An edited fence is known by its place, unless its section has others that it could be.
  const { pairs, removed, added } = pairUp(
    entriesOf(before),
    entriesOf(after),
    (entry) => key(fileOf(entry), sectionOf(entry), entry.content, proofOf(entry)),
    (entry) => key(fileOf(entry), sectionOf(entry), entry.content),
    (entry) => key(entry.content, proofOf(entry)),
    (entry) => (entry.example.kind === "fence" ? entry.content : undefined),
  );
  const placeOf = (entry: Entry): string | undefined =>
    entry.example.kind === "fence" ? key(fileOf(entry), sectionOf(entry)) : undefined;
  const [old, current] = [groupBy(removed, placeOf), groupBy(added, placeOf)];
  const edited = pairUp(removed, added, (entry) => {
    const place = placeOf(entry);
    return old.get(place)?.length === current.get(place)?.length ? place : undefined;
  });
  return [...pairs, ...edited.pairs];
}

function changeOf({ example }: Entry, code: string, message: Phrase, details: JsonObject): Change {
  const source = sourceOf("new", example.span);
  const subject = citation(example.span);
  const area = code === "result-changed" ? "results" : "proofs";
  return { area, code, impact: "notable", subject, message, source, places: [], details };
}

function pairRuns(before: Run[], after: Run[]) {
  return pairUp(
    before,
    after,
    ({ runner, name, input }) => spelling([runner, name ?? null, input]),
    ({ runner, input }) => spelling([runner, input]),
    ({ runner, name }) => spelling([runner, name ?? null]),
  );
}

/** A failure is left to the list of new problems. */
function compareProofs(old: Entry, current: Entry): Change[] {
  const [was, is] = [old.result?.status, current.result?.status];
  if (!old.result || was === undefined || was === "failed" || is === "failed") return [];
  const weakened = (message: Phrase): Change[] => [
    changeOf(current, "proof-weakened", message, { before: was, after: is ?? null }),
  ];
  if (STRENGTH[is ?? "skipped"] < STRENGTH[was]) {
    const now = is === undefined ? "not checked" : is === "skipped" ? is : `only ${is}`;
    return weakened(say`was ${unquoted(was)}, and is now ${unquoted(now)}`);
  }
  if (is === "executed" && old.result.schema && !current.result?.schema) {
    return weakened(say`is no longer validated against ${old.result.schema.name}`);
  }
  // The rows of a table are its content, but a claim in the prose around it can be lost unseen.
  const claims = (result?: ExampleResult): Run[] => result?.runs.filter(({ row }) => !row) ?? [];
  const [before, after] = [claims(old.result), claims(current.result)];
  if (after.length >= before.length) return [];
  const lost = pairRuns(before, after).removed.map(({ name, runner }) => name ?? runner);
  return weakened(
    say`has ${after.length} of its ${before.length} claims still executed, and no longer ${someOf(lost, 3)}`,
  );
}

/** The outputs that an example can claim, without the keys that only explain them. */
function outcomeOf({ runner, output, error }: Run, { spec }: Version): JsonObject {
  if (!output) return { error: error ?? "" };
  const claimable = spec.preset.runners[runner]?.outputs ?? Object.keys(output);
  return Object.fromEntries(Object.entries(output).filter(([key]) => claimable.includes(key)));
}

function describeOutcomes(old: JsonObject, current: JsonObject, runs: [Run, Run]): Phrase {
  if (!runs[0].output) return say`is no longer refused, and gives ${showValue(current)}`;
  if (!runs[1].output) return say`is now refused: ${runs[1].error ?? ""}`;
  const keys = [...new Set([...Object.keys(old), ...Object.keys(current)])];
  const key = keys.find((each) => !jsonEqual(old[each], current[each])) ?? "";
  return say`now gives ${`${key}: ${showValue(current[key])}`}, in place of ${showValue(old[key])}`;
}

/** One copy of a user's code answers for both versions, so a change to it shows only in the claims that follow it. */
function hasOtherClaim([earlier, later]: [Run, Run], { preset }: Version): boolean {
  const runner = preset.runners[later.runner];
  const isUsers = preset.module !== undefined || (runner !== undefined && isDeclared(runner));
  return isUsers && !earlier.passed && later.passed;
}

function compareResults(old: Entry, current: Entry, before: Version, after: Version): Change[] {
  const { pairs } = pairRuns(old.result?.runs ?? [], current.result?.runs ?? []);
  return pairs.flatMap((runs): Change[] => {
    const [earlier, later] = runs;
    if (earlier.isUnanswered || later.isUnanswered) return [];
    const [was, is] = [outcomeOf(earlier, before), outcomeOf(later, after)];
    const isEdited = !jsonEqual(earlier.input, later.input);
    const which = later.name === undefined ? [] : say`(${later.name}) `;
    if (jsonEqual(was, is) || (!earlier.output && !later.output)) {
      if (isEdited || !hasOtherClaim(runs, after)) return [];
      const now = later.output ? say`gives ${showValue(is)}` : say`is refused`;
      const message = say`${which}claims another result for the same input, which now ${now}`;
      return [
        changeOf(current, "result-changed", message, { runner: later.runner, isEdited, after: is }),
      ];
    }
    const cause = isEdited ? say`has another input, and ` : [];
    const message = say`${which}${cause}${describeOutcomes(was, is, runs)}`;
    const details = { runner: later.runner, isEdited, before: was, after: is };
    return [changeOf(current, "result-changed", message, details)];
  });
}

/** The fences whose run is held to an output fence, each with that fence. */
function outputsIn({ examples }: Version): Map<Example | undefined, Example> {
  const outputs = [...examples.values()].filter(({ form }) => form === "output");
  return new Map(outputs.map(({ input, example }) => [input, example]));
}

/** The runs whose output fence was deleted. One that is still there reports its own status. */
function lostOutputs(pairs: [Entry, Entry][], before: Version, after: Version): Change[] {
  const [had, has] = [outputsIn(before), outputsIn(after)];
  const remaining = new Set(pairs.map(([old]) => old.example));
  return pairs.flatMap(([old, current]) => {
    const output = had.get(old.example);
    if (!output || remaining.has(output) || has.has(current.example)) return [];
    if (current.result?.status !== "executed" || current.result.rejection) return [];
    const details = { before: "executed", after: "executed" };
    return changeOf(
      current,
      "proof-weakened",
      say`is still run, but no longer has an output to match`,
      details,
    );
  });
}

export function compareExamples(before: Version, after: Version): Change[] {
  const pairs = pairExamples(before, after);
  const changes = pairs.flatMap(([old, current]) => [
    ...compareProofs(old, current),
    ...compareResults(old, current, before, after),
  ]);
  return [...changes, ...lostOutputs(pairs, before, after)];
}
