import { RejectedInput } from "./json.ts";

/** A leading U+FEFF is part of the text. `subject` names the bytes in a refusal. */
export function decodeUtf8(bytes: Uint8Array, subject: string): string {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw new RejectedInput(`${subject} are not UTF-8 text.`);
  }
}
