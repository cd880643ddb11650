import type { Destination } from "../spec/links/destination.ts";
import { isExternal } from "../spec/links/resolver.ts";
import type { Page } from "../spec/model.ts";
import type { CheckedFile } from "./cursor.ts";

/** The page that shows the file, which may be an included one. */
function pageOf({ result: { spec }, file: { path } }: CheckedFile): Page | undefined {
  const pages = [...spec.pages, ...spec.unusedFragments];
  const shows = ({ anchors, links, fences }: Page): boolean =>
    [...anchors.values(), ...links, ...fences].some(({ span }) => span.file.path === path);
  return pages.find((page) => page.file.path === path) ?? pages.find(shows);
}

/** Where a link would lead if it were written in this file. */
export function followLink(url: string, checked: CheckedFile): Destination | undefined {
  if (isExternal(url)) return undefined;
  return checked.result.spec.links.resolve(
    { url, isImage: false, file: checked.file },
    pageOf(checked),
  );
}
