/** Keys, hashes and signatures that could not be real, and key IDs that break their grammar. */
import type { Instance } from "../../check/parsed-example.ts";
import type { BareInstancePart } from "../../schema/applicable.ts";
import { hasPlaceholder } from "../../source/json/shorthand.ts";
import { isObject, stringAt } from "../../source/json-value.ts";
import { keySpan, spanAt } from "../../source/origin.ts";
import { spanKey } from "../../source/source-file.ts";

interface Material {
  noun: string;
  bytes: number;
  alphabet: "standard" | "URL-safe" | "either";
}

const PUBLIC_KEY: Material = { noun: "A public key", bytes: 32, alphabet: "standard" };
const SIGNATURE: Material = { noun: "An Ed25519 signature", bytes: 64, alphabet: "standard" };
const HASH: Material = { noun: "A SHA-256 hash", bytes: 32, alphabet: "standard" };
const MAC: Material = { noun: "An HMAC-SHA-256", bytes: 32, alphabet: "standard" };

/** By the end of a value's path, in which an event's content goes by the event's type. */
const MATERIALS: [RegExp, Material][] = [
  [/ signatures \S+ ed25519:\S*$/, SIGNATURE],
  [/ m\.key\.verification\.mac (keys|mac \S+)$/, MAC],
  [/ m\.key\.verification\.key key$/, PUBLIC_KEY],
  [/ m\.key\.verification\.accept commitment$/, HASH],
  [/ hashes sha256$/, HASH],
  [/ (\w+_)?keys (ed|curve)25519(:\S*)?$/, PUBLIC_KEY],
  [/ (signed_curve|curve|ed)25519:\S* key$/, PUBLIC_KEY],
  [/ (sender_key|sender_claimed_ed25519_key|forwarding_curve25519_key_chain \d+)$/, PUBLIC_KEY],
  // Identity servers publish theirs in both alphabets.
  [/ public_key$/, { ...PUBLIC_KEY, alphabet: "either" }],
  [/ key k$/, { noun: "An AES-256 key", bytes: 32, alphabet: "URL-safe" }],
  [/ iv$/, { noun: "An AES initialisation vector", bytes: 16, alphabet: "standard" }],
];

const FOREIGN = { standard: /[-_]/, "URL-safe": /[+/]/, either: /(?!)/ };
const KEY_ID = /^(?:ed25519|curve25519|signed_curve25519)(?::(.*)|([;,].+))$/s;

/** Filler is made of words, or is the Base64 of a sentence. Random bytes are neither. */
function looksRandom(text: string): boolean {
  if (!/^[\w+/-]{16,}=*$/.test(text) || /base64|[a-z]{9}/.test(text)) return false;
  const inWords = text.match(/[A-Z]?[a-z]{3,}/g)?.join("").length ?? 0;
  const isMixed = /[a-z]/.test(text) && /[A-Z]/.test(text) && inWords < text.length * 0.6;
  return isMixed && !/^[ -~]*$/.test(Buffer.from(text, "base64").toString("latin1"));
}

function routeOf({ path, parent }: BareInstancePart): string {
  const key = path.at(-1);
  if (!parent || key === undefined) return "";
  const type = key === "content" ? stringAt(parent.value, "type") : undefined;
  return `${routeOf(parent)} ${type ?? key.replace(/\s/g, "_")}`;
}

function faultOf(text: string, { noun, bytes, alphabet }: Material): string | undefined {
  const { length } = text.replace(/=+$/, "");
  const wanted = Math.ceil((bytes * 4) / 3);
  if (length !== wanted) {
    return `This has ${length} characters. ${noun} has ${bytes} bytes, which are ${wanted} in unpadded Base64.`;
  }
  const foreign = FOREIGN[alphabet].exec(text)?.[0];
  return (
    foreign &&
    `This holds a "${foreign}". ${noun} is written here in the ${alphabet} Base64 alphabet, which has none.`
  );
}

/** `holder` is the key of the object that has this one. */
function strayIn(key: string, holder = ""): string | undefined {
  const [, version, withoutColon] = KEY_ID.exec(key) ?? [];
  if (version === undefined) return withoutColon?.charAt(0);
  // Outside a server's keys the version may be a device ID or a public key, which allow more.
  return (holder.endsWith("verify_keys") ? /\W/ : /[^\w+/=.~-]/).exec(version)?.[0];
}

export function checkKeyMaterial(part: BareInstancePart, instance: Instance): void {
  const { value, path, parent } = part;
  const { problems, isTestData, notation } = instance.parsed;
  if (isTestData || notation.fails) return;
  const key = path.at(-1) ?? "";
  const stray = strayIn(key, parent?.path.at(-1));
  if (stray && !hasPlaceholder(key) && isObject(parent?.value)) {
    problems.push({
      code: "bad-key-id",
      span: keySpan(parent.value, key),
      message: `The key ID "${key}" has a stray "${stray}" after its algorithm.`,
    });
  }
  if (typeof value !== "string" || !looksRandom(value)) return;
  const route = routeOf(part);
  const material = MATERIALS.find(([place]) => place.test(route))?.[1];
  const message = material && faultOf(value, material);
  if (!message) return;
  const span = spanAt(instance.value, path, instance.span);
  // Where a format has objected, once is enough.
  if (problems.some((problem) => spanKey(problem.span) === spanKey(span))) return;
  problems.push({ code: "bad-key-material", span, message });
}
