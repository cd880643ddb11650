import { globSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseMarkdown } from "../../src/source/markdown/parse.ts";
import { MarkdownStore } from "../../src/source/markdown/store.ts";
import { describeShared, sharedPath } from "../support/shared.js";

const bySections = (text) => new MarkdownStore().get(text);

test("parsing by sections gives the tree of the whole", () => {
  const lines = fc.constantFrom(
    "",
    "",
    "",
    "# A",
    "## B",
    "```",
    "~~~",
    "````",
    "  ```",
    "<!--",
    "-->",
    "<pre>",
    "</pre>",
    "<div>",
    "- a",
    "> b",
    "    c",
    "[x]",
    "[x]: /y",
    "[^n]",
    "[^n]: d",
    ": e",
    "f | g",
    "-|-",
    "{{% h",
    "%}}",
  );
  fc.assert(
    fc.property(fc.array(lines, { minLength: 6, maxLength: 20, size: "max" }), (parts) => {
      const text = parts.join("\n").replaceAll("\n#", "\n\n#");
      expect(bySections(text)).toEqual(parseMarkdown(text));
    }),
    { seed: 11, numRuns: 3000 },
  );
});

test.each([
  ["www.example.org and [a](https://example.org)", "link"],
  ["Write to a@example.org", "link"],
  ["a\n:-\nb", "table"],
  ["> a | b\n> --- | ---", "table"],
  ["> Term\n> : Meaning", "defList"],
  ["~~a~~", "delete"],
  ["a[^1]\n\n[^1]: b", "footnoteReference"],
  ["- [X] a", '"checked":true'],
])("the extension that %j needs is loaded", (text, sign) => {
  expect(JSON.stringify(parseMarkdown(text))).toContain(sign);
});

describeShared("Matrix's pages", () => {
  test("give the same trees by sections as whole", () => {
    for (const path of globSync(sharedPath("corpus/matrix-spec-v1.19/content/**/*.md"))) {
      const text = readFileSync(path, "utf8");
      expect(bySections(text)).toEqual(parseMarkdown(text));
    }
  });
});
