/** The authorisation rules for an invite that an identity server vouches for. */
import { isObject, type Json, type JsonObject, property, RejectedInput } from "../json.ts";
import { verifyJson } from "../signing/sign-json.ts";
import { type RoomEvent, THIRD_PARTY_INVITE } from "./event.ts";
import { allow, always, type Facts, reject, when } from "./rule.ts";

/** Every signature is tried with every key, and each try takes milliseconds. */
const MAX_SIGNATURE_CHECKS = 256;

export const thirdPartyInviteRules = when(
  "It takes up a third-party invite.",
  ({ event }) => Object.hasOwn(event.content, "third_party_invite"),
  [
    reject("The target is banned.", ({ room, target }) => room.membershipOf(target) === "ban"),
    reject('The invite has no "signed".', (facts) => signedOf(facts) === undefined),
    reject('"signed" lacks "mxid" or "token".', (facts) =>
      ["mxid", "token"].some((key) => property(signedOf(facts), key) === undefined),
    ),
    reject(
      '"mxid" is not the target.',
      (facts) => property(signedOf(facts), "mxid") !== facts.target,
    ),
    reject("No invite was offered with this token.", (facts) => !offerOf(facts)),
    reject(
      "Someone other than the sender offered the invite.",
      (facts) => offerOf(facts)?.sender !== facts.sender,
    ),
    allow("A key of the offer verifies a signature.", isVouchedFor),
    reject("No key of the offer verifies any signature.", always),
  ],
);

function signedOf({ event }: Facts): Json | undefined {
  return property(event.content, "third_party_invite", "signed");
}

function offerOf(facts: Facts): RoomEvent | undefined {
  const token = property(signedOf(facts), "token");
  return typeof token === "string" ? facts.room.get(THIRD_PARTY_INVITE, token) : undefined;
}

function publicKeysOf(offer: JsonObject): string[] {
  const listed = property(offer, "public_keys");
  const holders = [offer, ...(Array.isArray(listed) ? listed : [])];
  return holders
    .map((holder) => property(holder, "public_key"))
    .filter((key) => typeof key === "string")
    .map((key) => key.replaceAll("-", "+").replaceAll("_", "/"));
}

function keysOf(value: Json | undefined): string[] {
  return isObject(value) ? Object.keys(value) : [];
}

function isVouchedFor(facts: Facts): boolean {
  const signed = signedOf(facts);
  const offer = offerOf(facts);
  if (!isObject(signed) || !offer) return false;
  const publicKeys = [...new Set(publicKeysOf(offer.content))];
  const signers = keysOf(property(signed, "signatures")).flatMap((entity) =>
    keysOf(property(signed, "signatures", entity)).map((keyId) => ({ entity, keyId })),
  );
  if (signers.length * publicKeys.length > MAX_SIGNATURE_CHECKS) {
    throw new RejectedInput(
      `A third-party invite has ${signers.length} signatures to try with ${publicKeys.length} keys. ` +
        `At most ${MAX_SIGNATURE_CHECKS} pairs are tried.`,
    );
  }
  return signers.some((signer) =>
    publicKeys.some((publicKey) => {
      try {
        return verifyJson(signed, { ...signer, publicKey }).valid;
      } catch (error) {
        // A malformed key verifies nothing, and does not spoil the others.
        if (error instanceof RejectedInput) return false;
        throw error;
      }
    }),
  );
}
