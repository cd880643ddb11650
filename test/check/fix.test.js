import { chmodSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fence } from "../support/checking.js";
import { makeFolder, runCli } from "../support/cli.js";

const SEED = "AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8";
const SIGN = `json {run="sign-json" entity="example.org" keyId="ed25519:1" seed="${SEED}"}`;

function fixed(content) {
  const root = makeFolder({ "content/page.md": content });
  const { status } = runCli(["check", root, "--fix"]);
  expect(readdirSync(join(root, "content"))).toEqual(["page.md"]);
  return { status, bytes: readFileSync(join(root, "content/page.md")) };
}

function signatureOf(value) {
  const input = { value, entity: "example.org", keyId: "ed25519:1", seed: SEED };
  const { stdout } = runCli(["run"], { input: JSON.stringify({ runner: "sign-json", input }) });
  return JSON.parse(stdout).output.signature;
}

test.each([
  ["UTF-8", (text) => Buffer.from(text)],
  ["CRLF and a mark", (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le").swap16()],
])("in %s, only the commas and the output change", (_, save) => {
  const page = (comma, output) =>
    `Café  \n\n> \`\`\`json\n> {"a": [1${comma} ]${comma} // é\n> }\n> \`\`\`\n\n${fence("json5", "[1,]")}${fence('json {run="canonical-json"}', '{"b":1, "a":"é"}')}${fence("json {output=true}", output)}`;
  const { status, bytes } = fixed(save(page(",", "{}")));
  expect(bytes.equals(save(page("", '{"a":"é","b":1}')))).toBe(true);
  expect(status).toBe(0);
});

test("a stale signature is replaced, and the layout around it stays", () => {
  const page = (signature) =>
    fence(SIGN, { n: 2 }) +
    fence(
      "json {output=true}",
      `{"n":2, // kept\n    "signatures": {"example.org": {"ed25519:1": "${signature}"}}}`,
    );
  expect(fixed(page(signatureOf({ n: 1 }))).bytes.toString()).toBe(page(signatureOf({ n: 2 })));
});

test("an empty output is filled, at the indentation of its list", () => {
  const inList = (text) => `1. Sign:\n\n${text.replace(/^(?=.)/gm, "   ")}`;
  const signed = { signatures: { "example.org": { "ed25519:1": signatureOf({}) } } };
  const { status, bytes } = fixed(inList(`${fence(SIGN, {})}\`\`\`json {output=true}\n\`\`\`\n\n`));
  expect(bytes.toString()).toBe(inList(fence(SIGN, {}) + fence("json {output=true}", signed)));
  expect(status).toBe(0);
});

test("an output that only the prose claims is reported, not rewritten", () => {
  const page = `Given this:\n\n${fence("json", { b: 1, a: 2 })}This canonical JSON should be produced:\n\n${fence("json", '{"b":1,"a":2}')}`;
  expect(fixed(page)).toEqual({ status: 1, bytes: Buffer.from(page) });
});

test("permissions are kept", () => {
  const root = makeFolder({ "content/page.md": fence("json", "[1,]") });
  chmodSync(join(root, "content/page.md"), 0o640);
  expect(runCli(["check", root, "--fix"]).status).toBe(0);
  expect(statSync(join(root, "content/page.md")).mode & 0o777).toBe(0o640);
});
