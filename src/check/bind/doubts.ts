/** Reasons to think that a fence which does not fit its schema was never meant to. */
import { isDataFile } from "../../schema/data-files.ts";
import type { Mismatch } from "../../schema/mismatch.ts";
import { headOf } from "../../source/origin.ts";
import type { Spec } from "../../spec/model.ts";
import type { Binding, Instance } from "../parsed-example.ts";
import { deepFitOf } from "./shape.ts";
import { supersededVersion, versionsIn } from "./versions.ts";

/** Such pages show what was, or what may be. */
const OTHER_TIME =
  /(^|\/)(proposals?|enhancements|archived?|attic|deprecated|legacy|obsolete|old)\//i;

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
  if (isDataFile(page)) return undefined;
  const version = supersededVersion(page, tree);
  if (version !== undefined && versionsIn(schemaFile).length === 0) {
    return `This page is about version ${version}, and the schema may be of a later one.`;
  }
  if (OTHER_TIME.test(page) && !OTHER_TIME.test(schemaFile)) {
    return "By its folder, this page may be about an earlier or a proposed version.";
  }
  return binding.isGuess && fitsPoorly(instance, binding, mismatches)
    ? "The schema was guessed from a few keys, and may be the wrong one."
    : undefined;
}
