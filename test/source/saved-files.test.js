import { expect, test } from "vitest";
import { jsonReport } from "../../src/report/json.ts";
import { checkFiles, fence, USER_SCHEMA } from "../support/checking.js";

const PAGE = `---\ntitle: Café\n---\n\n## Users\n\n{{% definition path="api/user" %}}\n\n${fence("json", '{\n  "name": 7,\n  "age": 1,\n}')}[Gone](#gone)\n`;
const SCHEMA = `${USER_SCHEMA}example:\n  name: Zoë\n  age: old\n`;

async function outcome(files) {
  const { diagnostics, examples } = jsonReport(await checkFiles(files));
  return {
    diagnostics: diagnostics.map(
      ({ line, code, message }) => `${line} ${code} ${message.replace(/\(.*\/\)/, "")}`,
    ),
    examples: examples.map(({ line, status }) => `${line} ${status}`),
  };
}

const clean = await outcome({ "content/page.md": PAGE, "api/user.yaml": SCHEMA });
const utf16 = (text) => Buffer.from(text, "utf16le");

test("the clean files have the problems that were planted", () => {
  expect(clean.diagnostics.map((line) => line.split(" ", 2).join(" "))).toEqual([
    "17 wrong-type",
    "11 wrong-type",
    "12 trailing-comma",
    "16 broken-anchor",
  ]);
});

test.each([
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["CR", (text) => text.replaceAll("\n", "\r")],
  ["a byte-order mark", (text) => `\uFEFF${text}`],
  ["UTF-16", (text) => utf16(`\uFEFF${text.replaceAll("\n", "\r\n")}`)],
  ["big-endian UTF-16", (text) => utf16(`\uFEFF${text}`).swap16()],
  ["UTF-16 with no mark", utf16],
  ["tabs in JSON", (text) => text.replaceAll('  "', '\t"')],
  ["JSON as the tag", (text) => text.replace("```json", "```JSON")],
  ["Json as the tag", (text) => text.replace("```json", "``` Json")],
  ["tildes", (text) => text.replaceAll("```", "~~~")],
  ["no final line end", (text) => text.trimEnd()],
])("%s makes no difference", async (_, save) => {
  expect(await outcome({ "content/page.md": save(PAGE), "api/user.yaml": save(SCHEMA) })).toEqual(
    clean,
  );
});

test(".yml, spaces and accents in paths make no difference", async () => {
  const page = PAGE.replace("api/user", "api/les données/usér");
  const files = {
    "content/ma pagé.md": page,
    ["api/les données/usér.yml".normalize("NFD")]: SCHEMA,
  };
  expect(await outcome(files)).toEqual(clean);
});

test("a legacy code page is named at its first byte, and the rest is still checked", async () => {
  const { diagnostics } = await outcome({
    "content/page.md": Buffer.from(PAGE, "latin1"),
    "api/user.yaml": SCHEMA,
  });
  expect(diagnostics).toHaveLength(clean.diagnostics.length + 1);
  expect(diagnostics[1]).toMatch(/^2 encoding The byte 0xE9 .*Windows-1252/);
});
