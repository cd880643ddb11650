import type { Excerpt } from "../excerpt.ts";
import type { JsonContainer } from "../json-value.ts";
import type { Problem } from "../problem.ts";
import type { Span } from "../source-file.ts";
import { type Dialect, type JsonItem, Parser } from "./parser.ts";
import { FatalSlip, SINGLE_QUOTES, type Slip } from "./scanner.ts";

export type { Dialect, JsonItem };

export interface InformalJson {
  /** Empty if the text could not be read to its end. */
  items: JsonItem[];
  /** Containers from which the author has left members out. */
  elided: Set<JsonContainer>;
  /** The first comment, elision or bare placeholder, if any. */
  shorthand?: Span;
  problems: Problem[];
}

const MAX_SLIPS = 50;
const GUESSES = new Set(["missing-comma", "raw-newline", "unquoted-key", "unquoted-value"]);

/** One paste is one mistake, however many quotes it brought, and so is one habit of quoting. */
function withoutRepeats(slips: Slip[]): Slip[] {
  const seen = new Set<string>();
  return slips.filter(({ code, message, excuse }) => {
    const isHabit =
      code === "pasted-character" || code === "unquoted-key" || message === SINGLE_QUOTES;
    if (!isHabit) return true;
    const habit = `${code} ${excuse !== undefined}`;
    const isFirst = !seen.has(habit);
    seen.add(habit);
    return isFirst;
  });
}

/** Parses JSON as authors write it. It never throws, and its values get origins. */
export function parseInformalJson(excerpt: Excerpt, dialect: Dialect = "json"): InformalJson {
  const parser = new Parser(excerpt, dialect);
  let items: JsonItem[] = [];
  let slips = parser.slips;
  try {
    items = parser.parse();
  } catch (error) {
    if (!(error instanceof FatalSlip)) throw error;
    // What seemed wrong just before the parser lost its way had the same cause.
    const isCertain = (slip: Slip): boolean =>
      !GUESSES.has(slip.code) ||
      excerpt.text.slice(slip.end, error.slip.start).trim().includes("\n");
    slips = [...slips.filter(isCertain), error.slip];
  }
  const problems = withoutRepeats(slips)
    .slice(0, MAX_SLIPS)
    .map(({ code, start, end, message, excuse }): Problem => {
      const span = excerpt.spanOf(start, end);
      return {
        code,
        span,
        message,
        ...(excuse && { severity: "warning", hint: excuse }),
        fix: code === "trailing-comma" ? { span, text: "" } : undefined,
      };
    });
  const { elided, shorthand } = parser;
  return {
    items,
    elided,
    problems,
    shorthand: shorthand && excerpt.spanOf(shorthand.start, shorthand.end),
  };
}
