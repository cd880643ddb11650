import type { SpecSources } from "../preset.ts";
import { recognise } from "./recognise.ts";

/** The schema files that were recognised by what they hold. */
export function schemaFilesOf(sources: SpecSources): string[] {
  return recognise(sources).schemas;
}

/** The YAML and JSON files of the specification, with all that they refer to. */
export function dataPathsOf(sources: SpecSources): string[] {
  const { files, data } = sources;
  const { documents, schemas } = recognise(sources);
  const pieces = data.loadedPaths().filter((path) => data.resolver.isReferenced(path));
  return [...new Set([...files.data, ...documents, ...schemas, ...pieces])];
}
