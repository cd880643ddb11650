import { type Json, type JsonObject, quote } from "../json.ts";
import {
  invalid,
  type KnownKeys,
  type SigningKey,
  signJson,
  type Verification,
  verifyEntity,
} from "./sign-json.ts";

export interface FederationRequest {
  method: string;
  /** The path and query, exactly as sent. */
  uri: string;
  origin: string;
  destination: string;
  /** The parsed body. A request without one differs from a request with `{}`. */
  content?: Json;
}

export interface SignedRequest {
  signature: string;
  /** The value of the `Authorization` header. */
  authorization: string;
  canonical: string;
}

function requestJson({ method, uri, origin, destination, content }: FederationRequest): JsonObject {
  return { method, uri, origin, destination, ...(content === undefined ? {} : { content }) };
}

/** @see https://spec.matrix.org/v1.19/server-server-api/#request-authentication */
export function signRequest(
  request: FederationRequest,
  key: Omit<SigningKey, "entity">,
): SignedRequest {
  const { origin, destination } = request;
  const { signature, canonical } = signJson(requestJson(request), { ...key, entity: origin });
  const parameters = Object.entries({ origin, destination, key: key.keyId, sig: signature }).map(
    ([name, value]) => `${name}="${value.replace(/["\\]/g, "\\$&")}"`,
  );
  return { signature, authorization: `X-Matrix ${parameters.join(",")}`, canonical };
}

/**
 * `request.destination` is the receiver's own name. The origin comes from the header.
 * @see https://spec.matrix.org/v1.19/server-server-api/#request-authentication
 */
export function verifyRequest(
  request: Omit<FederationRequest, "origin">,
  authorization: string,
  keys: KnownKeys,
): Verification {
  const header = parseAuthorization(authorization);
  if (!header) return invalid("The header is not a well-formed X-Matrix authorisation.");

  const origin = header.get("origin");
  const keyId = header.get("key");
  const signature = header.get("sig") ?? header.get("signature");
  if (origin === undefined || keyId === undefined || signature === undefined) {
    return invalid('The header needs "origin", "key" and "sig".');
  }
  const destination = header.get("destination") ?? request.destination;
  if (destination !== request.destination) {
    return invalid(`The request is addressed to another server, ${quote(destination)}.`);
  }
  const signatures = { [origin]: { [keyId]: signature } };
  return verifyEntity({ ...requestJson({ ...request, origin }), signatures }, origin, keys);
}

/** The parameters by lower-case name, or nothing if the header is malformed or repeats one. */
function parseAuthorization(header: string): Map<string, string> | undefined {
  const scheme = /^X-Matrix [ \t,]*/i.exec(header);
  if (!scheme) return undefined;

  // A name, then a quoted or bare value. Older servers leave colons unquoted. RFC 9110 allows
  // blanks around "=", and empty elements in a list.
  const parameter =
    /([^\s=,"]+)[ \t]*=[ \t]*(?:"((?:[^"\\]|\\.)*)"|([^\s,"]+))[ \t]*(?:,[ \t,]*|$)/y;
  parameter.lastIndex = scheme[0].length;
  const parameters = new Map<string, string>();
  while (parameter.lastIndex < header.length) {
    const [, name, quoted, bare = ""] = parameter.exec(header) ?? [];
    if (name === undefined || parameters.has(name.toLowerCase())) return undefined;
    parameters.set(name.toLowerCase(), quoted?.replace(/\\(.)/g, "$1") ?? bare);
  }
  return parameters;
}
