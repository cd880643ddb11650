import jsonPatch, { type Operation } from "fast-json-patch";
import type { Preset, Runner } from "specproof";

const applyPatch: Runner = {
  inputs: { patch: { kind: "json", required: true }, document: { kind: "json", required: true } },
  mainInput: "patch",
  outputs: ["document"],
  mainOutput: "document",
  run({ patch, document = null }) {
    try {
      const operations = patch as unknown as Operation[];
      return { document: jsonPatch.applyPatch(document, operations, true, false).newDocument };
    } catch (error) {
      // The library's message goes on to print the whole document.
      throw new Error(`${(error as Error).message.split("\n")[0]}.`);
    }
  },
};

const splitPointer: Runner = {
  inputs: { pointer: { kind: "string", required: true } },
  mainInput: "pointer",
  outputs: ["tokens"],
  mainOutput: "tokens",
  run({ pointer }) {
    const [head, ...tokens] = String(pointer).split("/");
    if (head !== "") throw new Error("A pointer is empty, or starts with a slash.");
    return { tokens: tokens.map((token) => jsonPatch.unescapePathComponent(token)) };
  },
};

const escapeToken: Runner = {
  inputs: { token: { kind: "string", required: true } },
  mainInput: "token",
  outputs: ["escaped"],
  mainOutput: "escaped",
  run: ({ token }) => ({ escaped: jsonPatch.escapePathComponent(String(token)) }),
};

export default {
  runners: {
    "apply-patch": applyPatch,
    "split-pointer": splitPointer,
    "escape-token": escapeToken,
  },
} satisfies Partial<Preset>;
