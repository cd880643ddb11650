import { createHash } from "node:crypto";
import { mkdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { writeAtomically } from "../write-atomically.ts";

export function digest(content: string | Uint8Array): string {
  return createHash("sha1").update(content).digest("base64url");
}

/** Reads `key<tab>value` lines under a checksum. A missing or damaged file is an empty cache. */
export function readCacheFile(path: string): Map<string, string> {
  const entries = new Map<string, string>();
  try {
    const bytes = readFileSync(path);
    const headerEnd = bytes.indexOf("\n");
    const body = bytes.subarray(headerEnd + 1);
    if (bytes.toString("utf8", 0, headerEnd) !== digest(body)) return entries;
    for (const line of body.toString("utf8").split("\n")) {
      const tab = line.indexOf("\t");
      if (tab !== -1) entries.set(line.slice(0, tab), line.slice(tab + 1));
    }
  } catch {
    // Everything in it can be worked out again.
  }
  return entries;
}

export function writeCacheFile(path: string, entries: Iterable<[string, string]>): void {
  const body = Buffer.from(Array.from(entries, (entry) => entry.join("\t")).join("\n"));
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeAtomically(path, Buffer.concat([Buffer.from(`${digest(body)}\n`), body]));
  } catch {
    // An unwritable cache only costs time.
  }
}
