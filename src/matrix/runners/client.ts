import { defineLazyRunner, jsonField, listOf, object, textField } from "./fields.ts";

export const clientRunners = {
  "apply-edit": defineLazyRunner({
    inputs: { replacements: jsonField(listOf(object)), original: jsonField(object) },
    mainInput: "replacements",
    outputs: ["content"],
    mainOutput: "content",
    load: () => import("../reference/client/edits.ts"),
    run: ({ original, replacements }, { applyEdit }) => applyEdit(original, replacements),
  }),

  "order-space-children": defineLazyRunner({
    inputs: { children: jsonField(listOf(object)) },
    mainInput: "children",
    outputs: ["order"],
    mainOutput: "order",
    load: () => import("../reference/client/space-order.ts"),
    run: ({ children }, { orderSpaceChildren }) => ({ order: orderSpaceChildren(children) }),
  }),

  "read-power-levels": defineLazyRunner({
    inputs: { content: jsonField(object), roomVersion: textField },
    mainInput: "content",
    outputs: ["levels"],
    mainOutput: "levels",
    load: () => import("../reference/client/read-power-levels.ts"),
    run: ({ content, roomVersion }, { readPowerLevels }) => ({
      levels: readPowerLevels(content, roomVersion),
    }),
  }),

  "pkce-challenge": defineLazyRunner({
    inputs: { verifier: textField },
    mainInput: "verifier",
    outputs: ["challenge", "valid"],
    load: () => import("../reference/client/pkce.ts"),
    run({ verifier }, { pkceChallenge, faultInVerifier }) {
      const fault = faultInVerifier(verifier);
      const reason = fault ?? "The verifier has an allowed length and alphabet.";
      return { challenge: pkceChallenge(verifier), valid: fault === undefined, reason };
    },
  }),
};
