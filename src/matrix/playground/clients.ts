import type { RunnerEntry } from "../../site/playground/catalogue.ts";

/** Thirty-two zero bytes: plainly not a key to keep anything with. */
const ZEROS = "A".repeat(43);

const message = {
  type: "m.room.message",
  room_id: "!lobby:example.org",
  sender: "@bob:example.org",
};

function child(roomId: string, order: string) {
  const content = { order, via: ["example.org"] };
  return { type: "m.space.child", state_key: roomId, origin_server_ts: 1_700_000_000_000, content };
}

/** How the playground lists the client runners. */
export const clientEntries: Record<string, RunnerEntry> = {
  "apply-edit": {
    title: "Apply edits",
    group: "Clients",
    inputs: { replacements: { label: "Edits" }, original: { label: "Original event" } },
    starter: {
      original: { ...message, event_id: "$original", content: { body: "Lunch at noon?" } },
      replacements: [
        {
          ...message,
          event_id: "$edit",
          content: {
            "m.new_content": { body: "Lunch at one?" },
            "m.relates_to": { rel_type: "m.replace", event_id: "$original" },
          },
        },
      ],
    },
  },
  "order-space-children": {
    title: "Order a space's children",
    group: "Clients",
    starter: { children: [child("!soup", "b"), child("!bread", "a")] },
  },
  "read-power-levels": {
    title: "Read power levels",
    group: "Clients",
    inputs: { roomVersion: { label: "Room version" } },
    starter: { content: { ban: "50", kick: 49.9 }, roomVersion: "5" },
  },
  "pkce-challenge": {
    title: "Make a PKCE challenge",
    group: "Clients",
    inputs: { verifier: { label: "Code verifier", isSecret: true } },
    starter: { verifier: ZEROS },
  },

  "recovery-key": {
    title: "Read or write a recovery key",
    group: "Encryption",
    inputs: {
      recoveryKey: { label: "Recovery key to read", isSecret: true },
      key: { label: "Or a key to write, in Base64", isSecret: true },
    },
    starter: { key: ZEROS },
  },
  "secret-storage": {
    title: "Decrypt a stored secret",
    group: "Encryption",
    inputs: {
      // With these in hand, a passphrase can be guessed at leisure.
      encrypted: { label: "Encrypted secret", isSecret: true },
      description: { label: "Key description", isSecret: true, isLast: true },
      name: { label: "Secret's name" },
      key: { label: "Key, in Base64", isSecret: true },
      passphrase: { label: "Or a passphrase", isSecret: true },
    },
    starter: {
      name: "org.example.secret",
      key: ZEROS,
      encrypted: {
        iv: "AAAAAAAAAAAAAAAAAAAAAA",
        ciphertext: "9Cwu2WI",
        mac: "QVrD5CDr8DLK/LkObhYA3LYfXIXGGbCt4kqVsNuOQ/0",
      },
    },
  },
  "decrypt-attachment": {
    title: "Decrypt an attachment",
    group: "Encryption",
    inputs: { file: { label: "EncryptedFile", isSecret: true }, ciphertext: { isLong: true } },
    starter: {
      file: {
        url: "mxc://example.org/seeds",
        v: "v2",
        key: {
          kty: "oct",
          alg: "A256CTR",
          ext: true,
          key_ops: ["encrypt", "decrypt"],
          k: ZEROS,
        },
        iv: "AAAAAAAAAAAAAAAAAAAAAA",
        hashes: {
          sha256: "YEb6qXPDm6dr0YMfNHw9jJqbOJsV1xVnBaXIkAZ2Dvo",
        },
      },
      ciphertext: "lPCsFM0",
    },
  },
  "megolm-decrypt": {
    title: "Decrypt a Megolm message",
    group: "Encryption",
    inputs: { sessionKey: { label: "Session key", isSecret: true, isLong: true } },
    starter: {
      sessionKey:
        "AQAAAADZNPY7ZxJDNfc8rZAWb3r9gWi13dwa9hf0ntk2nPuVatYOMEqlC8/6GniTLhcExqwk9vCiFP7kyi0WpcDrnBCkL0eRG4a3HMvbBj3gpe+4BlGWIPwUMueIU4ITrbZl5iafPCA5ef+L+8XQln+myKcK+95aK4CYGIumnxrEhgMAaTtqJ7zOtqQtYqOo0CpvDXNlMhV3HeJDpjrASKGLWdop",
      ciphertext:
        "AwgAEhDcsSPZtKw6nbV3qB4x/xSTxJgbGFWQ3gesit+0lHnPNsOLFwLUEgB6MvdmDBuGIPZDIkLo/VhbKDJBMEuc1RyLyrU8j0+tHW2vFyh1Q4yC+BUVZp3qzF4K",
    },
  },
  sas: {
    title: "Work out verification emoji",
    group: "Encryption",
    inputs: {
      info: { label: "HKDF info" },
      sharedSecret: { label: "Shared secret", isSecret: true },
    },
    starter: { info: "MATRIX_KEY_VERIFICATION_SAS|", sharedSecret: ZEROS },
  },
  "parse-qr-code": {
    title: "Read a verification QR code",
    group: "Encryption",
    inputs: { payload: { label: "Payload, in Base64", isSecret: true } },
    starter: { payload: `TUFUUklYAgAAAiRh${"A".repeat(96)}` },
  },

  "parse-link": {
    title: "Read a link",
    group: "Identifiers",
    inputs: { uri: { label: "URI" } },
    starter: { uri: "matrix:u/alice:example.org?action=chat" },
  },
  "parse-server-name": {
    title: "Read a server name",
    group: "Identifiers",
    inputs: { serverName: { label: "Server name" } },
    starter: { serverName: "example.org:8448" },
  },
  "map-localpart": {
    title: "Map a name to a local part",
    group: "Identifiers",
    inputs: { keepCase: { label: "Keep case" } },
    starter: { text: "Zoë Green" },
  },
  "canonical-address": {
    title: "Normalise an address",
    group: "Identifiers",
    starter: { address: "Alice@Example.org", medium: "email" },
  },
  "identity-hash": {
    title: "Hash an address for lookup",
    group: "Identifiers",
    starter: { address: "alice@example.org", medium: "email", pepper: "pepper" },
  },
  "split-property-path": {
    title: "Split a property path",
    group: "Identifiers",
    starter: { path: "content.m\\.relates_to" },
  },
};
