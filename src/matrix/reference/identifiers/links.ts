import { serverNameOf } from "../identifiers.ts";
import { quote, RejectedInput } from "../json.ts";
import { parseServerName } from "./server-name.ts";

export type MatrixLink = {
  /** A user ID, room ID or room alias, with its sigil. */
  identifier: string;
  eventId: string | null;
  via: string[];
  action: "join" | "chat" | null;
};

const MATRIX_TO = /^https:\/\/matrix\.to\/#\/([^?]*)(?:\?(.*))?$/is;
/** The authority and the fragment are reserved, and mean nothing yet. */
const MATRIX_URI = /^matrix:(?:\/\/[^/?#]*\/)?([^?#]*)(?:\?([^#]*))?(?:#.*)?$/is;

/** The long names date from the scheme's development, and are only read. */
const SIGILS = new Map([
  ["u", "@"],
  ["user", "@"],
  ["r", "#"],
  ["room", "#"],
  ["roomid", "!"],
  ["e", "$"],
  ["event", "$"],
]);

/**
 * What a `matrix:` URI or a matrix.to link refers to.
 * @see https://spec.matrix.org/v1.19/appendices/#uris
 */
export function parseLink(uri: string): MatrixLink {
  const matrixTo = MATRIX_TO.exec(uri);
  const [, path, query = ""] = matrixTo ?? MATRIX_URI.exec(uri) ?? [];
  if (path === undefined) {
    throw new RejectedInput('A link starts with "matrix:" or "https://matrix.to/#/".');
  }
  const [identifier = "", eventId, extra] = matrixTo ? matrixToPath(path) : matrixUriPath(path);
  checkIdentifier(identifier);
  const isUser = identifier.startsWith("@");
  if (eventId !== undefined && (isUser || !/^\$./s.test(eventId) || extra !== undefined)) {
    throw new RejectedInput("Only a room may have something after it, and that is one event ID.");
  }
  const via = valuesOf(query, "via");
  for (const server of via) parseServerName(server);
  // An action that does not suit the identifier is ignored, and matrix.to has none.
  const suitable = isUser ? "chat" : "join";
  const hasAction = !matrixTo && valuesOf(query, "action").at(-1) === suitable;
  return { identifier, eventId: eventId ?? null, via, action: hasAction ? suitable : null };
}

/** An event ID of room version 3 may hold slashes, which older clients did not encode. */
function matrixToPath(path: string): string[] {
  const [identifier = "", ...rest] = path.split("/");
  const eventId = rest.join("/");
  return (eventId === "" ? [identifier] : [identifier, eventId]).map(percentDecode);
}

function matrixUriPath(path: string): string[] {
  const segments = path.split("/");
  const identifiers: string[] = [];
  for (let index = 0; index < segments.length; index += 2) {
    const [type = "", id = ""] = segments.slice(index, index + 2);
    const sigil = SIGILS.get(type.toLowerCase());
    if (!sigil) throw new RejectedInput(`The type ${quote(type)} is not u, r, roomid or e.`);
    identifiers.push(sigil + percentDecode(id));
  }
  return identifiers;
}

function checkIdentifier(identifier: string): void {
  if (!/^[@#!]./s.test(identifier)) {
    throw new RejectedInput(`${quote(identifier)} is not a user ID, a room ID or a room alias.`);
  }
  const server = serverNameOf(identifier);
  if (server !== undefined) parseServerName(server);
  else if (!identifier.startsWith("!")) {
    throw new RejectedInput(`${quote(identifier)} lacks a server name.`);
  }
}

function valuesOf(query: string, name: string): string[] {
  const items = query.split("&").filter((item) => item.startsWith(`${name}=`));
  return items.map((item) => percentDecode(item.slice(name.length + 1)));
}

function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new RejectedInput(`${quote(text)} is not percent-encoded UTF-8.`);
  }
}
