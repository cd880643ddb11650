import { facts, factValue, type RunViewer } from "../../site/render/examples/run-view.ts";
import { h } from "../../site/render/h.ts";
import type { ShortAuthenticationString } from "../reference/encryption/sas.ts";
import { decodeBase64 } from "../reference/index.ts";

export const sasView: RunViewer = (output) => {
  const { emoji, decimal, symbols, bytes } = output as ShortAuthenticationString;
  const chips = symbols.flatMap((symbol) => [h("span.chip", symbol), " "]);
  const shown = facts([
    ["Emoji", chips],
    ["Decimal", h("code.value", decimal.join(" "))],
  ]);
  const steps = facts([
    ["Bytes from HKDF", h("code.value", bytes.replace(/..(?!$)/g, "$& "))],
    ["Groups of 6 bits", h("code.value", emoji.join(" "))],
    ["Groups of 13 bits", h("code.value", decimal.map((number) => number - 1000).join(" "))],
  ]);
  return { outcome: [shown], result: [shown], explanation: { label: "Steps", content: [steps] } };
};

export const attachmentView: RunViewer = (output) => {
  const base64 = String(output.plaintext);
  const bytes = decodeBase64(base64);
  const text = new TextDecoder().decode(bytes);
  const isReadable = /^[\P{C}\n\t]+$/u.test(text) && !text.includes("\ufffd");
  const shown = facts([
    ["Plaintext", [factValue(base64), " ", h("small", `${bytes.length} bytes`)]],
    ["As text", isReadable ? factValue(text) : "It is not text."],
  ]);
  return { outcome: [shown], result: [shown] };
};
