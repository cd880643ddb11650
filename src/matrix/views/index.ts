import type { RunViewer } from "../../site/render/examples/run-view.ts";
import { signingRunners } from "../runners/signing.ts";
import { editView } from "./edits.ts";
import { attachmentView, sasView } from "./encryption.ts";
import { pushView } from "./push.ts";
import { roomViews } from "./rooms/index.ts";
import { canonicalJsonView, signingView } from "./signing.ts";

export const resultViews: Record<string, RunViewer> = {
  ...Object.fromEntries(Object.keys(signingRunners).map((name) => [name, signingView])),
  "canonical-json": canonicalJsonView,
  push: pushView,
  ...roomViews,
  "apply-edit": editView,
  "decrypt-attachment": attachmentView,
  sas: sasView,
};
