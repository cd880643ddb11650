/** Whether a tree is about Matrix, so that Matrix's grammars and cues are fair to it. */
import type { SourceFile } from "../source/source-file.ts";
import type { SourceTree } from "../source/source-tree.ts";

export type Source = Pick<SourceFile, "path" | "text">;

function anyOf(patterns: RegExp[], flags?: string): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join("|"), flags);
}

/** Nothing but a Matrix specification has a use for these. */
const SURE_SIGN = anyOf([
  /x-(added|changed)InMatrixVersion/,
  /format"?:\s*["']?mx-/,
  /(basePath|default)"?:\s*["']?\/_matrix\b/,
  /\{\{[%<]\s*(cs-modules?|rver-fragment|event-group|msgtypes|sas-emojis)\b/,
  /\brun="?(push|set-push-rule|(sign|verify)-(event|request)|(route|receive)-report)["\s}]/,
  /\b(roomVersion="\d+"|rules="@?defaults")/,
  /\bfails="(bad-identifier|unknown-(constant|action)|\w+-condition|unverified-\w+)"/,
  /\bfails="(inverted-interval|unreachable-rule)"/,
]);

/** Matrix's vocabulary, which an API that merely talks to Matrix may use too. */
const MENTION = anyOf(
  [
    /\/_matrix\/|\bmxc:\/\/|["'][@!][\w.=-]+:[a-z][\w.-]*["']/,
    /\bm\.(room|rule|login|call|key|secret|space|policy|megolm|olm)\.[a-z]/,
    /\bm\.(relates_to|mentions|new_content|text|reaction|thread|push_rules|receipt)["'`]/,
    /\b(origin_server_ts|set_tweak|underride|event_match|event_property_is|time_and_day)\b/,
    /"ed25519:\w+"|\bcanonical JSON should\b|\bDefault [Oo]verride [Rr]ules\b/,
  ],
  "g",
);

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
