import type { Element } from "hast";
import {
  asText,
  type JsonObject,
  objectAt,
  objectEntries,
  stringAt,
} from "../../../source/json-value.ts";
import { excerptAt } from "../../../source/origin.ts";
import { names } from "../../../spec/blocks/phrase.ts";
import type { Phrase } from "../../../spec/blocks/types.ts";
import type { SecurityUse } from "../../../spec/openapi/model.ts";
import type { PageContext } from "../context.ts";
import { type Child, h } from "../h.ts";
import { hrefOf, outerLink, phrase } from "./phrase.ts";

const KINDS = new Map([
  ["apiKey", "API key"],
  ["oauth2", "OAuth 2.0"],
  ["openIdConnect", "OpenID Connect"],
  ["mutualTLS", "Client certificate"],
]);

const KEY_PLACES = new Map([
  ["header", "header"],
  ["query", "query parameter"],
  ["cookie", "cookie"],
]);

const FLOWS = new Map([
  ["authorizationCode", "Authorization code"],
  ["clientCredentials", "Client credentials"],
  ["deviceAuthorization", "Device authorization"],
  ["implicit", "Implicit"],
  ["password", "Password"],
]);

const URL_LABELS = {
  authorizationUrl: "Authorization URL",
  deviceAuthorizationUrl: "Device authorization URL",
  tokenUrl: "Token URL",
  refreshUrl: "Refresh URL",
  openIdConnectUrl: "Discovery URL",
  oauth2MetadataUrl: "Metadata URL",
};

function kindOf(scheme: JsonObject): string {
  if (scheme.type !== "http") return KINDS.get(asText(scheme.type)) ?? asText(scheme.type);
  const name = asText(scheme.scheme).toLowerCase();
  if (name !== "bearer") return `HTTP ${name.charAt(0).toUpperCase()}${name.slice(1)}`;
  const format = stringAt(scheme, "bearerFormat");
  return format ? `Bearer token (${format})` : "Bearer token";
}

function placeOf(scheme: JsonObject | undefined): Phrase {
  const place = scheme?.type === "apiKey" && KEY_PLACES.get(asText(scheme.in));
  return place ? [" in the ", { code: asText(scheme.name) }, ` ${place}`] : [];
}

function renderUse(
  { name, scheme, scopes }: SecurityUse,
  url: string | undefined,
  context: PageContext,
): Child[] {
  const label = scheme ? kindOf(scheme) : name;
  const noun = scopes.length === 1 ? " with the scope " : " with the scopes ";
  return [
    url ? h("a", { href: hrefOf(url, context), title: name }, label) : label,
    phrase(placeOf(scheme), context),
    " ",
    h("small", `(${name})`),
    scopes.length > 0 ? phrase([noun, ...names(scopes, "and")], context) : undefined,
  ];
}

/** One line for each way to authenticate. `urlOf` gives where a scheme is described. */
export function securityLines(
  security: SecurityUse[][],
  context: PageContext,
  urlOf?: (name: string) => string | undefined,
): Element[] {
  return security.map((uses, index) => {
    const parts = uses.map((use, position) => [
      position > 0 ? ", and " : "",
      renderUse(use, urlOf?.(use.name), context),
    ]);
    const none = index > 0 ? "none" : "None";
    return h("dd", index > 0 ? h("i", "or ") : undefined, uses.length > 0 ? parts : none);
  });
}

function urlFacts(holder: JsonObject, context: PageContext): Child[] {
  return Object.entries(URL_LABELS).map(([key, label]) => {
    const url = stringAt(holder, key);
    if (url === undefined) return undefined;
    const isDocument = key === "openIdConnectUrl" || key === "oauth2MetadataUrl";
    const isLink = isDocument && /^https?:/.test(url);
    return [h("dt", label), h("dd", isLink ? outerLink(url, url, context) : h("code", url))];
  });
}

function flowFacts(name: string, flow: JsonObject, context: PageContext): Element {
  const scopes = objectAt(flow, "scopes") ?? {};
  const lines = Object.keys(scopes).map((scope) =>
    h("dd", h("code", scope), " ", excerptAt(scopes, scope)?.text),
  );
  return h(
    "dl.summary",
    h("dt", "Flow"),
    h("dd", FLOWS.get(name) ?? name),
    urlFacts(flow, context),
    lines.length > 0 ? [h("dt", "Scopes"), lines] : undefined,
  );
}

/** What a reader needs in order to get and send a scheme's credentials. */
export function renderSecurityScheme(scheme: JsonObject, context: PageContext): Element[] {
  const flows = objectEntries(scheme, "flows").filter(([name]) => !name.startsWith("x-"));
  const deprecated =
    scheme.deprecated === true ? [" ", h("b.deprecated", "Deprecated")] : undefined;
  return [
    h(
      "dl.summary",
      h("dt", "Type"),
      h("dd", kindOf(scheme), phrase(placeOf(scheme), context), deprecated),
      urlFacts(scheme, context),
    ),
    ...flows.map(([name, flow]) => flowFacts(name, flow, context)),
  ];
}
