import { describe, test } from "vitest";
import { expectMarked, expectMarkedPage } from "../support/checking.js";
import { expectMarkedTree } from "./support.js";

const ticks = (text) => text.replaceAll("´", "`");

describe("markup that hides an example", () => {
  test.each([
    ["an unclosed comment", "«unclosed-markup»<!-- to do\n\n´´´json\n{}\n´´´\n"],
    [
      "a comment that a later one ends",
      "«unclosed-markup»<!-- a\n\n´´´json\n{}\n´´´\n\n<!-- b -->\n",
    ],
    ["an unclosed <pre>", "«unclosed-markup»<pre>\na\n\n´´´json\n{}\n´´´\n"],
    ["two backticks around a comment", "«swallowed-fence»´´json\n// A note\n{}\n\n´´\n"],
    ["an unclosed fence", "«unclosed-markup»´´´text\na\n"],
    ["a fence that the next one ends", "«unclosed-markup»´´´sh\na\n\n´´´json\n{}\n´´´\n"],
    ["a fence that ends in other marks", "«unclosed-markup»~~~text\na\n´´´\n"],
    ["a fence in HTML", "<details>\n«swallowed-fence»´´´json\n{}\n´´´\n</details>\n"],
    ["an indented fence", "A\n\n    «swallowed-fence»´´´json\n    {}\n    ´´´\n"],
    ["two backticks", "«swallowed-fence»´´json\n{}\n´´\n"],
    ["apostrophes", "«swallowed-fence»'''json\n{}\n'''\n"],
  ])("is reported: %s", (_, page) => expectMarkedPage(ticks(page)));

  test.each([
    "<!--\n´´´json\n{,}\n´´´\n-->\n",
    "´´´´markdown\n´´´json\n{}\n´´´\n´´´´\n",
    "<pre>\n´´´\n</pre>\n",
    "<details>\n\n´´´json\n{}\n´´´\n\n</details>\n",
    "Start it with ´´´´ ´´´json ´´´´, or ´<!--´.\n",
    "´´´\n´´´\n",
    "´´´\n\n´´´\n",
  ])("is not seen in %j", (page) => expectMarkedPage(ticks(page)));
});

describe("front matter", () => {
  test.each([
    "---\n«bad-front-matter»titel: A\n---",
    "---\n«bad-front-matter»linktitle: A\n---",
    "---\n«bad-front-matter»alias: [/b/]\n---",
    "---\n«bad-front-matter»slug: b\n---",
    "---\nweight: «bad-front-matter»ten\n---",
    "---\naliases: «bad-front-matter»/b/\n---",
    "---\ndate: «bad-front-matter»soon\n---",
    '+++\ntitle = "A"\nweight = «bad-front-matter»"1"\n+++',
    "+++\ntitle = «bad-front-matter»A\n+++",
    "«bad-front-matter»--\ntitle: A\n---",
    "«bad-front-matter»title: A\n---",
    "---\ntype: docs\nauthor: A\ndata: 1\nversion: 1.10\ndate: 2024-03-31\n---",
    "+++\ndate = 2024-03-31\n+++",
  ])("%j", (text) => expectMarked({ "content/a.md": `${text}\n` }));

  test("in a repository is mostly for other tools", () =>
    expectMarkedTree({
      "README.md": "---\nslug: a\nweight: heavy\nstatus: [a]\n«bad-front-matter»darft: true\n---\n",
    }));
});

test("a reference whose text has markup must be defined too", () =>
  expectMarkedTree({
    "README.md":
      "See [`a`«broken-link»][gone].\n\nBut `a`[0][1], m[i][j] and [*b*][here].\n\n[here]: #",
  }));

test("JSON on the opening line of a fence", () =>
  expectMarkedTree({
    "a.md": '```json «unread-markup»{"a": 1}\n```',
    "b.md": '```json «unread-markup»{"schema": "a"}\n{}\n```',
    "c.md": '```json {"id": "another tool"}\n{}\n```',
  }));
