import { textOf } from "../../source/source-file.ts";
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

const SAYS_REFUSED =
  /\b(fails? (validation|to validate)|(does|will|would) not validate|(must|should) not (look like|be written))\b[^.]*:\W*$/i;

/** As in "MUST reject the following:" and "Example 3 (which fails the test):". */
const SAYS_REJECTED =
  /\b(rejects?|refuses?) (the following|this|these)( \w+)?:\W*$|\((which |that )?(fails\b[^()]*|is invalid|invalid)\)\W*$/i;

/** A verdict that opens the paragraph before a fence, as in "This bundle is invalid because". */
const OPENS_INVALID = /^\W*(this|the following)( \w+){1,2} is (invalid|not valid)\b/i;
/** And one that opens the paragraph after it. */
const LOOKS_BACK_INVALID =
  /^\W*the (above|preceding|previous|\w+ above)( \w+)? is (invalid|not valid)\b/i;
const NAMES_REMEDY = /\b(instead|correct(ed|ly)?|should|rather|fix(ed)?)\b/i;

/** A heading that speaks for all the sections under it. */
const HEADS_INVALID = /^\W*(invalid|incorrect|bad|counter)[ -]?examples\W*$/i;

/** A comment on the fence's first line, which is often a label or the name of a file. */
function openingComment({ content }: Fence): string {
  return /^\s*(?:\/\/|#) *(.{0,100})/.exec(content.text)?.[1] ?? "";
}

/** The text says that the example is wrong. */
export function isCalledInvalid(fence: Fence): boolean {
  const lead = leadOf(fence);
  const { headings, after } = fence.context;
  const labels = [lead, headings.at(-1) ?? "", openingComment(fence).replace(/:.*/, "")];
  return (
    SAYS_INVALID.test(lead) ||
    SAYS_REFUSED.test(lead) ||
    SAYS_REJECTED.test(lead) ||
    (OPENS_INVALID.test(lead) && !NAMES_REMEDY.test(lead)) ||
    LOOKS_BACK_INVALID.test(after.text.slice(0, 100)) ||
    labels.some((text) => LABELLED_INVALID.test(text)) ||
    headings.some((text) => HEADS_INVALID.test(text))
  );
}

const LABELLED_OLD =
  /^\W*(before|previously|formerly|(the )?(old|previous)( (form|format|syntax|way|version))?)( ?\(.*\))?\W*$/i;

const SAYS_OLD =
  /\b(was|were|used to be) (written|expressed|specified|encoded|declared)\b[^.]*:\W*$|\bused to look\b/i;

/** It shows how things were, as in a changelog or the first half of "Before" and "After". */
export function isOutdated(fence: Fence): boolean {
  const labels = [leadOf(fence), fence.context.headings.at(-1) ?? "", openingComment(fence)];
  const isHistory = /(^|\/)(changelog|changes|history|news)\.\w+$/i.test(fence.span.file.path);
  return (
    isHistory || SAYS_OLD.test(labels[0] ?? "") || labels.some((text) => LABELLED_OLD.test(text))
  );
}

/** Files that many projects have, with keys such as `name` and `version` that many schemas have too. */
const TOOL_FILE = /(?<![\w-])(package|composer|bower|deno|[jt]sconfig)\.json\b/;

/** The last sentence of the introduction, if it leads into the fence. */
export function introductionOf(fence: Fence): string {
  const sentences = leadOf(fence).split(/(?<=[.!?]) (?=[A-Z])/);
  const sentence = sentences.at(-1) ?? "";
  return sentence.length < 40 || /:\W*$/.test(sentence) ? sentence : "";
}

const SAYS_PART = /\b(incomplete|partial|excerpt|extract from|snippet|fragment)\b/i;
const SAYS_ABRIDGED =
  /\b(for brevity|abridged|abbreviated|(fields|keys|members|properties) (are |have been )?(omitted|left out|not shown))\b/i;

/** The text says that members are left out: of the whole, if it only calls it a part. */
export function isCalledAbridged(fence: Fence, isWhole: boolean): boolean {
  const introduction = introductionOf(fence);
  return SAYS_ABRIDGED.test(introduction) || (isWhole && SAYS_PART.test(introduction));
}

export function isToolFile(fence: Fence): boolean {
  const [opening = ""] = textOf(fence.span).split("\n", 1);
  return [introductionOf(fence), opening, openingComment(fence)].some((text) =>
    TOOL_FILE.test(text),
  );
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
