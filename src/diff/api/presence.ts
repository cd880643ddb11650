/** Whole endpoints, webhooks, events and definitions that only one version has. */
import { type Span, startOf } from "../../source/source-file.ts";
import { type Side, sourceOf } from "../change.ts";
import { BREAKS, HARMLESS, NOTABLE } from "../finding.ts";
import { say } from "../phrase.ts";
import type { Ledger } from "./ledger.ts";

interface Loner {
  kind: "endpoint" | "webhook" | "event" | "definition";
  name: string;
  /** The file that defines it. */
  path: string;
  span: Span;
}

/** `side` is the version that has it. */
export function reportLoner(ledger: Ledger, side: Side, { kind, name, path, span }: Loner): void {
  const { data, tree } = side === "old" ? ledger.after : ledger.before;
  const other = tree.isFile(path) ? data.raw(path) : null;
  if (other === undefined) {
    const message =
      side === "old"
        ? say`was not compared, because its new version cannot be read`
        : say`was not compared, because its old version cannot be read`;
    const source = sourceOf(side, startOf(span.file));
    const use = { name: path, direction: "both" } as const;
    ledger.add(use, { code: "not-compared", effect: NOTABLE, message, source });
    return;
  }
  const use = { name, direction: "both" } as const;
  const source = sourceOf(side, span);
  if (side === "new") {
    ledger.add(use, { code: `${kind}-added`, effect: HARMLESS, message: say`was added`, source });
    return;
  }
  const effect = kind === "definition" ? NOTABLE : BREAKS;
  ledger.add(use, { code: `${kind}-removed`, effect, message: say`was removed`, source });
}
