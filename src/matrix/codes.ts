import { type CodeInfo, error, warning } from "../check/codes/code-info.ts";

export const matrixCodes: Record<string, CodeInfo> = {
  "bad-identifier": error('Correct the value, or write a placeholder such as "<user ID>".'),
  "unknown-constant": warning("Correct the value. If it is right, name it in the text."),
  "bad-condition": error("A condition with a missing or malformed parameter never matches."),
  "unknown-condition": error(
    "Correct the kind. One that is only proposed needs a namespace prefix.",
  ),
  "unknown-action": error('An action is "notify", or an object with "set_tweak".'),
  "inverted-interval": warning(
    "An interval cannot span midnight. Mind that the second one falls on the next day.",
  ),
  "unreachable-rule": error("Narrow the earlier rule, or move this one ahead of it."),
  "unverified-signature": warning(
    "Implementers copy examples into tests. Sign it again, or shorten it to a clear placeholder.",
  ),
  "unverified-hash": warning("Hash the event again, or shorten the hash to a clear placeholder."),
  "bad-key-material": warning("Use a real value, or shorten it with ... to a clear placeholder."),
  "bad-key-id": warning('A key ID is an algorithm, one ":" and a version.'),
  "duplicate-event-id": warning('Give each event in the list its own "event_id".'),
  "wrong-rule-kind": warning("Move the rule to the list of its kind."),
  "bad-news-fragment": warning("Name it changelogs/SECTION/newsfragments/NUMBER.TYPE."),
};
