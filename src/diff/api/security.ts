/** Authentication is compared by what a client sends, so renaming a scheme changes nothing. */
import { asText, type JsonObject, objectAt, stringAt } from "../../source/json-value.ts";
import { keySpan } from "../../source/origin.ts";
import type { Operation, SecurityUse } from "../../spec/openapi/model.ts";
import { fieldEntries } from "../../spec/openapi/operations.ts";
import { sourceOf } from "../change.ts";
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

function credentialOf({ name, scheme }: SecurityUse): string {
  const type = stringAt(scheme, "type");
  if (type === "http") return `HTTP ${stringAt(scheme, "scheme")?.toLowerCase()}`;
  if (type !== "apiKey") return type ?? UNDECLARED;
  const key = stringAt(scheme, "name") ?? name;
  return `${scheme?.in === "header" ? key.toLowerCase() : key} in ${asText(scheme?.in)}`;
}

function waysOf({ security }: Operation): Way[] {
  const ways = security.map((uses) =>
    uses.flatMap((use) => [credentialOf(use), ...use.scopes.map((scope) => `scope ${scope}`)]),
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

function compareWays(before: Operation, after: Operation): Finding[] {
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

const FLOW_URLS = ["authorizationUrl", "tokenUrl", "refreshUrl", "deviceAuthorizationUrl"];

/** Each OAuth flow that an operation takes, and the map that lists it. */
function flowsOf({ security }: Operation): [string, JsonObject][] {
  const maps = security.flat().map(({ scheme }) => objectAt(scheme, "flows") ?? {});
  return maps.flatMap((flows) =>
    fieldEntries(flows).map(([name]): [string, JsonObject] => [name, flows]),
  );
}

/** How a client comes by its token. */
function compareFlows(before: Operation, after: Operation): Finding[] {
  const current = flowsOf(after);
  if (current.length === 0) return [];
  return flowsOf(before).flatMap(([name, flows]): Finding[] => {
    const old = objectAt(flows, name) ?? {};
    const heirs = current
      .filter(([other]) => other === name)
      .map(([, map]) => objectAt(map, name) ?? {});
    const [heir] = heirs;
    if (!heir) {
      const source = sourceOf("old", keySpan(flows, name));
      return [
        {
          code: "auth-narrowed",
          effect: NARROWS,
          message: say`no longer has the OAuth flow ${name}`,
          source,
        },
      ];
    }
    const isMoved = (key: string) => key in old && heirs.every((each) => each[key] !== old[key]);
    return FLOW_URLS.filter(isMoved).map((key) => ({
      code: "auth-moved",
      effect: NOTABLE,
      message: say`has another ${key} for the OAuth flow ${name}`,
      source: sourceOfKey(old, heir, key),
    }));
  });
}

/** The scheme that has the name of an old one, if its credential has taken the old one's place. */
function replacementOf(old: SecurityUse, { security }: Operation): SecurityUse | undefined {
  const current = security.flat();
  const isKept = current.some((use) => isSameCredential(credentialOf(use), credentialOf(old)));
  return isKept ? undefined : current.find(({ name }) => name === old.name);
}

/** An edit to a scheme is one change, whatever the scheme is combined with. */
function compareSchemes(before: Operation, after: Operation): Finding[] {
  return before.security.flat().flatMap((old): Finding[] => {
    const current = replacementOf(old, after);
    if (!old.scheme || !current?.scheme) return [];
    const [was, is] = [old.scheme, current.scheme];
    const edited = ["type", "scheme", "in", "name"].filter((key) => was[key] !== is[key]);
    const message = say`no longer accepts ${credentialOf(old)}, and takes ${credentialOf(current)}`;
    const source = sourceOfKey(was, is, ...edited);
    return [{ code: "auth-narrowed", effect: NARROWS, message, source }];
  });
}

export function compareSecurity(before: Operation, after: Operation): Finding[] {
  const security = before.security.map((uses) =>
    uses.map((use) => ({ ...use, scheme: (replacementOf(use, after) ?? use).scheme })),
  );
  const findings = [
    ...compareSchemes(before, after),
    ...compareWays({ ...before, security }, after),
    ...compareFlows(before, after),
  ];
  // With a webhook the API is the one to authenticate, and whether its user relies on that is unknown.
  return after.kind === "endpoint"
    ? findings
    : findings.map((each) => ({ ...each, effect: NOTABLE }));
}
