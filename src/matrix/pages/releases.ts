import { stringAt } from "../../source/json-value.ts";
import { splitFrontMatter } from "../../source/markdown/front-matter.ts";
import type { SiteSettings } from "../../spec/model.ts";
import type { SpecSources } from "../../spec/preset.ts";
import { compareVersions } from "../../spec/slug.ts";

/** One for each `content/changelog/vX.Y.md`, newest first. */
export function findReleases({ tree, report }: SpecSources): SiteSettings["releases"] {
  const releases = tree.list("content/changelog").flatMap((path) => {
    const name = /\/(v\d+\.\d+)\.md$/.exec(path)?.[1];
    const file = name && tree.read(path);
    if (!file) return [];
    const date = stringAt(splitFrontMatter(file, report).frontMatter, "date") ?? "";
    return [{ name, date: date.slice(0, 10) }];
  });
  return releases.sort((left, right) => compareVersions(right.name, left.name));
}
