import type { Change } from "../change.ts";
import { plainText } from "../phrase.ts";
import { summaryOf } from "./sections.ts";

export const DIFF_FORMAT_VERSION = 1;

/** docs/diff.md describes this report. Keys may be added to it, but never removed. */
export function formatJson(changes: Change[]): string {
  const report = {
    formatVersion: DIFF_FORMAT_VERSION,
    summary: summaryOf(changes),
    changes: changes.map(({ area, code, impact, subject, part, field, message, ...rest }) => ({
      area,
      code,
      impact,
      subject,
      part,
      field,
      message: plainText(message),
      ...rest,
    })),
  };
  return `${JSON.stringify(report, null, 2)}\n`;
}
