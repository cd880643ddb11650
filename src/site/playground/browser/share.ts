/** A playground's state as a URL fragment, which browsers never send to a server. */
import type { Json } from "../../../source/json-value.ts";

/** Names the format: JSON, deflated, in URL-safe Base64. */
const PREFIX = "#v1=";
const MAX_BYTES = 2_000_000;

async function pipe(bytes: Uint8Array, through: GenericTransformStream): Promise<Uint8Array> {
  let size = 0;
  const limit = new TransformStream<Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MAX_BYTES) throw new Error("It holds too much.");
      controller.enqueue(chunk);
    },
  });
  const stream = new Blob([bytes.slice()]).stream().pipeThrough(through).pipeThrough(limit);
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

export async function toFragment(shared: Json): Promise<string> {
  const text = new TextEncoder().encode(JSON.stringify(shared));
  const bytes = await pipe(text, new CompressionStream("deflate-raw"));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function isShared(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

export async function fromFragment(fragment: string): Promise<Json> {
  const base64 = fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
  const deflated = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const bytes = await pipe(deflated, new DecompressionStream("deflate-raw"));
  return JSON.parse(new TextDecoder().decode(bytes));
}
