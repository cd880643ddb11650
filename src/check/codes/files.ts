import { type CodeInfo, error, warning } from "./code-info.ts";

export const fileCodes: Record<string, CodeInfo> = {
  encoding: error("Save the file as UTF-8."),
  "outside-root": error(
    "Copy the file into the specification, and refer to it by a relative path.",
  ),
  "limit-exceeded": error("Split or simplify this input."),
  "file-clash": error("Rename or remove the file. Until then, only one of the two is published."),
  "case-clash": warning("Rename the file, so that it differs by more than letter case."),
  "bad-config": error("config.schema.json in the specproof package describes every setting."),
  "stale-baseline": warning("Remove the entry, or write the baseline again with --write-baseline."),
};
