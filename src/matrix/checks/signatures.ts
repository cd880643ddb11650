/** Signatures and hashes in ordinary examples, where a key merely stands beside them or elsewhere. */

import type { Instance } from "../../check/parsed-example.ts";
import { call, record } from "../../check/run/perform.ts";
import type { BareInstancePart } from "../../schema/applicable.ts";
import { listInWords } from "../../schema/mismatch-message.ts";
import {
  compareText,
  isObject,
  type JsonObject,
  objectAt,
  objectEntries,
  stringAt,
} from "../../source/json-value.ts";
import { valueSpan } from "../../source/origin.ts";
import type { Problem } from "../../source/problem.ts";
import { citation, type Span, spanKey } from "../../source/source-file.ts";
import type { Runner } from "../../spec/runner.ts";
import { contentHash, ROOM_VERSIONS, redactEvent } from "../reference/index.ts";

/** Filler such as "thisisnotarealhash" has the alphabet, but never a real value's mixed case. */
function looksReal(text: unknown, length: number): text is string {
  return (
    typeof text === "string" &&
    text.length === length &&
    /^[A-Za-z\d+/]+$/.test(text) &&
    /[a-z]/.test(text) &&
    /[A-Z]/.test(text)
  );
}

const KEY_LENGTH = 43;
const SIGNATURE_LENGTH = 86;

interface PublicKey {
  keyId: string;
  publicKey: string;
  owner?: string;
  span: Span;
}

function keysIn(object: JsonObject): PublicKey[] {
  const owner =
    stringAt(object, "user_id") ?? stringAt(object, "server_name") ?? stringAt(object, "name");
  return ["keys", "verify_keys", "old_verify_keys", "signing_keys"].flatMap((member) => {
    const keys = objectAt(object, member) ?? {};
    return Object.entries(keys).flatMap(([keyId, value]): PublicKey[] => {
      const publicKey = isObject(value) ? value.key : value;
      const isKey = keyId.startsWith("ed25519:") && looksReal(publicKey, KEY_LENGTH);
      return isKey ? [{ keyId, publicKey, owner, span: valueSpan(keys, keyId) }] : [];
    });
  });
}

const isEvent = (object: JsonObject): boolean =>
  typeof object.type === "string" && isObject(object.content);

/** An event is signed in its redacted form, and an example does not say for which room version. */
function signedForms(object: JsonObject): JsonObject[] {
  if (!isEvent(object)) return [object];
  const forms = ROOM_VERSIONS.map((version) => redactEvent(object, version));
  return [...new Map(forms.map((form) => [JSON.stringify(form), form])).values()];
}

function checkHash(event: JsonObject, { parsed }: Instance): void {
  const hashes = objectAt(event, "hashes") ?? {};
  if (!isEvent(event) || !looksReal(hashes.sha256, KEY_LENGTH)) return;
  let actual: string;
  try {
    actual = contentHash(event).hash;
  } catch {
    // An event with no canonical form, such as one with floats, has no hash to compare.
    return;
  }
  // From room version 3 the ID is derived from the event, and only shown beside it.
  const { event_id: _, ...sent } = event;
  if (actual === hashes.sha256 || contentHash(sent).hash === hashes.sha256) return;
  const message = "This is not the content hash of the event that holds it.";
  parsed.problems.push({
    code: "unverified-hash",
    span: valueSpan(hashes, "sha256"),
    message,
    hint: `The event as shown has the hash ${actual}.`,
  });
}

interface Unverified {
  signature: string;
  instance: Instance;
  problem: Problem;
}

function checkSignatures(
  object: JsonObject,
  instance: Instance,
  known: PublicKey[],
  runner: Runner,
): Unverified[] {
  const unverified: Unverified[] = [];
  const beside = keysIn(object);
  for (const [entity, signatures] of objectEntries(object, "signatures")) {
    for (const [keyId, signature] of Object.entries(signatures)) {
      const isSigners = (key: PublicKey): boolean =>
        key.keyId === keyId && (key.owner ?? entity) === entity;
      const keys = beside.some(isSigners)
        ? beside.filter(isSigners)
        : known.filter((key) => isSigners(key) && key.owner !== undefined);
      const [first] = keys;
      if (!first || !looksReal(signature, SIGNATURE_LENGTH)) continue;
      const span = valueSpan(signatures, keyId);
      const inputs = [...new Set(keys.map((key) => key.publicKey))].flatMap((publicKey) =>
        signedForms(object).map((value) => ({ value, entity, keyId, publicKey })),
      );
      const runs = inputs.map((input) =>
        call({ name: "verify-json", runner }, { input, span, name: `The signature by ${keyId}` }),
      );
      const verified = runs.find((run) => run.output?.valid === true);
      if (verified) record(instance.parsed, verified);
      else {
        const message = `This signature does not verify with the key ${keyId} of ${entity}.`;
        const related = { label: "key", span: first.span };
        const problem = { code: "unverified-signature", span, message, related };
        unverified.push({ signature, instance, problem });
      }
    }
  }
  return unverified;
}

/** An illustrative signature is pasted into many examples, and is reported at the first of them. */
function reportOnce(unverified: Unverified[]): void {
  const copies = new Map<string, Unverified[]>();
  for (const each of unverified) {
    // A proposal is reported on apart from the specification, and `fails` needs its own problem.
    const { isLoose, notation } = each.instance.parsed;
    const key =
      isLoose || notation.fails
        ? `${spanKey(each.instance.parsed.example.span)} ${each.signature}`
        : each.signature;
    copies.set(key, [...(copies.get(key) ?? []), each]);
  }
  for (const group of copies.values()) {
    const spans = group.map(({ problem }) => problem.span);
    spans.sort(
      (left, right) => compareText(left.file.path, right.file.path) || left.start - right.start,
    );
    const [first, ...others] = new Set(spans.map(citation));
    const hint = `Sign it again, or shorten it with ... to a clear placeholder. It is also at ${listInWords(others, "and")}.`;
    for (const { instance, problem } of group) {
      if (citation(problem.span) !== first) continue;
      instance.parsed.problems.push(others.length > 0 ? { ...problem, hint } : problem);
    }
  }
}

export function checkCrypto(instances: Instance[], verifier: Runner | undefined): void {
  const objectsOf = (parts: BareInstancePart[]): JsonObject[] =>
    parts.map((part) => part.value).filter(isObject);
  const known = instances.flatMap((instance) => objectsOf(instance.parts).flatMap(keysIn));
  const unverified: Unverified[] = [];
  for (const instance of instances) {
    // What is abridged cannot be expected to verify.
    if (instance.elided.size > 0 || instance.parsed.notation.partial) continue;
    for (const object of objectsOf(instance.parts)) {
      if (object.hashes !== undefined) checkHash(object, instance);
      if (object.signatures !== undefined && verifier) {
        unverified.push(...checkSignatures(object, instance, known, verifier));
      }
    }
  }
  reportOnce(unverified);
}
