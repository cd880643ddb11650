import { expect } from "vitest";
import { publishedSchema } from "../../src/check/rules/openapi/official-schemas.ts";
import { check } from "../../src/project.ts";
import { parsePointer } from "../../src/schema/pointer.ts";
import { standaloneSchema } from "../../src/schema/standalone.ts";
import { validate } from "../../src/schema/validate.ts";
import { valueAt } from "../../src/source/json-value.ts";
import { exportApi } from "../../src/spec/openapi/export.ts";
import { makeFolder } from "../support/cli.js";

const INFO = 'info: {title: Test, version: "1"}';

export const document = (version, body) =>
  `${version === "2.0" ? 'swagger: "2.0"' : `openapi: ${version}.0`}\n${INFO}\n${body}\n`;

export const OK = 'responses: {"200": {description: Done.}}';

/** Checks a repository that has no `content/`. */
export function checkRepository(files) {
  return check(makeFolder({ "README.md": "# Test\n", ...files }), { cache: false });
}

export const messages = ({ diagnostics }) => diagnostics.map(({ message }) => message);

export function exportText({ spec }, api = spec.apis[0]) {
  return exportApi(api, spec, { site: "https://docs.example", base: "/v1/" }).text;
}

const published = new Map();

/** Where a document fails the official schema as it is published, and the references that lead nowhere. */
export function faultsOf(text) {
  const exported = JSON.parse(text);
  const version = exported.openapi.slice(0, 3);
  if (!published.has(version)) published.set(version, standaloneSchema(publishedSchema(version)));
  const references = [...text.matchAll(/"\$ref": "([^"]*)"/g)].map(([, reference]) => reference);
  return [
    ...validate(exported, published.get(version)).map(({ path }) => path.join(" ")),
    ...references
      .filter((each) => !each.startsWith("https:"))
      .filter((each) => !each.startsWith("#/") || !valueAt(exported, ...parsePointer(each))),
  ];
}

/** The export of the first API, which must be valid. */
export function exported(result) {
  const text = exportText(result);
  expect(faultsOf(text)).toEqual([]);
  return JSON.parse(text);
}
