import type { Fence } from "../../spec/example.ts";
import type { Instance } from "../parsed-example.ts";

/** The paragraph that introduces a fence, on one line. Fences in a row share one. */
export function leadOf({ context }: Fence): string {
  let { before, previous } = context;
  while (previous && !/\w/.test(before.text)) ({ before, previous } = previous.context);
  const unquoted = before.text.slice(-1000).replace(/^[ \t>]+/gm, "");
  return (unquoted.trim().split("\n\n").at(-1) ?? "").replace(/\s+/g, " ");
}

export function leadOfInstance({ parsed: { example } }: Instance): string {
  return example.kind === "fence" ? leadOf(example) : "";
}
