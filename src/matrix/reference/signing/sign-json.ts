import {
  type JsonObject,
  optionalObject,
  property,
  quote,
  RejectedInput,
  without,
} from "../json.ts";
import { tryDecodeBase64 } from "./base64.ts";
import { canonicalJson, type JsonEncoder } from "./canonical-json.ts";
import { decodeKey, isEd25519KeyId, SIGNATURE_BYTES, signText, verifyText } from "./ed25519.ts";

export interface SigningKey {
  /** Who signs: a server name or a user ID. */
  entity: string;
  /** Such as `ed25519:1`. */
  keyId: string;
  /** The private key's 32 bytes, in Base64. */
  seed: string;
}

export interface VerifyKey {
  entity: string;
  keyId: string;
  publicKey: string;
}

/** Public keys in Base64, by entity and then by key ID. */
export type KnownKeys = Record<string, Record<string, string>>;

export interface SignedJson {
  value: JsonObject;
  /** The text that the signature covers. */
  canonical: string;
  signature: string;
}

export interface Verification {
  valid: boolean;
  reason: string;
  /** The text that the signature was checked against, if the check got that far. */
  canonical?: string;
}

/** The text that a signature covers. */
export function signedText(value: JsonObject, encode: JsonEncoder = canonicalJson): string {
  return encode(without(value, ["signatures", "unsigned"]));
}

/** @see https://spec.matrix.org/v1.19/appendices/#signing-details */
export function signJson(
  value: JsonObject,
  { entity, keyId, seed }: SigningKey,
  encode: JsonEncoder = canonicalJson,
): SignedJson {
  if (!isEd25519KeyId(keyId)) {
    throw new RejectedInput(`A key ID is "ed25519:" and a name, not ${quote(keyId)}.`);
  }
  const canonical = signedText(value, encode);
  const signature = signText(canonical, seed);
  const existing = optionalObject(value, "signatures");
  const ours = { ...optionalObject(existing, entity), [keyId]: signature };
  return { value: { ...value, signatures: { ...existing, [entity]: ours } }, canonical, signature };
}

/**
 * Whatever is wrong with the value makes the check fail. Only a malformed key throws.
 * @see https://spec.matrix.org/v1.19/appendices/#checking-for-a-signature
 */
export function verifyJson(
  value: JsonObject,
  key: VerifyKey,
  encode: JsonEncoder = canonicalJson,
): Verification {
  const publicKey = decodeKey(key.publicKey, "public key");
  const signer = `${quote(key.entity)} with the key ${quote(key.keyId)}`;
  const encoded = property(value, "signatures", key.entity, key.keyId);
  if (encoded === undefined) return invalid(`There is no signature by ${signer}.`);
  if (!isEd25519KeyId(key.keyId)) return invalid(`${quote(key.keyId)} is not an Ed25519 key.`);

  const signature = typeof encoded === "string" ? tryDecodeBase64(encoded) : undefined;
  if (signature?.length !== SIGNATURE_BYTES) {
    return invalid(`The signature by ${signer} is not ${SIGNATURE_BYTES} bytes in Base64.`);
  }
  try {
    const canonical = signedText(value, encode);
    const valid = verifyText(canonical, signature, publicKey);
    const verdict = valid ? "matches" : "does not match";
    return { valid, reason: `The signature by ${signer} ${verdict} the value.`, canonical };
  } catch (error) {
    if (error instanceof RejectedInput) return invalid(error.message);
    throw error;
  }
}

/** An entity has signed if it used at least one known key, and every such signature is good. */
export function verifyEntity(
  value: JsonObject,
  entity: string,
  keys: KnownKeys,
  encode: JsonEncoder = canonicalJson,
): Verification {
  const known = Object.entries((Object.hasOwn(keys, entity) && keys[entity]) || {});
  const results = known
    .filter(([keyId]) => isEd25519KeyId(keyId))
    .filter(([keyId]) => property(value, "signatures", entity, keyId) !== undefined)
    .map(([keyId, publicKey]) => verifyJson(value, { entity, keyId, publicKey }, encode));
  const decisive = results.find((result) => !result.valid) ?? results[0];
  return decisive ?? invalid(`There is no signature by ${quote(entity)} with a known key.`);
}

export function invalid(reason: string): Verification {
  return { valid: false, reason };
}
