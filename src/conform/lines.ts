import type { Readable } from "node:stream";

/** A line of the protocol, or why the bytes in its place cannot be one. */
export type Line = { text: string } | { fault: string };

const MAX_LINE_MEBIBYTES = 16;
const LINE_FEED = 0x0a;

/**
 * The lines of a stream that are not blank, as they arrive. Node's `readline` would also break at
 * U+2028, which JSON allows in a string, and would hide bytes that are not UTF-8.
 */
export async function* readLines(stream: Readable): AsyncGenerator<Line, void> {
  let parts: Buffer[] = [];
  let length = 0;
  const isTooLong = () => length > MAX_LINE_MEBIBYTES * 2 ** 20;

  function* add(part: Buffer): Generator<Line> {
    if (isTooLong()) return;
    length += part.length;
    parts.push(part);
    if (isTooLong()) yield { fault: `The line is longer than ${MAX_LINE_MEBIBYTES} MiB.` };
  }

  function* endLine(): Generator<Line> {
    const line = isTooLong() ? undefined : decode(Buffer.concat(parts));
    parts = [];
    length = 0;
    if (line) yield line;
  }

  for await (const chunk of stream as AsyncIterable<Buffer>) {
    let start = 0;
    for (let end = chunk.indexOf(LINE_FEED); end !== -1; end = chunk.indexOf(LINE_FEED, start)) {
      yield* add(chunk.subarray(start, end));
      yield* endLine();
      start = end + 1;
    }
    yield* add(chunk.subarray(start));
  }
  yield* endLine();
}

const utf8 = new TextDecoder("utf-8", { fatal: true });

function decode(bytes: Buffer): Line | undefined {
  try {
    const text = utf8.decode(bytes);
    return text.trim() === "" ? undefined : { text };
  } catch {
    return { fault: "The line is not UTF-8." };
  }
}

/** Escapes the characters that JSON allows in a string, but at which some readers end a line. */
export function onOneLine(json: string): string {
  return json.replace(/[\u0085\u2028\u2029]/g, escapeCharacter);
}

export function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
