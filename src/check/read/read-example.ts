import type { Excerpt } from "../../source/excerpt.ts";
import { type Dialect, parseInformalJson } from "../../source/json/parse.ts";
import type { DataExample, Example, Fence } from "../../spec/example.ts";
import type { Runner } from "../../spec/runner.ts";
import { addInstance, type Instance, type ParsedExample } from "../parsed-example.ts";
import { type HttpHead, type HttpRequest, readHttp } from "./http.ts";
import { hasNotation, readNotation } from "./notation.ts";

const JSON_TAGS = /^json(c|5|l|lines)?$/;
const PLAIN_TAGS = /^(|nohighlight|none|text|txt|plain|plaintext|http|https)$/;
const LEADING_COMMENTS = /^(?:\s+|\/\/.*)*/;
const JSON_OPENING =
  /^(\{\s*(["“<}]|\/[/*]|\.\.\.|…|[\w.]+\s*:\s*["{[])|\[\s*(\{\s*"|"[^"\n]*"\s*[,\]])|"[^"\n]*"\s*:)/;

function dialectOf(language: string): Dialect {
  if (language === "jsonc") return language;
  return /^(json5|js|javascript|ts|typescript)$/.test(language) ? "json5" : "json";
}

/** Under a tag for another language, only what is flawless JSON counts as JSON. */
function holdsJson({ language, content }: Fence): boolean {
  if (JSON_TAGS.test(language)) return true;
  if (!JSON_OPENING.test(content.text.replace(LEADING_COMMENTS, ""))) return false;
  if (PLAIN_TAGS.test(language)) return true;
  const { items, problems } = parseInformalJson(content, dialectOf(language));
  return problems.length === 0 && items.every((item) => !item.isFragment);
}

function newParsedExample(example: Example, isLoose: boolean): ParsedExample {
  const notation = { inputs: new Map() };
  const instances: Instance[] = [];
  return {
    example,
    notation,
    isLoose,
    instances,
    samples: instances,
    problems: [],
    runs: [],
    form: "single",
    isTestData: false,
    isPartial: false,
  };
}

export function readDataExample(example: DataExample): ParsedExample {
  const parsed = newParsedExample(example, false);
  const { value, span } = example;
  if (!example.isIncomplete) {
    addInstance(parsed, { value, span, elided: new Set(), isFragment: false });
  }
  return parsed;
}

/** Reads fences in page order, because a request gives meaning to the fences after it. */
export class FenceReading {
  readonly #runners: Record<string, Runner>;
  /** The last request in the section, as of each fence. */
  readonly #requests = new Map<Fence, HttpRequest | undefined>();
  /** Fences that end in a head whose body is still to come. */
  readonly #openHeads = new Map<Fence, HttpHead>();

  constructor(runners: Record<string, Runner>) {
    this.#runners = runners;
  }

  /** Nothing for a fence that is no example. */
  read(fence: Fence, isLoose: boolean): ParsedExample | undefined {
    const parsed = newParsedExample(fence, isLoose);
    const bodies = this.#bodiesOf(fence);
    if (bodies.length === 0 && !hasNotation(fence)) return undefined;
    const notation = readNotation(fence, this.#runners, (problem) => parsed.problems.push(problem));
    parsed.notation = notation;
    parsed.isPartial = notation.partial !== undefined;
    parsed.isTestData = notation.run !== undefined || notation.output !== undefined;
    if (notation.skip) return parsed;
    if (bodies.length === 0 && notation.schema) bodies.push({ text: fence.content });
    for (const { text, http } of bodies) {
      const { items, elided, problems } = parseInformalJson(text, dialectOf(fence.language));
      parsed.problems.push(...problems);
      for (const item of items) addInstance(parsed, { ...item, elided, http });
    }
    const hasContent =
      parsed.instances.length > 0 || parsed.problems.length > 0 || parsed.isTestData;
    if (!hasContent && (notation.schema || notation.fails)) {
      parsed.problems.push({
        code: "json-syntax",
        span: fence.span,
        message: "This fence holds no JSON value.",
      });
    }
    return hasContent || parsed.problems.length > 0 ? parsed : undefined;
  }

  #bodiesOf(fence: Fence): { text: Excerpt; http?: HttpHead }[] {
    const { previous, before } = fence.context;
    let request = previous && this.#requests.get(previous);
    const messages = readHttp(fence.content).map(({ body, status, request: own }) => {
      request = own ?? request;
      return { text: body, http: { status, request } };
    });
    this.#requests.set(fence, request);
    const last = messages.at(-1);
    if (last && !last.text) this.#openHeads.set(fence, last.http);
    if (last) return messages.flatMap(({ text, http }) => (text ? [{ text, http }] : []));
    const followsDirectly = previous && !/\w/.test(before.text);
    return holdsJson(fence)
      ? [{ text: fence.content, http: followsDirectly ? this.#openHeads.get(previous) : undefined }]
      : [];
  }
}
