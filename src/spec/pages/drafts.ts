import type { Page } from "../model.ts";
import { isDraft } from "./front-matter-keys.ts";

/** The paths of the drafts, and of the Markdown that only they include or that lies in a draft's bundle. */
export function draftPaths(published: Page[], unpublished: Page[]): Set<string> {
  const drafts = unpublished.filter(isDraft);
  if (drafts.length === 0) return new Set();
  const bundles = drafts.flatMap(({ file }) => /^(.+\/)index\.\w+$/.exec(file.path)?.[1] ?? []);
  const material = unpublished.filter(({ file }) =>
    bundles.some((each) => file.path.startsWith(each)),
  );
  const pathsOf = ({ file, fences }: Page): string[] => [
    file.path,
    ...fences.map(({ span }) => span.file.path),
  ];
  const shown = new Set(published.flatMap(pathsOf));
  return new Set([...drafts, ...material].flatMap(pathsOf).filter((path) => !shown.has(path)));
}
