import { type JsonObject, property, quote, RejectedInput } from "../json.ts";
import { globMatches } from "../push/glob.ts";
import { isServerName } from "./identifiers.ts";

export type AclDecision = {
  allowed: boolean;
  /** Which of the five steps decided. */
  step: number;
  reason: string;
};

/**
 * Whether a server may take part in a room. `acl` is the content of the room's
 * `m.room.server_acl` event, or null if it has none.
 * @see https://spec.matrix.org/v1.19/client-server-api/#mroomserver_acl
 */
export function checkServerAcl(acl: JsonObject | null, server: string): AclDecision {
  if (!isServerName(server)) throw new RejectedInput(`${quote(server)} is not a server name.`);
  if (acl === null) return { allowed: true, step: 1, reason: "The room has no ACL." };

  const host = server.replace(/:\d+$/, "");
  if (isIpLiteral(host) && property(acl, "allow_ip_literals") === false) {
    return { allowed: false, step: 2, reason: `${host} is an IP literal, which the ACL forbids.` };
  }
  const denied = firstMatch(acl, "deny", host);
  if (denied !== undefined) {
    return { allowed: false, step: 3, reason: `${host} matches ${quote(denied)} in "deny".` };
  }
  const allowed = firstMatch(acl, "allow", host);
  if (allowed !== undefined) {
    return { allowed: true, step: 4, reason: `${host} matches ${quote(allowed)} in "allow".` };
  }
  return { allowed: false, step: 5, reason: `${host} matches nothing in "allow".` };
}

function isIpLiteral(host: string): boolean {
  if (host.startsWith("[")) return true;
  const parts = host.split(".");
  return parts.length === 4 && parts.every((part) => /^\d{1,3}$/.test(part) && Number(part) <= 255);
}

/** A list that is no list is empty, and an entry that is no string matches nothing. */
function firstMatch(acl: JsonObject, list: string, host: string): string | undefined {
  const entries = property(acl, list);
  if (!Array.isArray(entries)) return undefined;
  return entries
    .filter((entry) => typeof entry === "string")
    .find((glob) => globMatches(glob, host));
}
