import { isUtf8 } from "node:buffer";
import type { Report } from "./problem.ts";
import { SourceFile } from "./source-file.ts";

/** `latin1` stands for any legacy code page: it keeps every byte, though not every meaning. */
export type Encoding = "utf8" | "utf16le" | "utf16be" | "latin1";

export interface Decoded {
  encoding: Encoding;
  /** Exactly as saved, with its byte-order mark and line ends. */
  raw: string;
}

function detect(bytes: Buffer): Encoding {
  const [first, second] = bytes;
  if (bytes.length >= 2 && bytes.length % 2 === 0) {
    // Without a mark, UTF-16 shows in the zero half of its first ASCII character.
    if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf16le";
    if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf16be";
  }
  return isUtf8(bytes) ? "utf8" : "latin1";
}

export function decode(bytes: Buffer): Decoded {
  const encoding = detect(bytes);
  if (encoding === "utf16be") {
    return { encoding, raw: Buffer.from(bytes).swap16().toString("utf16le") };
  }
  return { encoding, raw: bytes.toString(encoding) };
}

export function encode({ encoding, raw }: Decoded): Buffer {
  if (encoding === "utf16be") return Buffer.from(raw, "utf16le").swap16();
  return Buffer.from(raw, encoding);
}

export function normalise(raw: string): string {
  return raw.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}

/** In text decoded as `latin1`, the offset of the first run of bytes that is not UTF-8. */
function firstInvalidByte(text: string): number {
  for (const run of text.matchAll(/[\x80-\xff]+/g)) {
    if (!isUtf8(Buffer.from(run[0], "latin1"))) return run.index;
  }
  return 0;
}

export function decodeSource(path: string, bytes: Buffer, report: Report): SourceFile {
  const { encoding, raw } = decode(bytes);
  const file = new SourceFile(path, normalise(raw));
  if (encoding === "latin1") {
    const start = firstInvalidByte(file.text);
    const byte = file.text.charCodeAt(start).toString(16).toUpperCase();
    report({
      code: "encoding",
      span: { file, start, end: start + 1 },
      message: `The byte 0x${byte} is not valid UTF-8. The file seems to be saved in a legacy code page, such as Windows-1252.`,
    });
  }
  return file;
}
