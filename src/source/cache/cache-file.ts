import { appendFileSync, mkdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { crc32 } from "node:zlib";
import { writeAtomically } from "../write-atomically.ts";

const NEWLINE = 10;
const TAB = 9;
const CHECKSUM_LENGTH = 8;

const checksumOf = (entry: string | Uint8Array): string =>
  crc32(entry).toString(16).padStart(CHECKSUM_LENGTH, "0");

/** How much of the file may be unused, kept for other commands and branches, before it is rewritten. */
const SPARE_BYTES = 8_000_000;

/**
 * A file of `CHECKSUMkey<tab>value` lines. New lines are appended, so that an edit costs little, and a
 * line that is damaged counts as absent. So does the whole file, if it cannot be read or written.
 */
export class CacheFile {
  readonly #path: string;
  readonly #lines = new Map<string, Buffer>();
  readonly #used = new Set<Buffer>();
  #added: Buffer[] = [];
  #bytes = 0;

  constructor(path: string) {
    this.#path = path;
    try {
      this.#index(readFileSync(path));
    } catch {
      // Everything in it can be worked out again.
    }
  }

  get(key: string): string | undefined {
    const line = this.#lines.get(key);
    if (
      !line ||
      line.toString("latin1", 0, CHECKSUM_LENGTH) !== checksumOf(line.subarray(CHECKSUM_LENGTH))
    ) {
      return undefined;
    }
    this.#used.add(line);
    return line.toString("utf8", CHECKSUM_LENGTH + key.length + 1);
  }

  /** Neither may hold a line end, and the key must be ASCII with no tab. */
  set(key: string, value: string): void {
    const entry = `${key}\t${value}`;
    const line = Buffer.from(checksumOf(entry) + entry);
    this.#added.push(line);
    this.#used.add(line);
  }

  save(): void {
    if (this.#added.length === 0) return;
    // Each line starts with its line end, so that a half-written one cannot spoil the next.
    const joined = (lines: Iterable<Buffer>): Buffer =>
      Buffer.concat([...lines].flatMap((line) => [Buffer.of(NEWLINE), line]));
    const added = joined(this.#added);
    const usedBytes = [...this.#used].reduce((sum, line) => sum + line.length, 0);
    try {
      mkdirSync(dirname(this.#path), { recursive: true });
      if (this.#bytes + added.length - usedBytes > SPARE_BYTES) {
        writeAtomically(this.#path, joined(this.#used));
        this.#bytes = usedBytes;
      } else {
        appendFileSync(this.#path, added);
        this.#bytes += added.length;
      }
    } catch {
      // An unwritable cache only costs time.
    }
    this.#added = [];
  }

  #index(bytes: Buffer): void {
    this.#bytes = bytes.length;
    for (let start = 0; start < bytes.length; ) {
      const found = bytes.indexOf(NEWLINE, start);
      const line = bytes.subarray(start, found === -1 ? bytes.length : found);
      const tab = line.indexOf(TAB);
      if (tab > CHECKSUM_LENGTH) {
        this.#lines.set(line.toString("latin1", CHECKSUM_LENGTH, tab), line);
      }
      start += line.length + 1;
    }
  }
}
