import { quote, RejectedInput } from "../json.ts";

/** @see https://spec.matrix.org/v1.19/appendices/#unpadded-base64 */
export function encodeBase64(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("=", "");
}

/** @see https://spec.matrix.org/v1.19/appendices/#url-safe-unpadded-base64 */
export function encodeUrlSafeBase64(bytes: Uint8Array): string {
  return encodeBase64(bytes).replaceAll("+", "-").replaceAll("/", "_");
}

/**
 * Accepts text with or without its padding, and ignores the spare bits of the last character.
 * @see https://spec.matrix.org/v1.19/appendices/#unpadded-base64
 */
export function decodeBase64(text: string): Uint8Array {
  const unpadded = text.length % 4 === 0 ? text.replace(/==?$/, "") : text;
  // Checked here, because `atob` would skip white space.
  const stray = /[^A-Za-z0-9+/]/u.exec(unpadded);
  if (stray) {
    throw new RejectedInput(
      `Base64 does not allow ${quote(stray[0])}, found at character ${stray.index + 1}.`,
    );
  }
  if (unpadded.length % 4 === 1) {
    throw new RejectedInput(`No Base64 text has a length of ${unpadded.length}.`);
  }
  return Uint8Array.from(atob(unpadded), (character) => character.charCodeAt(0));
}

/** Decodes the input that `name` names. The message never repeats it, since it may be a secret. */
export function decodeNamed(text: string, name: string, length?: number): Uint8Array {
  const bytes = tryDecodeBase64(text);
  if (!bytes) throw new RejectedInput(`"${name}" is not Base64.`);
  if (length === undefined || bytes.length === length) return bytes;
  throw new RejectedInput(`"${name}" must be ${length} bytes, but is ${bytes.length}.`);
}

/** For checks in which text that is not Base64 is a failure rather than a fault. */
export function tryDecodeBase64(text: string): Uint8Array | undefined {
  try {
    return decodeBase64(text);
  } catch {
    return undefined;
  }
}
