/** List items that say what a `matrix:` URI or a matrix.to link leads to. */
import { stringAt } from "../../source/json-value.ts";
import type { Span } from "../../source/source-file.ts";
import { type Claims, groupsOf, isPlaceholder, spanOfAll, type Trial } from "./claims.ts";
import { sentence } from "./prose.ts";

/** "Link to `$event` in `!room:example.org`: `matrix:…`" */
const NAMED_TARGET = sentence(
  "Link to (?:(?<action>chat with|join) )?(?:{eventId} in )?{identifier}: {uri}",
);
/** "Room alias: `https://matrix.to/…`", as the first releases have it. */
const KIND_OF_TARGET = sentence(
  "\\b(?<permalink>Permalink by )?(?<kind>[Rr]oom alias|[Rr]oom|User): {uri}",
);

const FORMS = new Map([
  ["Link", NAMED_TARGET],
  ["matrix", KIND_OF_TARGET],
]);

/** Loose enough that a slip in the scheme or the host is reported rather than passed over. */
const MEANT_AS_LINK = /^(?!https?:)\w+:|^\w+:\/\/mat\w+\.to\b/;

export async function runLinks(claims: Claims): Promise<void> {
  for (const [keyword, pattern] of FORMS) {
    for (const { fence, match, source } of claims.prose.find(keyword, pattern)) {
      const { uri } = groupsOf(source, match);
      const { identifier, kind, ...words } = match.groups ?? {};
      const isClaim = kind
        ? /^matrix:|matrix\.to\/#/.test(words.uri ?? "")
        : /^[@#!]/.test(identifier ?? "");
      if (!uri || !isClaim || !MEANT_AS_LINK.test(uri.text) || isPlaceholder(uri.text)) continue;
      const span = spanOfAll(uri);
      const request = { input: { uri: uri.text }, span, name: uri.text };
      const trial = await claims.run(fence, "parse-link", request);
      if (trial && kind) expectKind(trial, kind, words.permalink !== undefined, span);
      if (!trial || !identifier) continue;
      trial.expect("identifier", identifier, span, "what this link leads to");
      trial.expect("eventId", words.eventId ?? null, span, "this link's event");
      if (words.action)
        trial.expect("action", words.action.slice(0, 4), span, "this link's action");
    }
  }
}

function expectKind(trial: Trial, kind: string, isPermalink: boolean, span: Span): void {
  const identifier = stringAt(trial.output, "identifier") ?? "";
  const roomSigil = kind.endsWith("alias") ? "#" : "!";
  if (!identifier.startsWith(kind === "User" ? "@" : roomSigil)) {
    trial.fail(
      span,
      `The text says that this is a link to a ${kind.toLowerCase()}, but it leads to "${identifier}".`,
    );
  }
  if (isPermalink && trial.output.eventId === null) {
    trial.fail(span, "The text says that this is a permalink, but it names no event.");
  }
}
