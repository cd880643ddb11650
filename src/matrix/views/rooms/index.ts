/** These import only types from the room algorithms, which load when one is run. */
import type { RunViewer } from "../../../site/render/examples/run-view.ts";
import { historyView } from "./history.ts";
import { resolveStateView } from "./resolution.ts";
import { authorizeView, serverAclView } from "./verdict.ts";

export const roomViews: Record<string, RunViewer> = {
  authorize: authorizeView,
  "resolve-state": resolveStateView,
  "room-history": historyView,
  "server-acl": serverAclView,
};
