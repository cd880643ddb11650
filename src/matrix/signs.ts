/** Whether a tree is about Matrix, so that Matrix's grammars and cues are fair to it. */
import type { SourceFile } from "../source/source-file.ts";
import type { SourceTree } from "../source/source-tree.ts";

export type Source = Pick<SourceFile, "path" | "text">;

/** Nothing but a Matrix specification has a use for these. */
const SURE_SIGN = new RegExp(
  [
    /x-(added|changed)InMatrixVersion/,
    /format"?:\s*["']?mx-/,
    /\{\{[%<]\s*(cs-modules?|rver-fragment|event-group|msgtypes|sas-emojis)\b/,
    /\brun="?(push|set-push-rule|(sign|verify)-(event|request)|(route|receive)-report)["\s}]/,
    /\b(roomVersion|rules)="(\d+|defaults)"/,
    /(basePath|default)"?:\s*["']?\/_matrix\b/,
  ]
    .map(({ source }) => source)
    .join("|"),
);

/** Paths, event types, content URIs and IDs, which an API that talks to Matrix may mention too. */
const MENTION =
  /\/_matrix\/|["'`\s/]\.?m\.[a-z_]{3,}(\.[a-z_]+)*["'`]|\bmxc:\/\/|["'][@!][\w.=-]+:[a-z][\w.-]*["']|\bhomeservers?\b/g;

/** In the Matrix specification and its proposals, a mention comes every kilobyte or so. */
const CHARACTERS_PER_MENTION = 5_000;

export function hasMatrixLayout(tree: SourceTree): boolean {
  return ["data/event-schemas", "data/api/client-server"].some((name) => tree.isFolder(name));
}

export function readsLikeMatrix(files: Iterable<Source>): boolean {
  let characters = 0;
  let mentions = 0;
  for (const { path, text } of files) {
    if (SURE_SIGN.test(text) || path.includes("event-schemas/schema/m.")) return true;
    characters += text.length;
    mentions += text.match(MENTION)?.length ?? 0;
  }
  return mentions > 0 && mentions * CHARACTERS_PER_MENTION >= characters;
}
