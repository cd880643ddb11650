import { pbkdf2Sync } from "node:crypto";
import { describe, expect, test } from "vitest";
import { clientEntries } from "../../src/matrix/playground/clients.ts";
import { base64, encryptAttachment, OutboundSession, storeSecret } from "./support/encrypt.js";
import { run } from "./support/run.js";

const key = Buffer.alloc(32, 7);
const iv = Buffer.alloc(16, 1);

describe("recovery-key", () => {
  test.each([1, 16, 32, 33, 1024])("a key of %i bytes survives any white space", async (length) => {
    const bytes = base64(Buffer.alloc(length, 0xfe));
    const { recoveryKey } = await run("recovery-key", { key: bytes });
    expect(recoveryKey).toMatch(/^(\w{4} )*\w{1,4}$/);
    const respaced = `\t${recoveryKey.replaceAll(" ", "\r\n\u00a0")}`;
    expect(await run("recovery-key", { recoveryKey: respaced })).toEqual({ key: bytes });
  });

  test.each([
    [{}, "Give either"],
    [{ key: "AA", recoveryKey: "Es" }, "Give either"],
    [{ key: "" }, "from 1 to 1024 bytes"],
    [{ recoveryKey: "z".repeat(5000) }, "from 1 to 1024 bytes"],
  ])("refuses wrong input, case %#", async (input, message) => {
    await expect(run("recovery-key", input)).rejects.toThrow(message);
  });
});

describe("secret-storage", () => {
  const stored = (plaintext, under = key) => ({
    name: "n",
    encrypted: storeSecret("n", under, iv, plaintext),
  });
  const derivation = { algorithm: "m.pbkdf2", salt: "salt", iterations: 3 };

  test("keeps a leading U+FEFF, and refuses bytes that are not text", async () => {
    const decrypt = (plaintext) =>
      run("secret-storage", { ...stored(plaintext), key: base64(key) });
    expect(await decrypt("\ufeffa")).toEqual({ plaintext: "\ufeffa" });
    await expect(decrypt(Buffer.of(0xff))).rejects.toThrow("not UTF-8");
  });

  test("checks a key against its description", async () => {
    const input = { ...stored("a"), key: base64(key) };
    const withCheckOf = (other) =>
      run("secret-storage", {
        ...input,
        description: storeSecret("", other, iv, Buffer.alloc(32)),
      });
    expect(await withCheckOf(key)).toEqual({ plaintext: "a" });
    await expect(withCheckOf(Buffer.alloc(32))).rejects.toThrow("fails the check");
  });

  test("derives a key of more than one block", async () => {
    const derived = pbkdf2Sync("pw", "salt", 3, 100, "sha512");
    const input = {
      ...stored("a", derived),
      passphrase: "pw",
      derivation: { ...derivation, bits: 800 },
    };
    expect(await run("secret-storage", input)).toEqual({ plaintext: "a", key: base64(derived) });
  });

  test.each([
    [{ iterations: 1_000_001 }, "takes 1000001 iterations, and the limit is 1000000"],
    [{ iterations: 600_000, bits: 1024 }, "takes 1200000 iterations"],
    [{ bits: 2 ** 40 }, "from 8 to 4096"],
    [{ bits: 255 }, "a multiple of 8"],
    [{ iterations: 0 }, '"derivation.iterations" must be an integer'],
    [{ algorithm: "scrypt" }, '"m.pbkdf2", not "scrypt"'],
  ])("refuses the derivation %j", async (change, message) => {
    const input = { ...stored("a"), passphrase: "pw", derivation: { ...derivation, ...change } };
    await expect(run("secret-storage", input)).rejects.toThrow(message);
  });

  test("a refusal does not repeat the key", async () => {
    await expect(run("secret-storage", { ...stored("a"), key: "my secret" })).rejects.toThrow(
      /^"key" is not Base64\.$/,
    );
  });
});

describe("decrypt-attachment", () => {
  const text = "x".repeat(70);

  test("the counter wraps within its 64 bits", async () => {
    const nearEnd = Buffer.from("0102030405060708fffffffffffffffe", "hex");
    const input = await encryptAttachment(key, nearEnd, text);
    expect(await run("decrypt-attachment", input)).toEqual({ plaintext: base64(text) });
  });

  test("takes a padded hash", async () => {
    const input = await encryptAttachment(key, iv, text);
    input.file.hashes.sha256 += "=";
    expect(await run("decrypt-attachment", input)).toEqual({ plaintext: base64(text) });
  });

  test.each([
    [{ ext: false }, '"key.ext" must be true'],
    [{ key_ops: ["encrypt"] }, '"key.key_ops" must list'],
    [{ k: "+".repeat(43) }, "URL-safe"],
    [{ k: "A".repeat(22) }, "must be 32 bytes, but is 16"],
  ])("refuses a key with %j", async (change, message) => {
    const input = await encryptAttachment(key, iv, text);
    Object.assign(input.file.key, change);
    await expect(run("decrypt-attachment", input)).rejects.toThrow(message);
  });
});

describe("megolm-decrypt", () => {
  test.each([
    [0, 700],
    [2 ** 16 - 3, 2 ** 16 + 300],
    [2 ** 31 - 2, 2 ** 31 + 2],
    [2 ** 32 - 300, 2 ** 32 - 1],
  ])("skips from %i to %i as single steps would", async (from, to) => {
    const session = new OutboundSession(key, from);
    const sessionKey = session.sharedKey();
    const ciphertext = session.advanceTo(to).encrypt("hi");
    expect(await run("megolm-decrypt", { sessionKey, ciphertext })).toEqual({
      plaintext: "hi",
      messageIndex: to,
      firstKnownIndex: from,
      sessionId: base64(session.publicKey),
    });
  });

  const decrypt = (options) => {
    const session = new OutboundSession(key);
    const ciphertext = session.encrypt("hi", options);
    return run("megolm-decrypt", { sessionKey: session.exportedKey(), ciphertext });
  };

  test("passes over fields that it does not know", async () => {
    expect((await decrypt({ extra: [0x18, 5, 0x22, 1, 9] })).plaintext).toBe("hi");
  });

  test.each([
    [{ padded: Buffer.from("fourteen bytes\x01\x02") }, "PKCS#7"],
    [{ extra: [0x22, 9] }, "malformed"],
    [{ extra: [0x18, 0x80] }, "malformed"],
    [{ extra: [8, 0x80, 0x80, 0x80, 0x80, 0x10] }, "32 bits"],
  ])("refuses a signed but faulty message, case %#", async (options, message) => {
    await expect(decrypt(options)).rejects.toThrow(message);
  });
});

test("sas cuts the emoji and the numbers from the same bytes", async () => {
  const { bytes, emoji, decimal, symbols } = await run("sas", {
    sharedSecret: base64(key),
    info: "i",
  });
  const [b0, b1, b2, b3, b4] = Buffer.from(bytes, "hex");
  const groups = [
    (b0 << 5) | (b1 >> 3),
    ((b1 & 7) << 10) | (b2 << 2) | (b3 >> 6),
    ((b3 & 63) << 7) | (b4 >> 1),
  ];
  expect(decimal).toEqual(groups.map((group) => group + 1000));
  expect(emoji[0]).toBe(b0 >> 2);
  expect(symbols).toEqual(Array(7).fill(expect.stringMatching(/^\S+ [A-Z]/)));
  await expect(run("sas", { sharedSecret: "AA", info: "" })).rejects.toThrow("must be 32 bytes");
});

test.each(Object.entries(clientEntries))(
  "the playground's starter for %s runs",
  async (name, entry) => {
    await expect(run(name, entry.starter)).resolves.toBeTypeOf("object");
  },
);
