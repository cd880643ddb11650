// The sender's side of each algorithm, on node:crypto, so that it shares no code with what it tests.
import * as crypto from "node:crypto";

export const base64 = (bytes) => Buffer.from(bytes).toString("base64").replaceAll("=", "");
const hmac = (key, data) => crypto.createHmac("sha256", key).update(data).digest();
const hkdf = (key, info, length) =>
  Buffer.from(crypto.hkdfSync("sha256", key, Buffer.alloc(32), info, length));

function encrypt(algorithm, key, iv, data) {
  const cipher = crypto.createCipheriv(algorithm, key, iv);
  return Buffer.concat([cipher.update(data), cipher.final()]);
}

export function storeSecret(name, key, iv, plaintext) {
  const keys = hkdf(key, name, 64);
  const ciphertext = encrypt("aes-256-ctr", keys.subarray(0, 32), iv, plaintext);
  const mac = hmac(keys.subarray(32), ciphertext);
  return { iv: base64(iv), ciphertext: base64(ciphertext), mac: base64(mac) };
}

/** WebCrypto, because only it can be told that the counter has 64 bits. */
export async function encryptAttachment(key, iv, plaintext) {
  const { subtle } = crypto.webcrypto;
  const aesKey = await subtle.importKey("raw", key, "AES-CTR", false, ["encrypt"]);
  const algorithm = { name: "AES-CTR", counter: iv, length: 64 };
  const ciphertext = Buffer.from(await subtle.encrypt(algorithm, aesKey, Buffer.from(plaintext)));
  const k = key.toString("base64url");
  const file = {
    url: "mxc://example.org/seeds",
    v: "v2",
    key: { kty: "oct", alg: "A256CTR", ext: true, key_ops: ["encrypt", "decrypt"], k },
    iv: base64(iv),
    hashes: { sha256: base64(crypto.createHash("sha256").update(ciphertext).digest()) },
  };
  return { file, ciphertext: base64(ciphertext) };
}

function varint(number) {
  return number < 128 ? [number] : [128 + (number % 128), ...varint(Math.floor(number / 128))];
}

/** An outbound Megolm session whose ratchet takes one step at a time, as the text defines it. */
export class OutboundSession {
  constructor(seed, index = 0) {
    const pkcs8 = Buffer.concat([Buffer.from("302e020100300506032b657004220420", "hex"), seed]);
    this.privateKey = crypto.createPrivateKey({ key: pkcs8, format: "der", type: "pkcs8" });
    const { x } = crypto.createPublicKey(this.privateKey).export({ format: "jwk" });
    this.publicKey = Buffer.from(x, "base64url");
    this.parts = [0, 1, 2, 3].map((part) => hmac(seed, `part ${part}`));
    this.index = index;
  }

  advanceTo(index) {
    while (this.index < index) {
      this.index++;
      const first = [2 ** 24, 2 ** 16, 2 ** 8, 1].findIndex((period) => this.index % period === 0);
      const seed = this.parts[first];
      for (let part = first; part < 4; part++) this.parts[part] = hmac(seed, Buffer.of(part));
    }
    return this;
  }

  exportedKey() {
    return base64(this.#key(1));
  }

  sharedKey() {
    return base64(this.#signed(this.#key(2)));
  }

  /** `padded` is encrypted in place of the text, with no further padding. `extra` ends the payload. */
  encrypt(text, { padded, extra = [] } = {}) {
    const keys = hkdf(Buffer.concat(this.parts), "MEGOLM_KEYS", 80);
    const whole = encrypt("aes-256-cbc", keys.subarray(0, 32), keys.subarray(64), padded ?? text);
    const ciphertext = padded ? whole.subarray(0, padded.length) : whole;
    const payload = [8, ...varint(this.index), 0x12, ...varint(ciphertext.length), ...ciphertext];
    const body = Buffer.from([3, ...payload, ...extra]);
    const mac = hmac(keys.subarray(32, 64), body).subarray(0, 8);
    return base64(this.#signed(Buffer.concat([body, mac])));
  }

  #key(version) {
    const head = Buffer.of(version, 0, 0, 0, 0);
    head.writeUInt32BE(this.index, 1);
    return Buffer.concat([head, ...this.parts, this.publicKey]);
  }

  #signed(bytes) {
    return Buffer.concat([bytes, crypto.sign(null, bytes, this.privateKey)]);
  }
}
