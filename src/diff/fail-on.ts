import type { Change, Comparison } from "./change.ts";

type Test = (change: Change) => boolean;

/** What `--fail-on` can name. */
export function failureTests(extras: Comparison[]): Map<string, Test> {
  const inArea = extras.map(({ area }): [string, Test] => [area, (change) => change.area === area]);
  return new Map<string, Test>([
    ["breaking", ({ impact }) => impact === "breaking"],
    ["notable", ({ impact }) => impact !== "compatible"],
    ["anchors", ({ area, impact }) => area === "anchors" && impact !== "compatible"],
    ["proofs", ({ area }) => area === "proofs"],
    ["results", ({ area }) => area === "results"],
    ...inArea,
    ["errors", ({ code }) => code === "error-added"],
    ["warnings", ({ code }) => code === "error-added" || code === "warning-added"],
    ["any", () => true],
  ]);
}
