import { signingRunners } from "../../matrix/runners/signing.ts";
import { genericView, type RunViewer } from "../render/examples/run-view.ts";
import { pushView } from "./push-view.ts";
import { canonicalJsonView, signingView } from "./signing-view.ts";

export function matrixViewer(runner: string): RunViewer {
  if (runner === "push") return pushView;
  if (runner === "canonical-json") return canonicalJsonView;
  return Object.hasOwn(signingRunners, runner) ? signingView : genericView;
}
