/** Authentication is compared by what a client sends, so renaming a scheme changes nothing. */
import {
  asText,
  isObject,
  type JsonObject,
  listAt,
  objectAt,
  stringAt,
} from "../../source/json-value.ts";
import type { Operation } from "../../spec/openapi/model.ts";
import { type Finding, HARMLESS, NARROWS, NOTABLE, sourceOfKey } from "../finding.ts";
import { joined, type Phrase, say } from "../phrase.ts";

/** Everything that one way of authenticating takes. It is empty for anonymous access. */
type Way = string[];

/** The scheme is not defined, which has a diagnostic of its own. It may stand for anything. */
const UNDECLARED = "an undeclared scheme";
/** An API key there is how authors write an HTTP scheme without naming it. */
const AUTHORIZATION = "authorization in header";

function isSameCredential(left: string, right: string): boolean {
  const both = [left, right];
  if (left === right || both.includes(UNDECLARED)) return true;
  return both.includes(AUTHORIZATION) && both.some((each) => each.startsWith("HTTP "));
}

function credentialOf(name: string, document: JsonObject): string {
  const scheme = objectAt(document, "components", "securitySchemes", name);
  const type = stringAt(scheme, "type");
  if (type === "http") return `HTTP ${stringAt(scheme, "scheme")?.toLowerCase()}`;
  if (type !== "apiKey") return type ?? UNDECLARED;
  const key = stringAt(scheme, "name") ?? name;
  return `${scheme?.in === "header" ? key.toLowerCase() : key} in ${asText(scheme?.in)}`;
}

function waysOf({ definition, document }: Operation): Way[] {
  const requirements = listAt(definition.security ?? document.security).filter(isObject);
  const ways = requirements.map((requirement) =>
    Object.keys(requirement).flatMap((name) => [
      credentialOf(name, document),
      ...listAt(requirement, name).map((scope) => `scope ${asText(scope)}`),
    ]),
  );
  return ways.length > 0 ? ways : [[]];
}

/** The ways that satisfy none of `accepted`. */
function refused(ways: Way[], accepted: Way[]): Way[] {
  const satisfies = (way: Way, needed: Way): boolean =>
    needed.every((part) => way.some((held) => isSameCredential(held, part)));
  return ways.filter((way) => !accepted.some((needed) => satisfies(way, needed)));
}

function describe(ways: Way[]): Phrase {
  return joined([...new Set(ways.map((way) => way.join(" + ")))], " or ");
}

export function compareSecurity(before: Operation, after: Operation): Finding[] {
  const [old, current] = [waysOf(before), waysOf(after)];
  const isOwn = [before, after].some(({ definition }) => definition.security !== undefined);
  const source = isOwn
    ? sourceOfKey(before.definition, after.definition, "security")
    : sourceOfKey(before.document, after.document, "security");
  const [lost, gained] = [refused(old, current), refused(current, old)];
  const isAnonymous = (ways: Way[]): boolean => ways.some((way) => way.length === 0);
  if (lost.length > 0) {
    const message = isAnonymous(lost)
      ? say`now requires authentication`
      : say`no longer accepts ${describe(lost)}, and takes ${describe(current)}`;
    return [{ code: "auth-narrowed", effect: NARROWS, message, source }];
  }
  if (gained.length === 0) return [];
  // No client breaks, but a reviewer should know that a door has opened.
  if (isAnonymous(gained)) {
    const effect = NOTABLE;
    return [
      { code: "auth-dropped", effect, message: say`no longer requires authentication`, source },
    ];
  }
  const message = say`now also accepts ${describe(gained)}`;
  return [{ code: "auth-widened", effect: HARMLESS, message, source }];
}
