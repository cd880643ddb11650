/** Arranges changes for a reader. The text and Markdown reports both show this. */
import type { Change, Comparison } from "../change.ts";
import { type Entry, entriesOf, namesEntry } from "./entries.ts";

export interface Section {
  title: string;
  /** How many changes it holds. An entry may stand for several. */
  count: number;
  entries: Entry[];
  /** How many entries a reader needs to see. */
  most: number;
  /** Background, which a report may fold away. */
  isMinor: boolean;
}

interface Plan {
  title: string;
  holds(change: Change): boolean;
  most?: number;
  isMinor?: boolean;
  entry?(change: Change): Entry;
}

const isApi = (change: Change, impact: string): boolean =>
  change.area === "api" && change.impact === impact;

const additions = (title: string, code: string): Plan => ({
  title,
  holds: (change) => change.code === code,
  most: 30,
  isMinor: true,
  entry: namesEntry,
});

/** A change goes in the first section that holds it. */
function plansFor(extras: Comparison[]): Plan[] {
  const isLink = (change: Change, code: RegExp): boolean =>
    code.test(change.code) && change.impact !== "compatible";
  return [
    { title: "Breaking changes", holds: ({ impact }) => impact === "breaking" },
    { title: "Not compared", holds: ({ area }) => area === "submodules" },
    { title: "Other changes to review", holds: (change) => isApi(change, "notable"), most: 40 },
    ...extras.map(({ title, area }): Plan => ({ title, holds: (change) => change.area === area })),
    { title: "Examples with other results", holds: ({ area }) => area === "results", most: 30 },
    { title: "Examples that prove less", holds: ({ area }) => area === "proofs", most: 30 },
    {
      title: "Links that break",
      holds: (each) => isLink(each, /^(page|anchor)-removed$/),
      most: 20,
    },
    {
      title: "Links that now lead to another section",
      holds: (change) => isLink(change, /^anchor-repointed$/),
      most: 10,
    },
    { title: "New problems", holds: ({ code }) => /^(error|warning)-added$/.test(code), most: 20 },
    additions("New endpoints", "endpoint-added"),
    additions("New events", "event-added"),
    additions("New definitions", "definition-added"),
    { title: "New fields", holds: ({ code }) => code === "field-added", most: 20, isMinor: true },

    {
      title: "Other compatible changes",
      holds: ({ area, code }) => area === "api" && code !== "format-changed",
      most: 20,
      isMinor: true,
    },
    { title: "Formats", holds: ({ code }) => code === "format-changed", most: 3, isMinor: true },
    { title: "Links to tables", holds: ({ area }) => area === "anchors", most: 3, isMinor: true },
    { title: "Fixed problems", holds: () => true, most: 5, isMinor: true },
  ];
}

export function sectionsOf(changes: Change[], extras: Comparison[], showAll: boolean): Section[] {
  const plans = plansFor(extras);
  const homes = changes.map((change) => plans.find(({ holds }) => holds(change)));
  return plans.flatMap((plan) => {
    const held = changes.filter((_, index) => homes[index] === plan);
    if (held.length === 0) return [];
    const entries = plan.entry ? held.map(plan.entry) : entriesOf(held, showAll);
    const most = showAll ? entries.length : (plan.most ?? entries.length);
    return [
      { title: plan.title, count: held.length, entries, most, isMinor: plan.isMinor ?? false },
    ];
  });
}

export function summaryOf(changes: Change[]) {
  const count = (impact: string): number => changes.filter((each) => each.impact === impact).length;
  return {
    breaking: count("breaking"),
    notable: count("notable"),
    compatible: count("compatible"),
  };
}

export function summaryLine(changes: Change[]): string {
  const { breaking, notable, compatible } = summaryOf(changes);
  return `${breaking} breaking, ${notable} to review, ${compatible} compatible`;
}
