/** Lays out a graph with one node to a row, and draws each row's slice of it. */
import type { Element } from "hast";
import { s } from "hastscript";

export interface LaneRow {
  /** The lane of the row's node. */
  lane: number;
  /** The lanes of its parents. */
  from: number[];
  /** The lanes that go by. */
  passing: number[];
  hasChildren: boolean;
}

/**
 * A node holds its lane until its last child, which inherits it. Earlier children turn off into a
 * free lane. `parents` lists, for each row, the rows above that it follows.
 */
export function layOut(parents: number[][]): LaneRow[] {
  const lastChild = new Map(parents.flatMap((list, row) => list.map((parent) => [parent, row])));
  const holders: (number | undefined)[] = [];
  return parents.map((list, row) => {
    const from = list.map((parent) => holders.indexOf(parent));
    const freed = from.filter((lane) => lastChild.get(holders[lane] ?? -1) === row);
    for (const lane of freed) holders[lane] = undefined;
    const passing = holders.flatMap((holder, lane) => (holder === undefined ? [] : [lane]));
    const lane = freed.length > 0 ? Math.min(...freed) : [...holders, undefined].indexOf(undefined);
    const hasChildren = lastChild.has(row);
    holders[lane] = hasChildren ? row : undefined;
    return { lane, from, passing, hasChildren };
  });
}

export type NodeShape = "dot" | "ring" | "cross" | "diamond" | "square";

const LANE_WIDTH = 18;
/** Lanes move closer together, rather than squeeze the text, beyond this width. */
const MAX_SPAN = 90;
const MARGIN = 9;
/** Level with the middle of the row's first line of text. */
const NODE_Y = 16;
/** A row is as tall as its text, and cuts off lines that are drawn this far. */
const BOTTOM = 9999;

function node(shape: NodeShape, x: number): Element {
  const paths = {
    cross: `M${x - 4} ${NODE_Y - 4}l8 8m0-8l-8 8`,
    diamond: `M${x} ${NODE_Y - 6}l6 6l-6 6l-6-6z`,
    square: `M${x - 4} ${NODE_Y - 4}h8v8h-8z`,
  };
  const className = ["node", shape];
  return shape === "dot" || shape === "ring"
    ? s("circle", { className, cx: x, cy: NODE_Y, r: 4 })
    : s("path", { className, d: paths[shape] });
}

export function drawLanes(row: LaneRow, laneCount: number, shape: NodeShape): Element {
  const spacing = Math.min(LANE_WIDTH, MAX_SPAN / Math.max(1, laneCount - 1));
  const xOf = (lane: number): number => MARGIN + Math.round(lane * spacing);
  const x = xOf(row.lane);
  const lines = [
    ...row.passing.map((lane) => `M${xOf(lane)} 0V${BOTTOM}`),
    ...row.from.map((lane) => `M${xOf(lane)} 0Q${xOf(lane)} ${NODE_Y} ${x} ${NODE_Y}`),
    ...(row.hasChildren ? [`M${x} ${NODE_Y}V${BOTTOM}`] : []),
  ];
  return s(
    "svg",
    { width: xOf(laneCount - 1) + MARGIN, ariaHidden: "true" },
    s("path.edges", { d: lines.join("") }),
    node(shape, x),
  );
}
