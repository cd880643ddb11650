import { toHtml } from "hast-util-to-html";
import { expect, test } from "vitest";
import { roomViews } from "../../src/matrix/views/rooms/index.ts";
import { layOut } from "../../src/matrix/views/rooms/lanes.ts";
import { h } from "../../src/site/render/h.ts";
import { lastRequest, play, run } from "./support.js";

const start = "alice sets up a public room\nbob joins\nalice sets levels bob=50\n";
const fork = "fork\nbob sets the topic to <b>\neve says Hi\nmeanwhile\nalice bans bob\nmerge";

const textOf = (node) => node.value ?? node.children.map(textOf).join("");
const html = (children) => toHtml(h("div", children));
const rowsOf = (history) => roomViews["room-history"](history).result[0].children;

test("a lane passes to the last child, and earlier children turn off", () => {
  expect(layOut([[], [0], [1], [0], [2, 3]])).toEqual([
    { lane: 0, from: [], passing: [], hasChildren: true },
    { lane: 1, from: [0], passing: [0], hasChildren: true },
    { lane: 1, from: [1], passing: [0], hasChildren: true },
    { lane: 0, from: [0], passing: [1], hasChildren: true },
    { lane: 0, from: [1, 0], passing: [], hasChildren: false },
  ]);
});

test("the graph marks what was rejected, won and lost, and says in words what it draws", () => {
  const rows = rowsOf(play(start + fork)).slice(4);
  expect(rows.map((row) => row.properties.className[0])).toEqual([
    "lost",
    "allowed",
    "lost",
    "rejected",
    "won",
    "merge",
  ]);
  expect(rows.every((row) => row.children[0].tagName === "svg")).toBe(true);
  expect(textOf(rows[2])).toContain("At its turn it fails rule 6.");
  expect(textOf(rows[3])).toContain("Rejected by rule 6");
  expect(textOf(rows[5])).toContain("Follows item 7 and item 9.");
  expect(html(rows[2])).toContain("&#x3C;b>");
});

test("earlier events are folded, up to the first that has something to show", () => {
  expect(rowsOf(play("bob says Hi", "12", start)).map(textOf)).toEqual([
    "6 earlier events ",
    "bob says Hi rule 11",
  ]);
  expect(textOf(rowsOf(play(fork, "12", start))[0])).toBe("4 earlier events ");
});

test("authorize and resolve-state show their traces", () => {
  const shown = (runner, input) => {
    const { result, explanation } = roomViews[runner](run(runner, input), undefined, { input });
    return textOf(h("div", result, explanation.content));
  };
  expect(shown("authorize", lastRequest(`${start}bob bans alice`))).toMatch(
    /^Rejected by rule 5\.6\.3.*5\.6\.1The sender is not in the room\.No/,
  );
  expect(shown("resolve-state", lastRequest(start + fork))).toMatch(
    /v2\.1.*Power events.*Replaced.*from @bob:example\.org.*Stands.*mainline order.*Dropped/,
  );
});
