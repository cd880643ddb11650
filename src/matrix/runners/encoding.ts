import {
  canonicaliseJsonText,
  decodeBase64,
  encodeBase64,
  encodeUrlSafeBase64,
} from "../reference/index.ts";
import { decodeUtf8 } from "../reference/text.ts";
import { boolean, defineRunner, jsonField, optionalField, textField } from "./fields.ts";

export const encodingRunners = {
  "encode-base64": defineRunner({
    inputs: { text: textField, urlSafe: optionalField(jsonField(boolean)) },
    mainInput: "text",
    outputs: ["base64"],
    mainOutput: "base64",
    run({ text, urlSafe }) {
      const encode = urlSafe ? encodeUrlSafeBase64 : encodeBase64;
      return { base64: encode(new TextEncoder().encode(text)) };
    },
  }),

  "decode-base64": defineRunner({
    inputs: { base64: textField },
    mainInput: "base64",
    outputs: ["text"],
    mainOutput: "text",
    run: ({ base64 }) => ({ text: decodeUtf8(decodeBase64(base64), "The decoded bytes") }),
  }),

  "canonical-json": defineRunner({
    inputs: { text: textField },
    mainInput: "text",
    outputs: ["text"],
    mainOutput: "text",
    run: ({ text }) => ({ text: canonicaliseJsonText(text) }),
  }),
};
