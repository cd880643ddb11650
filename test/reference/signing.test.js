import { createHash, createPrivateKey, sign } from "node:crypto";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as reference from "../../src/matrix/reference/index.ts";

const { canonicaliseJsonText, canonicalJson, RejectedInput, signJson, verifyJson } = reference;
const seeded = { seed: 8448, numRuns: 300 };

// The test key that the Matrix specification publishes.
const key = {
  entity: "domain",
  keyId: "ed25519:1",
  seed: "YJDBA9Xnr2sVqXD9Vj7XVUnmFZcZrlw8Md7kMW+3XA1",
  publicKey: "XGX0JRS2Af3be3knz2fBiRbApjm2Dh61gXDJA8kcJNI",
};
const keys = { domain: { [key.keyId]: key.publicKey } };

const text = fc.oneof(
  fc.string({ unit: "binary", maxLength: 6 }),
  fc.constantFrom("__proto__", "9", "10", "\uffff", "😀", '"1.5"', "\\"),
);
const { value, object } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(text, fc.maxSafeInteger(), fc.boolean(), fc.constant(null)),
    fc.array(tie("value"), { maxLength: 4 }),
    tie("object"),
  ),
  object: fc.array(fc.tuple(text, tie("value")), { maxLength: 5 }).map(Object.fromEntries),
}));

const unpadded = (bytes) => Buffer.from(bytes).toString("base64").replaceAll("=", "");

describe("Base64", () => {
  test("agrees with Node, and decodes with or without padding", () => {
    const property = fc.property(fc.uint8Array(), (bytes) => {
      expect(reference.encodeBase64(bytes)).toBe(unpadded(bytes));
      expect(reference.encodeUrlSafeBase64(bytes)).toBe(Buffer.from(bytes).toString("base64url"));
      expect(reference.decodeBase64(unpadded(bytes))).toEqual(bytes);
      expect(reference.decodeBase64(Buffer.from(bytes).toString("base64"))).toEqual(bytes);
    });
    fc.assert(property, seeded);
  });

  test.each(["TQ=", "TQ===", "T=Q=", "TQ\n", "====", "T"])("refuses %j", (input) => {
    expect(() => reference.decodeBase64(input)).toThrow(RejectedInput);
  });
});

describe("canonical JSON", () => {
  test("keeps the value, whatever its layout", () => {
    const property = fc.property(value, (input) => {
      const canonical = canonicalJson(input);
      expect(JSON.parse(canonical)).toEqual(input);
      expect(canonicaliseJsonText(JSON.stringify(input, null, 2))).toBe(canonical);
    });
    fc.assert(property, seeded);
  });

  test("sorts keys as their UTF-8 bytes sort", () => {
    const property = fc.property(fc.uniqueArray(text), (names) => {
      const sorted = names.toSorted((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
      const members = sorted.map((name) => `${JSON.stringify(name)}:0`);
      const input = Object.fromEntries(names.map((name) => [name, 0]));
      expect(canonicalJson(input)).toBe(`{${members.join(",")}}`);
    });
    fc.assert(property, seeded);
  });

  test("accepts any spelling of an integer", () => {
    expect(canonicaliseJsonText("[1e10, 1.0, -0.0, 1.5E1, 100e-2, 0e999]")).toBe(
      "[10000000000,1,0,15,1,0]",
    );
  });

  test.each([
    "0.99999999999999999999",
    "1e-400",
    "1e400",
    "9007199254740990.9",
    "9007199254740993",
  ])("refuses %s, and quotes it as written", (literal) =>
    expect(() => canonicaliseJsonText(`[${literal}]`)).toThrow(`not ${literal}.`),
  );

  test("refuses deep nesting and values that are not JSON", () => {
    const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
    expect(canonicaliseJsonText(nested(1000))).toBe(nested(1000));
    expect(() => canonicaliseJsonText(nested(100_000))).toThrow("more than 1000 levels");
    expect(() => canonicalJson({ a: undefined })).toThrow("no value of type undefined");
  });
});

describe("signing JSON", () => {
  function signWithNode(message, seed) {
    const der = Buffer.concat([Buffer.from("302e020100300506032b657004220420", "hex"), seed]);
    const privateKey = createPrivateKey({ key: der, format: "der", type: "pkcs8" });
    return unpadded(sign(null, Buffer.from(message), privateKey));
  }

  test("signs as Node does, verifies, and notices a change", () => {
    const seeds = fc.uint8Array({ minLength: 32, maxLength: 32 });
    const property = fc.property(object, seeds, text, (input, bytes, entity) => {
      const seed = unpadded(bytes);
      const own = {
        entity,
        keyId: "ed25519:a",
        seed,
        publicKey: reference.publicKeyFromSeed(seed),
      };
      const signed = signJson(input, own);
      expect(signed.signature).toBe(signWithNode(canonicalJson(input), bytes));
      expect(verifyJson({ ...signed.value, unsigned: { age: 1 } }, own).valid).toBe(true);
      expect(verifyJson({ ...signed.value, "one more key": 1 }, own).valid).toBe(false);
    });
    fc.assert(property, { ...seeded, numRuns: 60 });
  });

  test("leaves its input alone", () => {
    const input = { signatures: { domain: { "ed25519:0": "x" } } };
    signJson(input, key);
    expect(input).toEqual({ signatures: { domain: { "ed25519:0": "x" } } });
  });

  test("a malformed key is refused without being repeated", () => {
    expect(() => signJson({}, { ...key, seed: "c2VjcmV0" })).toThrow(/in Base64. This one has 6.$/);
    expect(() => signJson({}, { ...key, keyId: "rsa:1" })).toThrow('not "rsa:1"');
    expect(() => verifyJson({}, { ...key, publicKey: "?" })).toThrow("is not Base64");
  });

  test("a malformed value fails the check", () => {
    expect(verifyJson({ signatures: null }, key).valid).toBe(false);
    const withFloat = { ...signJson({}, key).value, a: 0.5 };
    expect(verifyJson(withFloat, key)).toEqual({
      valid: false,
      reason: expect.stringContaining("not 0.5"),
    });
  });

  test("a key of small order signs nothing", () => {
    const forged = { signatures: { domain: { [key.keyId]: unpadded(new Uint8Array(64)) } } };
    const publicKey = unpadded(new Uint8Array(32));
    expect(verifyJson(forged, { ...key, publicKey }).valid).toBe(false);
  });
});

describe("events", () => {
  const event = { type: "t", sender: "@a:domain", event_id: "$e:domain", content: { a: 1 } };

  test.each(reference.ROOM_VERSIONS)("a signature outlives redaction in version %s", (version) => {
    const signed = reference.signEvent(event, version, key).event;
    const redacted = reference.redactEvent(signed, version);
    expect(reference.verifyEvent(signed, version, keys).outcome).toBe("accepted");
    expect(reference.verifyEvent(redacted, version, keys)).toMatchObject({
      outcome: "redacted",
      event: redacted,
    });
    expect(reference.verifyEvent(signed, version, {}).outcome).toBe("rejected");
    expect(reference.eventId(redacted, version)).toBe(reference.eventId(signed, version));
  });

  test("the content hash is SHA-256 of the canonical text", () => {
    const expected = unpadded(createHash("sha256").update('{"type":"é"}').digest());
    expect(reference.contentHash({ type: "é", unsigned: {}, hashes: {} }).hash).toBe(expected);
  });

  test.each([
    [{ display_name: "x" }, { third_party_invite: {} }],
    ["x", {}],
  ])("version 11 redacts the third-party invite %j", (invite, content) => {
    const member = { type: "m.room.member", content: { third_party_invite: invite } };
    expect(reference.redactEvent(member, "11").content).toEqual(content);
  });

  test("a third-party invite needs no signature from its sender's server, and says so", () => {
    const content = { membership: "invite", third_party_invite: {} };
    const invite = { type: "m.room.member", sender: "@a:elsewhere", content };
    const signed = reference.signEvent(invite, "11", key).event;
    expect(reference.verifyEvent(signed, "11", {})).toMatchObject({
      outcome: "accepted",
      reason: "No signature is required, and the content hash matches.",
    });
  });

  test("an unknown version and a missing event ID are refused", () => {
    expect(() => reference.redactEvent(event, "13")).toThrow('"1" to "12", not "13"');
    expect(() => reference.eventId({ type: "t" }, "2")).toThrow("carries its own");
  });
});

describe("requests", () => {
  const request = { method: "GET", uri: "/", origin: "domain", destination: "b.org" };
  const { authorization } = reference.signRequest(request, key);

  test.each([
    [authorization, true],
    [authorization.replace("sig=", "signature="), true],
    [authorization.replace('"domain"', '"dom\\ain"'), true],
    [authorization.replace("b.org", "c.org"), false],
    [`${authorization},origin="domain"`, false],
    [authorization.replace("X-Matrix", "Bearer"), false],
    [authorization.slice(0, -1), false],
  ])("%s is %s", (header, valid) => {
    expect(reference.verifyRequest(request, header, keys).valid).toBe(valid);
  });
});
