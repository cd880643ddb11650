import fc from "fast-check";
import { expect, test } from "vitest";
import { parseMarkdown } from "../../src/source/markdown/parse.ts";
import { parseShortcode } from "../../src/source/markdown/shortcode.ts";

const SEEDED = { seed: 7, numRuns: 500 };

function nodesOf(node, type) {
  const inner = (node.children ?? []).flatMap((child) => nodesOf(child, type));
  return node.type === type ? [node, ...inner] : inner;
}

test("any name and arguments survive being written and read, in any container", () => {
  const name = fc.stringMatching(/^[a-z]{1,8}([/-][a-z]{1,8})?$/);
  const value = fc.string().filter((text) => !/[%>]\}\}/.test(text));
  const args = fc.array(fc.tuple(fc.stringMatching(/^[a-z_]{1,8}$/), value), { maxLength: 4 });
  const delimiters = fc.constantFrom(["{{%", "%}}"], ["{{<", ">}}"]);
  const before = fc.constantFrom("", "Text ", "> ", "- ", "Text\n");
  fc.assert(
    fc.property(name, args, delimiters, before, (written, pairs, [open, close], prefix) => {
      const quoted = pairs.map(([key, text]) => `${key}="${text.replace(/["\\]/g, "\\$&")}"`);
      const { tree } = parseMarkdown(
        `${prefix}${open} ${[written, ...quoted].join(" ")} ${close}\n`,
      );
      const [tag, ...others] = nodesOf(tree, "shortcode").map((node) => parseShortcode(node.value));
      expect(others).toEqual([]);
      expect(tag).toMatchObject({ name: written, isClosing: false });
      expect(tag.attributes.map((attribute) => [attribute.name, attribute.value])).toEqual(pairs);
    }),
    SEEDED,
  );
});

test("nothing makes the parsers throw", () => {
  const pieces = fc.constantFrom(
    "{{%",
    "%}}",
    "{{<",
    ">}}",
    "\\(",
    "\\)",
    "\\[",
    "\\]",
    "/",
    '"',
    "=",
    "a",
    " ",
    "\n",
    "\n\n",
    "> ",
    "- ",
    ": ",
    "|",
    "\t",
    "`",
  );
  fc.assert(
    fc.property(fc.string({ unit: pieces, maxLength: 30 }), (text) => {
      expect(parseShortcode(text).attributes).toBeInstanceOf(Array);
      expect(parseMarkdown(text).tree.type).toBe("root");
    }),
    { ...SEEDED, numRuns: 4000 },
  );
});

test("unquoted values, closing tags and tags over several lines are read", () => {
  expect(parseShortcode("{{% added-in v=11%}}").attributes).toMatchObject([
    { name: "v", value: "11" },
  ]);
  expect(parseShortcode("{{% /boxes/note %}}")).toMatchObject({
    name: "boxes/note",
    isClosing: true,
  });
  const [node] = nodesOf(parseMarkdown('> {{% event\n> event="a" %}}\n').tree, "shortcode");
  expect(parseShortcode(node.value).attributes).toMatchObject([{ name: "event", value: "a" }]);
});

test("brackets are math only when they hold TeX", () => {
  const { tree } = parseMarkdown(
    "A list \\[M0, S1, M2\\], \\(a_1 * b_2 * c\\) and \\[x^2\\].\n\n\\[\ny\n\\]\n",
  );
  expect(nodesOf(tree, "math").map(({ value, display }) => [value, display])).toEqual([
    ["a_1 * b_2 * c", false],
    ["x^2", true],
    ["y", true],
  ]);
});
