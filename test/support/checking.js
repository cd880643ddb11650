import { expect } from "vitest";
import { check } from "../../src/project.ts";
import { makeFolder } from "./cli.js";

const MARK = /«([\w-]+)»/;

export function fence(info, body) {
  const text = typeof body === "string" ? body : JSON.stringify(body, null, 2);
  return `\`\`\`${info}\n${text}\n\`\`\`\n\n`;
}

export function checkFiles(files, options = {}) {
  return check(makeFolder({ "content/_index.md": "", ...files }), { cache: false, ...options });
}

export function places({ diagnostics }) {
  return diagnostics.map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`);
}

export function statuses({ examples }) {
  return [...examples.values()]
    .filter(({ example }) => example.kind === "fence")
    .map(({ status }) => status);
}

/** Checks files in which `«code»` marks where each diagnostic must start, and allows no other. */
export async function expectMarked(files, options) {
  const expected = [];
  const plain = {};
  for (const [path, marked] of Object.entries(files)) {
    let text = marked;
    for (let mark = MARK.exec(text); mark; mark = MARK.exec(text)) {
      const lines = text.slice(0, mark.index).split("\n");
      expected.push(`${path}:${lines.length}:${lines.at(-1).length + 1} ${mark[1]}`);
      text = text.replace(MARK, "");
    }
    plain[path] = text;
  }
  const result = await checkFiles(plain, options);
  expect(places(result).sort()).toEqual(expected.sort());
  return result;
}

/** The same, for one page: as it is, then included from another file, then inside a list in a quote. */
export async function expectMarkedPage(page, files = {}) {
  const included = {
    "content/page.md": 'Above.\n\n{{% include path="parts/part" %}}\n',
    "content/parts/index.md": "---\nheadless: true\n---\n",
    "content/parts/part.md": page,
  };
  await expectMarked({ ...files, ...included });
  await expectMarked({
    ...files,
    "content/page.md": `> - Item\n>\n${page.replace(/^/gm, ">   ")}`,
  });
  return expectMarked({ ...files, "content/page.md": page });
}

export function openApi(paths, rest = "") {
  return `openapi: 3.1.0\ninfo: {title: Test, version: "1"}\nservers: [{url: "https://example.org/v1"}]\npaths:\n${paths}\n${rest}`;
}

export const USER_SCHEMA = `title: User
type: object
properties:
  name: {type: string, description: What to call them.}
  age: {type: integer, minimum: 0}
  role: {enum: [member, admin]}
  address:
    type: object
    properties:
      city: {type: string}
      street: {type: string}
    required: [city]
  extras: {type: object}
required: [name]
`;
