/** Shortcodes that dress up prose. */

import type { BlockContent } from "mdast";
import { asText } from "../../source/json-value.ts";
import type { Box, VersionNote } from "../nodes.ts";
import { type Shortcode, type ShortcodeCall, ShortcodeError } from "./shortcode.ts";

export function box(kind: Box["kind"]): Shortcode {
  return {
    isPaired: true,
    expand: (call) => [{ type: "box", kind, children: call.body() as BlockContent[] }],
  };
}

/** Whether the note is about the version that the page describes, about another, or about a release. */
function subjectOf({ args, context }: ShortcodeCall): "this" | "other" | "release" {
  if (args.this === "true") return context.isUnversioned ? "other" : "this";
  if (!args.v) throw new ShortcodeError("bad-shortcode", 'This shortcode needs the argument "v".');
  const pageVersion = context.host?.page.frontMatter.version;
  if (pageVersion === undefined) return "release";
  return asText(pageVersion) === args.v ? "this" : "other";
}

export function versionNote(kind: VersionNote["kind"]): Shortcode {
  const inRelease = kind === "added" ? "Added in" : "Changed in";
  const inThisVersion = kind === "added" ? "New in this version" : "Changed in this version";
  return {
    optional: ["v", "this"],
    isInline: true,
    expand(call) {
      const subject = subjectOf(call);
      if (subject === "other") return [];
      const label = subject === "this" ? inThisVersion : `${inRelease} v${call.args.v}`;
      return [{ type: "versionNote", kind, value: `[${label}]` }];
    },
  };
}
