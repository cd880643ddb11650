import { utf8 } from "../signing/canonical-json.ts";

const MAX_USER_ID_BYTES = 255;

/** @see https://spec.matrix.org/v1.19/appendices/#server-name */
export function isServerName(text: string): boolean {
  return /^(\[[\dA-Fa-f:.]{2,45}\]|[\dA-Za-z.-]{1,255})(:\d{1,5})?$/.test(text);
}

/**
 * Rooms must accept historical localparts, which may be empty or hold almost any character.
 * @see https://spec.matrix.org/v1.19/appendices/#historical-user-ids
 */
export function isUserId(text: string): boolean {
  const server = /^@[^:\0\p{Surrogate}]*:(.*)$/su.exec(text)?.[1];
  return server !== undefined && isServerName(server) && utf8(text).length <= MAX_USER_ID_BYTES;
}
