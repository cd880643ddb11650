import type { Element } from "hast";
import {
  chip,
  facts,
  factValue,
  OUTCOME_WIDTH,
  type RunViewer,
} from "../../site/render/examples/run-view.ts";
import { type Child, h } from "../../site/render/h.ts";
import { type JsonObject, stringAt } from "../../source/json-value.ts";

/** The steps of signing in the order that they happen, then what they produce. */
const LABELS = {
  canonical: "Canonical bytes",
  hash: "SHA-256 hash",
  signature: "Signature",
  authorization: "Authorization",
  eventId: "Event ID",
  publicKey: "Public key",
  value: "Signed JSON",
  event: "Event",
};

const utf8 = (text: string) => new TextEncoder().encode(text);

function canonicalBytes(text: string): Child {
  return [h("code.value", text), " ", h("small", `${utf8(text).length} bytes of UTF-8`)];
}

function stepFacts(output: JsonObject, isShown: (key: string) => boolean) {
  const rows = Object.entries(LABELS).flatMap(([key, label]): [string, Child][] => {
    const value = output[key];
    if (value === undefined || value === null || !isShown(key)) return [];
    return [[label, key === "canonical" ? canonicalBytes(String(value)) : factValue(value)]];
  });
  return facts(rows);
}

function verdict(output: JsonObject): Element | undefined {
  const { valid, outcome } = output;
  const reason = stringAt(output, "reason");
  if (typeof valid === "boolean") {
    return h("p.outcome", chip(valid, valid ? "Valid" : "Not valid"), " ", reason);
  }
  if (typeof outcome !== "string") return undefined;
  // The output keeps its released value, but Matrix has "rejected" mean something else.
  const label = outcome === "rejected" ? "dropped" : outcome;
  return h("p.outcome", chip(outcome === "accepted", label), " ", reason);
}

/** The one part of the output that tells cases apart. */
function headline(output: JsonObject): Element | undefined {
  const key = ["eventId", "signature", "hash", "publicKey"].find((name) => name in output);
  if (key) return stepFacts(output, (name) => name === key);
  return facts([["Content kept", factValue(output.content ?? null, OUTCOME_WIDTH)]]);
}

export const signingView: RunViewer = (output, _, { shownElsewhere } = {}) => {
  const steps = stepFacts(output, (key) => key !== shownElsewhere);
  return {
    outcome: [verdict(output) ?? headline(output)],
    result: [verdict(output), steps],
    detail: [steps],
  };
};

export const canonicalJsonView: RunViewer = (output, _, { shownElsewhere } = {}) => {
  const text = stringAt(output, "text") ?? "";
  const hex = Array.from(utf8(text), (byte) => byte.toString(16).padStart(2, "0"));
  return {
    outcome: [h("code.value", text)],
    result: [shownElsewhere ? undefined : facts([[LABELS.canonical, canonicalBytes(text)]])],
    explanation: {
      label: `The ${hex.length} canonical bytes, in hexadecimal`,
      content: [h("code.value", hex.join(" "))],
    },
  };
};
