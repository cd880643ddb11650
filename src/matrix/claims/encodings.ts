/** Code blocks that give an input and its encoding on each line. */
import { leadOf } from "../../check/bind/cues.ts";
import { type Claims, isPlaceholder, matchesIn, spanOfAll } from "./claims.ts";

const BASE64_LINE =
  /^[ \t]*(?<urlSafe>URL_?SAFE_)?UNPADDED_BASE64\("(?<text>[^"\\\n]*)"\) *==? *"(?<base64>[^"\n]*)"/dgm;
const LOOKUP_LINE =
  /^[ \t]*"(?<address>[^"\s]+) (?<medium>[^"\s]+) (?<pepper>[^"\s]+)" *(?:->|=>|→) *"(?<hash>[^"\n]*)"/dgm;

/** `UNPADDED_BASE64("f") = "Zg"` */
export async function runBase64Lists(claims: Claims): Promise<void> {
  for (const fence of claims.fences) {
    for (const { urlSafe, text, base64 } of matchesIn(fence.content, BASE64_LINE)) {
      if (!text || !base64 || isPlaceholder(base64.text)) continue;
      const span = spanOfAll(base64);
      const input = { text: text.text, ...(urlSafe && { urlSafe: true }) };
      const name = `"${text.text}"`;
      const trial = await claims.run(fence, "encode-base64", { input, span, name });
      trial?.expect("base64", base64.text, span, `the Base64 of ${name}`);
    }
  }
}

/** `"alice@example.com email pepper" -> "4ken…"`, under a sentence that speaks of the pepper. */
export async function runLookupHashes(claims: Claims): Promise<void> {
  for (const fence of claims.fences) {
    const lines = matchesIn(fence.content, LOOKUP_LINE);
    if (lines.length === 0 || !/\bpepper/i.test(leadOf(fence))) continue;
    const [named] = matchesIn(fence.context.before, /\bpepper\s+`(?<pepper>[^`]+)`[^`]*$/dg);
    const isNamedUsed = lines.some(({ pepper }) => pepper?.text === named?.pepper?.text);
    for (const [index, { address, medium, pepper, hash }] of lines.entries()) {
      if (!address || !medium || !pepper || !hash || isPlaceholder(hash.text)) continue;
      const span = spanOfAll(hash);
      const input = { address: address.text, medium: medium.text, pepper: pepper.text };
      const trial = await claims.run(fence, "identity-hash", { input, span, name: address.text });
      trial?.expect("hash", hash.text, span, "this query's hash");
      if (index === 0 && named?.pepper && !isNamedUsed) {
        const message = `The text names the pepper "${named.pepper.text}", but the queries use "${pepper.text}".`;
        trial?.fail(spanOfAll(named.pepper), message);
      }
    }
  }
}
