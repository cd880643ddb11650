import { hkdf } from "@noble/hashes/hkdf.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { utf8 } from "../signing/canonical-json.ts";
import { SAS_EMOJI } from "./sas-emoji.ts";

export type ShortAuthenticationString = {
  /** Seven numbers from 0 to 63. */
  emoji: number[];
  /** Three numbers from 1000 to 9191. */
  decimal: number[];
  /** Each emoji with its description. */
  symbols: string[];
  /** The six bytes that both are cut from, in hexadecimal. */
  bytes: string;
};

/**
 * What two devices show their users, from the secret that X25519 gave both of them.
 * @see https://spec.matrix.org/v1.19/client-server-api/#sas-hkdf-calculation
 */
export function shortAuthenticationString(
  sharedSecret: Uint8Array,
  info: string,
): ShortAuthenticationString {
  // The five bytes that `decimal` asks of HKDF are the first five of these.
  const bytes = hkdf(sha256, sharedSecret, undefined, utf8(info), 6);
  const bits = Array.from(bytes, (byte) => byte.toString(2).padStart(8, "0")).join("");
  const emoji = leadingGroups(bits, 7, 6);
  return {
    emoji,
    decimal: leadingGroups(bits, 3, 13).map((number) => number + 1000),
    symbols: emoji.map((number) => SAS_EMOJI[number] ?? ""),
    bytes: bytesToHex(bytes),
  };
}

function leadingGroups(bits: string, count: number, width: number): number[] {
  return Array.from({ length: count }, (_, group) =>
    Number.parseInt(bits.slice(group * width, (group + 1) * width), 2),
  );
}
