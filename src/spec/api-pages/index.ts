import type { Page } from "../model.ts";
import type { SpecBuilder } from "../preset.ts";

/** The pages of whatever no shortcode shows, in reading order, after the `written` ones. */
export function withApiPages(
  written: Page[],
  _builder: SpecBuilder,
  _schemaFiles: string[],
): Page[] {
  return written;
}
