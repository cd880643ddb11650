/** A playground's state as a URL fragment, which browsers never send to a server. */

import { stringAt } from "../../source/json-value.ts";
import { decodeBase64, encodeUrlSafeBase64 } from "../reference/index.ts";
import { SECRET_INPUTS } from "./catalogue.ts";
import { runnerNamed, type State } from "./state.ts";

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

/** A private key goes into the link only if it is among the `published` ones. */
export async function toFragment(state: State, published: Set<string>): Promise<string> {
  const fields = Object.entries(state.fields).filter(
    ([name, text]) => !SECRET_INPUTS.includes(name) || published.has(text),
  );
  const text = JSON.stringify({ runner: state.runner, fields: Object.fromEntries(fields) });
  const bytes = await pipe(new TextEncoder().encode(text), new CompressionStream("deflate-raw"));
  return PREFIX + encodeUrlSafeBase64(bytes);
}

export function isShared(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

export async function fromFragment(fragment: string): Promise<State> {
  const base64 = fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
  const bytes = await pipe(decodeBase64(base64), new DecompressionStream("deflate-raw"));
  const shared = JSON.parse(new TextDecoder().decode(bytes));
  const runner = stringAt(shared, "runner") ?? "";
  const names = Object.keys(runnerNamed(runner).inputs);
  const fields = names.map((name) => [name, stringAt(shared, "fields", name) ?? ""]);
  return { runner, fields: Object.fromEntries(fields) };
}
