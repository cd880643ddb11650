import { readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { decodeSource } from "./encoding.ts";
import { InputError, reasonOf } from "./input-error.ts";
import { megabytes, textLimitFor } from "./limits.ts";
import type { Report } from "./problem.ts";
import type { SourceFile } from "./source-file.ts";

function pathFromRoot(path: string, root: string): string {
  const real = join(realpathSync(dirname(path)), basename(path));
  return relative(realpathSync(root), real).split(sep).join("/");
}

/** A file that the user named, which may be anywhere. Like every file, it goes by its path from the root. */
export function readNamedFile(path: string, root: string, report: Report): SourceFile {
  try {
    if (statSync(path).size > textLimitFor(path)) {
      throw new Error(`it is larger than the limit of ${megabytes(textLimitFor(path))}`);
    }
    return decodeSource(pathFromRoot(path, root), readFileSync(path), report);
  } catch (error) {
    throw new InputError(
      `Cannot read ${(error as NodeJS.ErrnoException).path ?? path}: ${reasonOf(error)}.`,
    );
  }
}
