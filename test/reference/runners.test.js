import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import fc from "fast-check";
import { expect, test } from "vitest";
import { RejectedInput } from "../../src/matrix/reference/index.ts";
import { runners } from "../../src/matrix/runners/index.ts";
import { repository } from "../support/cli.js";

/** Which output these give depends on which input they get. */
const EITHER_OUTPUT = ["recovery-key", "secret-storage"];

const push = { rules: {}, event: {}, context: { userId: "@a:a.org" } };

test.each([
  ["canonical-json", {}, '"text" must be a string, but is absent.'],
  ["redact", { event: [], roomVersion: "1" }, '"event" must be an object, but is a list.'],
  ["push", { ...push, context: {} }, '"context.userId" must be a string, but is absent.'],
  ["push", { ...push, rules: { overide: [] } }, 'sender, underride, but is "overide".'],
  ["push", { ...push, rules: { room: [{ rule_id: "r" }] } }, '"rules.room[0].actions" must be'],
  ["push", { ...push, context: { userId: "@a:a.org", now: 1e16 } }, '"context.now" must be'],
  ["decode-base64", { base64: "/w" }, "not UTF-8"],
])("%s refuses %j", (name, input, message) => {
  expect(() => runners[name].run(input)).toThrow(message);
});

test("deep input is refused before it can overflow the stack", () => {
  const unsigned = JSON.parse(`${'{"a":'.repeat(50_000)}1${"}".repeat(50_000)}`);
  expect(() => runners.push.run({ ...push, event: { unsigned } })).toThrow("1000 levels");
});

test.each(Object.entries(runners))("%s answers or rejects any input", async (name, runner) => {
  await runner.load?.();
  const anything = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.string(), fc.constant({}));
  const fields = Object.keys(runner.inputs).map((name) => [name, anything]);
  const property = fc.property(fc.record(Object.fromEntries(fields)), (input) => {
    try {
      const output = runner.run(input);
      const given = runner.outputs.filter((key) => output[key] !== undefined);
      return given.length >= (EITHER_OUTPUT.includes(name) ? 1 : runner.outputs.length);
    } catch (error) {
      return error instanceof RejectedInput;
    }
  });
  expect(fc.check(property, { seed: 8448, numRuns: 200 }).counterexample).toBeNull();
});

test("the runners work with only a browser's globals", async () => {
  const { outputFiles } = await build({
    entryPoints: [join(repository, "src/matrix/runners/index.ts")],
    bundle: true,
    platform: "browser",
    globalName: "bundle",
    write: false,
  });
  const seed = "YJDBA9Xnr2sVqXD9Vj7XVUnmFZcZrlw8Md7kMW+3XA1";
  const script = `${outputFiles[0].text}; bundle.runners["public-key"].run({ seed }).publicKey`;
  expect(runInNewContext(script, { atob, btoa, TextEncoder, seed })).toBe(
    "XGX0JRS2Af3be3knz2fBiRbApjm2Dh61gXDJA8kcJNI",
  );
});
