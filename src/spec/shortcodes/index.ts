import { definition, event, httpApi } from "./data.ts";
import { diagram } from "./diagram.ts";
import { include } from "./include.ts";
import { box, versionNote } from "./prose.ts";
import type { Shortcode } from "./shortcode.ts";

/** The shortcodes that suit any protocol. */
export const baseShortcodes: Record<string, Shortcode> = {
  "boxes/note": box("note"),
  "boxes/rationale": box("rationale"),
  "boxes/warning": box("warning"),
  "added-in": versionNote("added"),
  "changed-in": versionNote("changed"),
  "http-api": httpApi,
  definition,
  diagram,
  event,
  include,
};
