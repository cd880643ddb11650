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

const SAYS_INVALID =
  /\b(these|this|following)\b[^.,]* (is|are|would be) (invalid|not valid|not allowed|incorrect|wrong|rejected)(\W*$|,? (because|since|as)\b[^.]*\W*$)|\bexamples? of (an? )?(invalid|malformed|incorrect)\b[^.]*$/i;

/** A label such as "Bad:" or "Invalid example (no name)", but not "Invalid token" or "Bad request". */
const LABELLED_INVALID =
  /^\W*(?:❌|(?:an? )?(?:invalid|incorrect|wrong|bad|malformed|non-?conforming|counter|don['’]t|do not)(?:[ -]?(?:examples?|usage|documents?|input|values?|json|do this))?(?: ?\(.*\))?\W*$)/i;

/** The text says that the example is wrong. */
export function isCalledInvalid(fence: Fence): boolean {
  const lead = leadOf(fence);
  const labels = [lead, fence.context.headings.at(-1) ?? ""];
  return SAYS_INVALID.test(lead) || labels.some((text) => LABELLED_INVALID.test(text));
}

/** The text says that it is not even JSON. */
export function isCalledMalformed(fence: Fence): boolean {
  const lead = leadOf(fence);
  const isAboutSyntax = /\b(json|syntax|pars\w+|commas?|quote[sd]?|malformed|duplicate)\b/i.test(
    lead,
  );
  return (
    isAboutSyntax &&
    (isCalledInvalid(fence) || /\b(is not|isn['’]t) valid JSON\b[^.]*\W*$/i.test(lead))
  );
}
