/** Says what a comparison could not see, so that "No changes" is never said of it. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Change } from "./change.ts";
import { type Omissions, submodulesOfFolder } from "./git.ts";
import { say } from "./phrase.ts";

interface Side {
  name: string;
  folder: string;
  /** Absent for a folder, which is read as it stands. */
  omissions?: Omissions;
}

export interface Skipped {
  /** For standard error. */
  notes: string[];
  /** The skipped submodules that are not at one commit in both versions. */
  changes: Change[];
}

const short = (commit: string | undefined): string => commit?.slice(0, 7) ?? "nothing";

export function findSkipped(old: Side, current: Side): Skipped {
  const sides = [old, current];
  const mayHaveAny = sides.some(
    ({ folder, omissions }) =>
      omissions?.submodules.size || existsSync(join(folder, ".gitmodules")),
  );
  const [before = new Map(), after = new Map()] = sides.map(
    ({ folder, omissions }): Map<string, string> =>
      omissions?.submodules ?? (mayHaveAny ? submodulesOfFolder(folder) : new Map()),
  );
  const notes = sides.flatMap(({ name, omissions }) =>
    (omissions?.links ?? []).map(
      (path) => `Skipped the symbolic link ${path} in "${name}", which cannot be made here.`,
    ),
  );
  const changes: Change[] = [];
  for (const path of new Set<string>([...before.keys(), ...after.keys()])) {
    const skipping = sides.filter(
      ({ folder, omissions }, index) =>
        [before, after][index]?.has(path) && (omissions || !existsSync(join(folder, path, ".git"))),
    );
    if (skipping.length === 0) continue;
    notes.push(
      `Skipped the submodule ${path} in ${skipping.map(({ name }) => `"${name}"`).join(" and ")}.`,
    );
    const [from, to] = [before.get(path), after.get(path)];
    if (from === to) continue;
    changes.push({
      area: "submodules",
      code: "not-compared",
      impact: "notable",
      subject: path,
      message: say`is a submodule that went from ${short(from)} to ${short(to)}, and was skipped`,
      places: [],
      details: { before: from ?? null, after: to ?? null },
    });
  }
  return { notes, changes };
}
