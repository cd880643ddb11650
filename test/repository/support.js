import { expect } from "vitest";
import { check } from "../../src/project.ts";
import { siteFiles } from "../../src/site/files/site-files.ts";
import { Site } from "../../src/site/site.ts";
import { places } from "../support/checking.js";
import { makeFolder } from "../support/cli.js";

export const API = `openapi: 3.0.3
info: {title: Lockers, version: "1"}
paths:
  /doors:
    get: {operationId: listDoors, tags: [Doors], responses: {"204": {description: Done}}}
`;

export const SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>';

/** Unlike `checkFiles`, this adds no `content/`. */
export function checkTree(files, options = {}) {
  return check(makeFolder(files), { cache: false, ...options });
}

export async function siteOf(files, options) {
  const result = await checkTree(files, options);
  const site = await Site.open(result, { base: "/" });
  const hrefs = (url) =>
    [...site.view(url).html.matchAll(/<(?:a|img|source)\b(?! class)([^>]*)>/g)].map(
      ([, attributes]) => /(?:href|src|srcset)="([^"]*)"/.exec(attributes)?.[1] ?? "unlinked",
    );
  return {
    site,
    spec: result.spec,
    places: places(result),
    messages: result.diagnostics.map(({ message }) => message),
    html: (url) => site.view(url).html,
    files: () => siteFiles(site),
    hrefs,
  };
}

/** Like `expectMarked`, for a tree that is given whole. */
export async function expectMarkedTree(files) {
  const expected = [];
  const plain = {};
  for (const [path, marked] of Object.entries(files)) {
    const lines = marked.split("\n").map((line, index) => {
      const [mark, code] = /«([\w-]+)»/.exec(line) ?? [];
      if (mark) expected.push(`${path}:${index + 1}:${line.indexOf(mark) + 1} ${code}`);
      return line.replace(mark, "");
    });
    plain[path] = lines.join("\n");
  }
  const result = await checkTree(plain);
  expect(places(result).sort()).toEqual(expected.sort());
  return result;
}
