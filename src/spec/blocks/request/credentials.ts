import { type JsonObject, stringAt } from "../../../source/json-value.ts";
import type { SecurityUse } from "../../openapi/model.ts";
import { placeholderOf } from "./samples.ts";
import type { Credential } from "./types.ts";

/** Names that a shell has a use for already. */
const SHELL_VARIABLES = /^(\d.*|_?|PATH|HOME|USER|USERNAME|UID|PWD|SHELL|TERM|LANG|HOST|HOSTNAME)$/;

function variableFor(name: string): string {
  const variable = placeholderOf(name).replace(/\W/g, "_");
  return SHELL_VARIABLES.test(variable) ? `API_${variable}` : variable;
}

function authorization(scheme: string, variable: string): Credential {
  return { kind: "header", name: "Authorization", value: [`${scheme} `, { variable }] };
}

function credentialOf(scheme: JsonObject): Credential {
  if (scheme.type === "mutualTLS") return { kind: "certificate" };
  if (scheme.type === "apiKey") {
    const name = stringAt(scheme, "name") ?? "Authorization";
    const kind = scheme.in === "query" || scheme.in === "cookie" ? scheme.in : "header";
    return { kind, name, value: [{ variable: variableFor(name) }] };
  }
  const written = (scheme.type === "http" && stringAt(scheme, "scheme")) || "bearer";
  const kind = written.toLowerCase();
  if (kind === "basic" || kind === "digest" || kind === "negotiate") return { kind };
  if (kind === "bearer") return authorization("Bearer", "ACCESS_TOKEN");
  return authorization(written, "CREDENTIALS");
}

/** Of the alternatives, the first that is neither deprecated nor puts a secret in the URL. */
export function credentialsOf(security: SecurityUse[][]): Credential[] {
  const alternatives = security
    .filter((uses) => uses.length > 0)
    .map((uses) => uses.map(({ scheme }) => scheme ?? {}));
  const isAdvisable = (scheme: JsonObject) => scheme.in !== "query" && scheme.deprecated !== true;
  const chosen = alternatives.find((schemes) => schemes.every(isAdvisable)) ?? alternatives[0];
  return (chosen ?? []).map(credentialOf);
}
