/** Reasons to think that a fence which does not fit its schema was never meant to. */
import type { Mismatch } from "../../schema/mismatch.ts";
import { headOf } from "../../source/origin.ts";
import type { SourceTree } from "../../source/source-tree.ts";
import type { Spec } from "../../spec/model.ts";
import type { Binding, Instance } from "../parsed-example.ts";
import { deepFitOf } from "./shape.ts";

/** Such pages show what was, or what may be. */
const OTHER_TIME =
  /(^|\/)(proposals?|enhancements|archived?|attic|deprecated|legacy|obsolete|old)\//i;
/** The whole name of a file or folder, or its end, as in `v1.24.md`, `2.0` and `api-v2.md`. */
const VERSIONED = /^(|.*[-_ ])(v\d+(?:\.\d+)*|\d+(?:\.\d+)+)(?:\.(?:md|markdown))?$/i;

function versionOf(name: string): { stem: string; number: string } | undefined {
  const [, stem = "", version] = VERSIONED.exec(name.replace(/\.(json|ya?ml)$/i, "")) ?? [];
  return version === undefined ? undefined : { stem, number: version.replace(/^v/i, "") };
}

/** The version that a page is named for, if a later one lies beside it. */
function supersededVersion(page: string, tree: SourceTree): string | undefined {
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

function namesVersion(path: string, version: string): boolean {
  const numbers = path.match(/\d+(\.\d+)*/g) ?? [];
  return numbers.some((number) => `${version}.`.startsWith(`${number}.`));
}

/** As many keys speak against the schema as for it. */
function fitsPoorly({ value }: Instance, { schema }: Binding, mismatches: Mismatch[]): boolean {
  const { declared, foreign } = deepFitOf(value, schema);
  return declared <= 2 * mismatches.length + foreign;
}

/** Nothing if the binding can be trusted. Only a repository is read without its author's say. */
export function doubtAbout(
  instance: Instance,
  [binding]: Binding[],
  mismatches: Mismatch[],
  { files, tree }: Spec,
): string | undefined {
  if (!binding || files.kind !== "repository") return undefined;
  const page = instance.span.file.path;
  const schemaFile = headOf(binding.schema).file.path;
  if (/\.(json|ya?ml)$/i.test(page)) return undefined;
  const version = supersededVersion(page, tree);
  if (version !== undefined && !namesVersion(schemaFile, version)) {
    return `This page is about version ${version}, and the schema may be of a later one.`;
  }
  if (OTHER_TIME.test(page) && !OTHER_TIME.test(schemaFile)) {
    return "By its folder, this page may be about an earlier or a proposed version.";
  }
  return binding.isGuess && fitsPoorly(instance, binding, mismatches)
    ? "The schema was guessed from a few keys, and may be the wrong one."
    : undefined;
}
