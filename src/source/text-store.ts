import { closeSync, fstatSync, openSync, readSync, type Stats, statSync } from "node:fs";
import { Recent } from "./cache/recent.ts";
import { decode, normalise } from "./encoding.ts";
import { textLimitFor } from "./limits.ts";
import { SourceFile } from "./source-file.ts";

export interface SavedText {
  file: SourceFile;
  /** It is the whole file, in an encoding that calls for no diagnostic. */
  isSound: boolean;
  /** Changes whenever the file does. Absent if that cannot be relied on. */
  stamp?: string;
}

/** The coarsest clock of any file system. Within one tick, a file can change and keep its times. */
const TICK_MILLISECONDS = 2000;

function stampOf({ ino, size, mtimeMs, ctimeMs }: Stats): string {
  return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
}

function readText(path: string, realPath: string): SavedText {
  const descriptor = openSync(realPath, "r");
  try {
    const stats = fstatSync(descriptor);
    const isSettled = Date.now() - Math.max(stats.mtimeMs, stats.ctimeMs) > TICK_MILLISECONDS;
    const bytes = Buffer.allocUnsafe(Math.min(stats.size, textLimitFor(path)));
    const length = readSync(descriptor, bytes);
    const { raw, encoding } = decode(bytes.subarray(0, length));
    return {
      file: new SourceFile(path, normalise(raw)),
      isSound: length === stats.size && encoding !== "latin1",
      stamp: isSettled ? stampOf(stats) : undefined,
    };
  } finally {
    closeSync(descriptor);
  }
}

/** The text of files on disk. A file that has not changed since the last run is the same object. */
export class TextStore {
  readonly #recent = new Recent<SavedText>();

  beginRun(): void {
    this.#recent.beginRun();
  }

  /** Nothing if the file cannot be read. */
  get(path: string, realPath: string): SavedText | undefined {
    try {
      const known = this.#recent.get(path);
      if (known?.stamp && known.stamp === stampOf(statSync(realPath))) return known;
      const saved = readText(path, realPath);
      this.#recent.set(path, saved);
      return saved;
    } catch {
      return undefined;
    }
  }
}

/** Makes a function of a file's text run once for each file, however many runs ask. */
export function oncePerFile<Value>(find: (file: SourceFile) => Value): (file: SourceFile) => Value {
  const found = new WeakMap<SourceFile, Value>();
  return (file) => {
    const value = found.get(file) ?? find(file);
    found.set(file, value);
    return value;
  };
}
