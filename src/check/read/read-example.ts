import type { Excerpt } from "../../source/excerpt.ts";
import { parseJsonLines } from "../../source/json/lines.ts";
import { type InformalJson, parseInformalJson } from "../../source/json/parse.ts";
import type { Problem, Report } from "../../source/problem.ts";
import type { Fence } from "../../spec/example.ts";
import type { Runner } from "../../spec/runner.ts";
import { isCalledMalformed } from "../bind/lead.ts";
import { addInstance, newParsedExample, type ParsedExample } from "../parsed-example.ts";
import { type HttpHead, type HttpRequest, isCurl, readHttp } from "./http.ts";
import { dialectOf, isPlainTag, type Syntax, taggedSyntax } from "./language.ts";
import { findMarkupSlip } from "./markup-slips.ts";
import { otherNotationOf, withoutFraming } from "./near-json.ts";
import { findRunner, hasNotation, type Notation, readNotation } from "./notation.ts";
import { parseYamlFence } from "./yaml-fence.ts";

const LEADING_COMMENTS = /^(?:\s+|\/\/.*)*/;
const JSON_OPENING =
  /^(\{\s*(["“<}]|\/[/*]|\.\.\.|…|[\w.]+(\s*:\s*["{[]|":))|\[\s*(\{\s*"|"[^"\n]*"\s*[,\]])|"[^"\n]*"\s*:)/;
/** A line that only starts like JSON and goes on in words, as one of a log may. */
const PROSE_OPENING = /^(\{.*\}|"[^"\n]*"\s*:) +\p{L}+ \p{L}/u;

interface Body {
  text: Excerpt;
  http?: HttpHead;
}

function isFlawlessJson({ language, content }: Fence): boolean {
  const { items, problems } = parseInformalJson(content, dialectOf(language));
  return problems.length === 0 && items.every((item) => !item.isFragment);
}

/** Under a tag for another language, only what is flawless JSON counts as JSON. */
function holdsJson(fence: Fence): boolean {
  const { language, content } = fence;
  const syntax = taggedSyntax(language);
  if (syntax === "json" || syntax === "lines") return true;
  const text = content.text.replace(LEADING_COMMENTS, "");
  if (!JSON_OPENING.test(text) || PROSE_OPENING.test(text)) return false;
  return isPlainTag(language) || isFlawlessJson(fence);
}

function parseBody(text: Excerpt, syntax: Syntax, language: string): InformalJson {
  if (syntax === "yaml") return parseYamlFence(text);
  if (syntax === "lines") return parseJsonLines(text);
  return parseInformalJson(withoutFraming(text), dialectOf(language));
}

/** Why a fence that does not parse was never meant to. */
function reasonNotToRead(fence: Fence, bodies: Body[]): string | undefined {
  if (isCalledMalformed(fence)) return "The text says that it is not valid JSON.";
  const isTagged = taggedSyntax(fence.language) !== undefined;
  const notation = bodies
    .map(({ text, http }) => otherNotationOf(text, isTagged || http !== undefined))
    .find(Boolean);
  return notation && `It is ${notation}, not JSON.`;
}

/** Reads fences in page order, because a request gives meaning to the fences after it. */
export class FenceReading {
  readonly #runners: Record<string, Runner>;
  readonly #report: Report;
  /** The last request in the section, as of each fence. */
  readonly #requests = new Map<Fence, HttpRequest | undefined>();
  /** Fences that end in a head whose body is still to come. */
  readonly #openHeads = new Map<Fence, HttpHead>();

  /** `report` takes the problems of fences that are no examples. */
  constructor(runners: Record<string, Runner>, report: Report) {
    this.#runners = runners;
    this.#report = report;
  }

  /** Nothing for a fence that is no example. */
  read(fence: Fence, isLoose: boolean): ParsedExample | undefined {
    const parsed = this.#read(fence, isLoose);
    if (fence.unclosed) this.#reportUnclosed(fence.unclosed, parsed);
    const slip = findMarkupSlip(fence);
    if (!slip) return parsed;
    if (parsed && slip.code === "bad-attribute") {
      // The attributes might have excused or explained whatever else is wrong with it.
      return { ...newParsedExample(fence, isLoose), problems: [slip] };
    }
    if (parsed) parsed.problems.push(slip);
    else this.#report(slip);
    return parsed;
  }

  /** If the swallowed text has broken an example, that error says why, and stands alone. */
  #reportUnclosed(unclosed: Problem, parsed: ParsedExample | undefined): void {
    const broken = parsed?.problems.find(({ code }) => code.endsWith("-syntax"));
    if (!parsed || !broken) {
      this.#report(unclosed);
      return;
    }
    const related = { label: "fence", span: unclosed.span };
    parsed.problems = [{ ...broken, related, hint: `${unclosed.message} ${unclosed.hint}` }];
  }

  #read(fence: Fence, isLoose: boolean): ParsedExample | undefined {
    const bodies = this.#bodiesOf(fence);
    if (bodies.length === 0 && !hasNotation(fence)) return undefined;
    const parsed = newParsedExample(fence, isLoose);
    const notation = readNotation(fence, this.#runners, (problem) => parsed.problems.push(problem));
    parsed.notation = notation;
    parsed.isPartial = notation.partial !== undefined;
    parsed.isTestData = notation.run !== undefined || notation.output !== undefined;
    if (notation.skip) return parsed;
    const syntax = this.#syntaxOf(fence, notation, bodies.length > 0);
    parsed.syntax = syntax;
    if (syntax === "text") {
      // A runner may want it as a value after all.
      if (isFlawlessJson(fence)) this.#addValues(parsed, fence, { text: fence.content }, "json");
      return parsed;
    }
    const isWhole = syntax !== "json" || (bodies.length === 0 && (notation.schema ?? notation.run));
    for (const body of isWhole ? [{ text: fence.content, http: bodies[0]?.http }] : bodies) {
      this.#addValues(parsed, fence, body, syntax);
    }
    const isUnreadable = parsed.problems.length > 0 && !hasNotation(fence);
    const reason = isUnreadable ? reasonNotToRead(fence, bodies) : undefined;
    if (reason !== undefined) {
      const skip = { value: reason, span: fence.span };
      return { ...newParsedExample(fence, isLoose), notation: { ...notation, skip } };
    }
    const hasContent =
      parsed.instances.length > 0 || parsed.problems.length > 0 || parsed.isTestData;
    if (!hasContent && (notation.schema || notation.fails)) {
      parsed.problems.push({
        code: syntax === "yaml" ? "yaml-syntax" : "json-syntax",
        span: fence.span,
        message: `This fence holds no ${syntax === "yaml" ? "YAML" : "JSON"} value.`,
      });
    }
    return hasContent || parsed.problems.length > 0 ? parsed : undefined;
  }

  #syntaxOf({ language }: Fence, notation: Notation, hasBodies: boolean): Syntax {
    const { schema, run, output, id, base, fails } = notation;
    const tagged = taggedSyntax(language);
    if (tagged === "json" || tagged === "lines") return tagged;
    const runner = findRunner(run?.value, this.#runners);
    const takesText = run && runner?.inputs[runner.mainInput]?.kind !== "json";
    if (takesText && !schema && !notation.cases) return "text";
    if (tagged === "yaml" && (schema ?? run ?? output ?? id ?? base ?? fails)) return "yaml";
    return !schema && !run && (output || (id && !hasBodies)) ? "text" : "json";
  }

  #addValues(parsed: ParsedExample, fence: Fence, { text, http }: Body, syntax: Syntax): void {
    const { items, elided, problems } = parseBody(text, syntax, fence.language);
    parsed.problems.push(...problems);
    for (const item of items) addInstance(parsed, { ...item, elided, http });
  }

  #bodiesOf(fence: Fence): Body[] {
    const { previous, before } = fence.context;
    let request = previous && this.#requests.get(previous);
    const messages = readHttp(fence.content).map(({ body, status, request: own }) => {
      request = own ?? request;
      if (request && status) request.isRefused ??= status === "400" || status === "422";
      return { text: body, http: { status, request } };
    });
    this.#requests.set(fence, request);
    const last = messages.at(-1);
    // What follows a whole command, or a request that has no body, is more likely its answer.
    const isComplete = !last?.http.status && (request?.method === "GET" || isCurl(fence.content));
    if (last && !last.text && !isComplete) this.#openHeads.set(fence, last.http);
    if (last) return messages.flatMap(({ text, http }) => (text ? [{ text, http }] : []));
    const followsDirectly = previous && !/\w/.test(before.text);
    return holdsJson(fence)
      ? [{ text: fence.content, http: followsDirectly ? this.#openHeads.get(previous) : undefined }]
      : [];
  }
}
