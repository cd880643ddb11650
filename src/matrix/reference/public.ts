/**
 * `specproof/reference`: a reference implementation of Matrix. Every function is pure and uses no
 * Node API, so the build and the browser run the same code. Nothing else in the package imports
 * this file, because that would load every algorithm at once.
 */

export { applyEdit, type EditResult, type EditTrace, faultInReplacement } from "./client/edits.ts";
export { faultInVerifier, pkceChallenge } from "./client/pkce.ts";
export { readPowerLevels } from "./client/read-power-levels.ts";
export { orderSpaceChildren } from "./client/space-order.ts";
export { decryptAttachment } from "./encryption/attachments.ts";
export { advanceRatchet, type MegolmDecryption, megolmDecrypt } from "./encryption/megolm.ts";
export { parseQrCode, type QrCode } from "./encryption/qr-code.ts";
export { decodeRecoveryKey, encodeRecoveryKey, MAX_KEY_BYTES } from "./encryption/recovery-key.ts";
export { type ShortAuthenticationString, shortAuthenticationString } from "./encryption/sas.ts";
export {
  decryptSecret,
  deriveKey,
  type EncryptedSecret,
  isDescribedKey,
  type KeyDerivation,
  MAX_DERIVED_BITS,
  MAX_PBKDF2_ITERATIONS,
} from "./encryption/secret-storage.ts";
export { type MatrixLink, parseLink } from "./identifiers/links.ts";
export { mapToLocalpart } from "./identifiers/localpart.ts";
export { parseServerName, type ServerName } from "./identifiers/server-name.ts";
export { canonicalAddress, type IdentityHash, identityHash } from "./identifiers/third-party.ts";
export * from "./index.ts";
export * from "./rooms/index.ts";
