/** @see https://spec.matrix.org/v1.19/appendices/#identifier-grammar */
import type { Format } from "../../check/preset.ts";
import type { InstancePart } from "../../schema/applicable.ts";
import { stringAt } from "../../source/json-value.ts";

type Check = Format["check"];

const MAX_BYTES = 255;
const SERVER_NAME = /^(\[[\da-f:.]{2,45}\]|[a-z\d.-]{1,255})(:\d{1,5})?$/i;

const serverName: Check = (text) =>
  SERVER_NAME.test(text)
    ? undefined
    : "it must be a host name or IP address, with an optional port";

/** An identifier that starts with a sigil, and names its server after a colon. */
function sigilled(sigil: string, server: "required" | "optional"): Check {
  return (text) => {
    if (!text.startsWith(sigil)) return `it must start with "${sigil}"`;
    if (new TextEncoder().encode(text).length > MAX_BYTES) {
      return `it is longer than ${MAX_BYTES} bytes`;
    }
    const [, localpart = "", domain] = /^.([^:]*)(?::(.*))?$/s.exec(text) ?? [];
    if (localpart === "") return `nothing follows the "${sigil}"`;
    if (/\s/.test(localpart) && sigil !== "#") return "it holds a space";
    if (domain === undefined) {
      return server === "required" ? 'it must end in ":" and a server name' : undefined;
    }
    return SERVER_NAME.test(domain) ? undefined : `"${domain}" is not a server name`;
  };
}

const contentUri: Check = (text) => {
  const [, server, mediaId = ""] = /^mxc:\/\/([^/]*)\/(.*)$/s.exec(text) ?? [];
  if (server === undefined) return "it must have the form mxc://server-name/media-id";
  if (!SERVER_NAME.test(server)) return `"${server}" is not a server name`;
  return /^[\w-]+$/.test(mediaId)
    ? undefined
    : 'its media ID may hold only letters, digits, "_" and "-"';
};

function base64(foreign: RegExp): Check {
  return (text) => {
    const character = foreign.exec(text)?.[0];
    if (character === "=") return 'it is padded with "="';
    return character === undefined ? undefined : `"${character}" is not in its alphabet`;
  };
}

const format = (noun: string, check: Check): Format => ({ noun, check, code: "bad-identifier" });

export const matrixFormats: Record<string, Format> = {
  "mx-user-id": format("a user ID", sigilled("@", "required")),
  // Room IDs have no server name from room version 12, and event IDs none from version 3.
  "mx-room-id": format("a room ID", sigilled("!", "optional")),
  "mx-event-id": format("an event ID", sigilled("$", "optional")),
  "mx-room-alias": format("a room alias", sigilled("#", "required")),
  "mx-server-name": format("a server name", serverName),
  "mx-mxc-uri": format("a content URI", contentUri),
  "mx-unpadded-base64": format("unpadded Base64", base64(/[^A-Za-z\d+/]/)),
  "mx-urlsafe-unpadded-base64": format("URL-safe unpadded Base64", base64(/[^\w-]/)),
};

const FORMATS_BY_NAME: [RegExp, string][] = [
  [
    /^(user_ids?|userId|sender|mxid|creator|additional_creators|reporter_id|join_authorised_via_users_server)$/,
    "mx-user-id",
  ],
  [/^(room_ids?|roomId|allowed_room_ids|joined_rooms|replacement_room)$/, "mx-room-id"],
  [/^(event_ids?|eventId|redacts|replaces_state|pinned)$/, "mx-event-id"],
  [/^(room_alias|roomAlias|alias|aliases|alt_aliases|canonical_alias)$/, "mx-room-alias"],
  [/^(server_name|serverName|origin|destination|via)$/, "mx-server-name"],
  [/^(avatar_url|thumbnail_url|content_uri)$/, "mx-mxc-uri"],
];

/** A string's format by the name of its property. */
export function impliedFormat({ key = "", value, path, parent }: InstancePart): string | undefined {
  // Several of these are emptied to unset them.
  if (typeof value !== "string" || value === "") return undefined;
  if (/^mxc:\S*$/.test(value)) return "mx-mxc-uri";
  const isSignature = path.at(-3) === "signatures" && key.startsWith("ed25519:");
  const isHash = key === "sha256" && path.at(-2) === "hashes";
  // Words such as "a signature" stand in for a value.
  if (isSignature || isHash) {
    return /^[a-z]+( [a-z]+)+$/i.test(value) ? undefined : "mx-unpadded-base64";
  }
  if (key === "state_key" && stringAt(parent?.value, "type") === "m.room.member") {
    return "mx-user-id";
  }
  return FORMATS_BY_NAME.find(([names]) => names.test(key))?.[1];
}
