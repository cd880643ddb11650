import type { Api, ApiFile } from "../openapi/model.ts";

const shownFiles = new WeakSet<ApiFile>();

/** Records that a shortcode shows a file, even on a page that is not published. */
export function markAsShown(file: ApiFile): void {
  shownFiles.add(file);
}

/** An author who places part of an API by hand has chosen what of it to show. */
export function isShown({ files }: Api): boolean {
  return files.some((file) => shownFiles.has(file));
}
