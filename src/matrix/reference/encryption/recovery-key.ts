/* https://spec.matrix.org/v1.19/appendices/#cryptographic-key-representation */

import { quote, RejectedInput } from "../json.ts";

const HEADER = [0x8b, 0x01];
const ALPHABET = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";
const BASE = BigInt(ALPHABET.length);

/** Base58 takes quadratic time. Keys in use have 32 bytes. */
export const MAX_KEY_BYTES = 1024;

/** A private key as a person sees it: Base58, in groups of four. */
export function encodeRecoveryKey(key: Uint8Array): string {
  checkLength(key.length);
  const bytes = [...HEADER, ...key];
  return encodeBase58([...bytes, parityOf(bytes)]).replace(/.{4}(?!$)/g, "$& ");
}

export function decodeRecoveryKey(text: string): Uint8Array {
  const digits = text.replace(/\s/g, "");
  // A byte takes fewer than two digits.
  if (digits.length > 2 * MAX_KEY_BYTES) checkLength(digits.length);
  const bytes = decodeBase58(digits);
  if (HEADER.some((byte, index) => bytes[index] !== byte)) {
    throw new RejectedInput("The recovery key does not start with the bytes 8B 01.");
  }
  if (parityOf(bytes) !== 0) {
    throw new RejectedInput("The recovery key's parity byte is wrong, so it has been mistyped.");
  }
  const key = Uint8Array.from(bytes.slice(HEADER.length, -1));
  checkLength(key.length);
  return key;
}

function checkLength(length: number): void {
  if (length === 0 || length > MAX_KEY_BYTES) {
    throw new RejectedInput(`A key must have from 1 to ${MAX_KEY_BYTES} bytes.`);
  }
}

function parityOf(bytes: number[]): number {
  return bytes.reduce((parity, byte) => parity ^ byte, 0);
}

/** Leading zero bytes need no care here, because the header comes first. */
function encodeBase58(bytes: number[]): string {
  let number = bytes.reduce((sum, byte) => sum * 256n + BigInt(byte), 0n);
  let text = "";
  for (; number > 0n; number /= BASE) text = ALPHABET.charAt(Number(number % BASE)) + text;
  return text;
}

function decodeBase58(text: string): number[] {
  let number = 0n;
  for (const character of text) {
    const digit = ALPHABET.indexOf(character);
    if (digit === -1) throw new RejectedInput(`Base58 does not allow ${quote(character)}.`);
    number = number * BASE + BigInt(digit);
  }
  const bytes: number[] = [];
  for (; number > 0n; number /= 256n) bytes.unshift(Number(number % 256n));
  // Each leading "1" stands for a zero byte.
  const zeros = text.length - text.replace(/^1+/, "").length;
  return [...new Array<number>(zeros).fill(0), ...bytes];
}
