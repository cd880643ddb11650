/** Repositories that keep the pages and schemas of several versions side by side. */
import type { JsonObject } from "../../source/json-value.ts";
import { headOf } from "../../source/origin.ts";
import type { SourceTree } from "../../source/source-tree.ts";
import { highest } from "./shape.ts";

/** The whole name of a file or folder, or its end, as in `v1.24.md`, `2.0` and `api-v2.md`. */
const VERSIONED = /^(|.*[-_ ])(v\d+(?:\.\d+)*|\d+(?:\.\d+)+)(?:\.(?:md|markdown))?$/i;

function versionOf(name: string): { stem: string; number: string } | undefined {
  const [, stem = "", version] = VERSIONED.exec(name.replace(/\.(json|ya?ml)$/i, "")) ?? [];
  return version === undefined ? undefined : { stem, number: version.replace(/^v/i, "") };
}

/** The version that a page is named for, if a later one lies beside it. */
export function supersededVersion(page: string, tree: SourceTree): string | undefined {
  const names = page.split("/");
  for (const [depth, name] of names.entries()) {
    const own = versionOf(name);
    if (!own) continue;
    const hasLater = tree.entries(names.slice(0, depth).join("/")).some((entry) => {
      const other = versionOf(entry.name);
      return (
        other?.stem === own.stem &&
        other.number.localeCompare(own.number, "en", { numeric: true }) > 0
      );
    });
    if (hasLater) return own.number;
  }
  return undefined;
}

export function versionsIn(path: string): string[] {
  return path.split("/").flatMap((name) => versionOf(name)?.number ?? []);
}

/** As far as both say, and whatever the patch: 3.0.3 is of 3.0 and of 3, but not of 3.1. */
function agree(left: string, right: string): boolean {
  const others = right.split(".");
  return left.split(".", 2).every((part, index) => part === (others[index] ?? part));
}

/** Without the schemas of other versions, and those in the page's own folders if there are any. */
export function nearestTo(page: string, schemas: JsonObject[]): JsonObject[] {
  if (!/\d|draft|latest|next/.test(page)) return schemas;
  const pathOf = (schema: JsonObject): string => headOf(schema).file.path;
  const own = versionsIn(page);
  const mayApply = (schema: JsonObject): boolean => {
    const named = own.length > 0 ? versionsIn(pathOf(schema)) : [];
    return named.length === 0 || named.some((version) => own.some((each) => agree(each, version)));
  };
  const versionFolders = page
    .split("/")
    .slice(0, -1)
    .filter((folder) => /\d|^(draft|latest|next)$/.test(folder));
  return highest(schemas.filter(mayApply), (schema) => {
    const folders = pathOf(schema).split("/");
    return versionFolders.filter((version) => folders.includes(version)).length;
  });
}
