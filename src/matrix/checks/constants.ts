/** Values such as `m.login.pasword`, which open schemas take for a constant that they have not met. */

import type { Instance } from "../../check/parsed-example.ts";
import type { BareInstancePart } from "../../schema/applicable.ts";
import { hasPlaceholder } from "../../source/json/shorthand.ts";
import { spanAt } from "../../source/origin.ts";
import { spanKey } from "../../source/source-file.ts";
import { nearest } from "../../source/suggest.ts";
import { oncePerFile } from "../../source/text-store.ts";
import { eventTypeOf } from "../../spec/data/events.ts";
import type { Spec } from "../../spec/model.ts";

const ALGORITHMS = [
  "m.olm.v1.curve25519-aes-sha2",
  "m.megolm.v1.aes-sha2",
  "m.megolm_backup.v1.curve25519-aes-sha2",
  "m.secret_storage.v1.aes-hmac-sha2",
  "m.pbkdf2",
];
const AUTH_TYPES = [
  "password",
  "recaptcha",
  "sso",
  "email.identity",
  "msisdn",
  "dummy",
  "registration_token",
  "terms",
  "token",
  "application_service",
];
const IDENTIFIER_TYPES = ["user", "thirdparty", "phone"];
const WELL_KNOWN = [
  ...ALGORITHMS,
  ...AUTH_TYPES.map((type) => `m.login.${type}`),
  ...IDENTIFIER_TYPES.map((type) => `m.id.${type}`),
];

const CONSTANT = /^(m\.[\w.-]+|M_[A-Z\d_]+)$/;
const NAME = /\b(?:m\.[\w.-]*\w|M_[A-Z\d_]+)/g;
/** Inline code, and the values of `enum` and `const` in YAML, but not the strings of an example. */
const MENTION = /`"?(?:m\.|M_)[^`\n]*`|\b(?:enum|const)"?:\s*(?:\[[^\]]*\]|(?:- .*\s*)+|.*)/g;

const namesIn = oncePerFile(({ text }) =>
  (text.match(MENTION) ?? []).flatMap((mention) => mention.match(NAME) ?? []),
);

/** The constants that a specification names in its text and schemas. */
export function findConstants(spec: Spec): Set<string> {
  const constants = new Set([
    ...WELL_KNOWN,
    ...[...spec.events.keys()].flatMap((name) => [eventTypeOf(name), ...name.split("$")]),
  ]);
  const paths = [
    ...spec.tree.list("content").filter((path) => path.endsWith(".md")),
    ...spec.data.loadedPaths(),
  ];
  const files = [
    ...paths.map((path) => spec.tree.read(path)),
    ...spec.loosePages.map((page) => page.file),
  ];
  for (const file of files) {
    for (const name of file ? namesIn(file) : []) constants.add(name);
  }
  return constants;
}

export function checkConstant(
  { value, key = "", path }: BareInstancePart,
  instance: Instance,
  constants: Set<string>,
): void {
  if (
    typeof value !== "string" ||
    !CONSTANT.test(value) ||
    hasPlaceholder(value) ||
    constants.has(value)
  ) {
    return;
  }
  const algorithm = key.startsWith("algorithm")
    ? nearest(value, ALGORITHMS, Math.floor(value.length / 3))
    : undefined;
  const meant = algorithm ?? nearest(value, constants, value.length > 12 ? 2 : 1);
  if (meant === undefined) return;
  const { problems } = instance.parsed;
  const span = spanAt(instance.value, path, instance.span);
  // Where an `enum` has objected, once is enough.
  if (problems.some((problem) => spanKey(problem.span) === spanKey(span))) return;
  const message = `"${value}" is named nowhere else in the specification. Did you mean "${meant}"?`;
  problems.push({ code: "unknown-constant", span, message });
}
