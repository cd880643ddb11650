import { dump } from "js-yaml";
import { diff } from "../../src/diff/diff.ts";
import { plainText } from "../../src/diff/phrase.ts";
import { checkOut, loadVersion } from "../../src/diff/versions.ts";
import { pushRuleComparison } from "../../src/matrix/diff/push-rules.ts";
import { matrixPreset } from "../../src/matrix/preset.ts";
import { makeFolder } from "../support/cli.js";

export const page = (body, frontMatter = "") => `---\ntitle: Test\n${frontMatter}---\n\n${body}\n`;

export const string = { type: "string" };
export const object = (properties, required) => ({ type: "object", properties, required });
export const json = (schema) => ({ content: { "application/json": { schema } } });
export const answers = (schema) => ({ 200: { description: "Done.", ...json(schema) } });

export function api(paths, rest = {}) {
  const document = { openapi: "3.1.0", info: { title: "Test", version: "1" }, paths, ...rest };
  return { "api/test/main.yaml": document };
}

/** A folder with a front page. Files that are given as objects are written as YAML. */
export function specFolder(files) {
  const entries = Object.entries(files).map(([path, content]) => [
    path,
    typeof content === "string" ? content : dump(content, { noRefs: true }),
  ]);
  return makeFolder({ "content/_index.md": page(""), ...Object.fromEntries(entries) });
}

/** The changes between two sets of files, with their messages as text. */
export async function changesBetween(before, after, area) {
  const options = { preset: matrixPreset, root: ".", cache: false };
  const load = (files) => loadVersion(checkOut(specFolder(files), options), options);
  return diff(await load(before), await load(after), [pushRuleComparison])
    .filter((change) => area === undefined || change.area === area)
    .map((change) => ({ ...change, message: plainText(change.message) }));
}

export function sentence({ subject, part, field, message }) {
  return [subject, part, field, message].filter(Boolean).join(" ");
}
