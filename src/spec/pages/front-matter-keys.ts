import type { Json } from "../../source/json-value.ts";
import type { MarkdownFile } from "../../source/markdown/front-matter.ts";
import type { Dialect } from "../../source/markdown/parsed.ts";
import { keySpan, valueSpan } from "../../source/origin.ts";
import type { Report } from "../../source/problem.ts";
import { nearest } from "../../source/suggest.ts";

interface Expectation {
  name: string;
  accepts(value: Json): boolean;
}

const text: Expectation = { name: "text", accepts: (value) => typeof value !== "object" };
const string: Expectation = { name: "text", accepts: (value) => typeof value === "string" };
const flag: Expectation = { name: "true or false", accepts: (value) => typeof value === "boolean" };
const number: Expectation = { name: "a number", accepts: (value) => typeof value === "number" };
const date: Expectation = {
  name: "a date, such as 2024-03-31",
  accepts: (value) => typeof value === "string" && !Number.isNaN(Date.parse(value)),
};
const paths: Expectation = {
  name: "a list of paths, such as [/old/]",
  accepts: (value) => Array.isArray(value) && value.every(isAlias),
};

const KEYS: Record<Dialect, Map<string, Expectation>> = {
  hugo: new Map(
    Object.entries({
      title: text,
      linkTitle: text,
      description: string,
      weight: number,
      date,
      status: string,
      aliases: paths,
      draft: flag,
      headless: flag,
      version: text,
      layout: string,
    }),
  ),
  // In a repository, front matter is mostly written for other tools.
  github: new Map(Object.entries({ title: text, draft: flag })),
};

/** Words in their own right, though close to one of our keys. */
const OTHER_KEYS = /^(data|dates?d?|height|states?|titles|versions|layouts|drafts|name|rate)$/;

/** Keys of Hugo's that would change what is published. */
const UNREAD_KEYS = /^(slug|url|_?build|cascade|publishDate|expiryDate)$/;

export function isAlias(value: Json): value is string {
  return typeof value === "string" && /^[\p{L}\p{N}_./ -]+$/u.test(value);
}

/** A page whose author seems to have meant it as a draft is held back too. */
export function isDraft(page: Pick<MarkdownFile, "file" | "frontMatter">): boolean {
  const entries = Object.entries(page.frontMatter);
  if (entries.length === 0) {
    // The front matter may be there, but unreadable.
    return /^\s*(-{2,}|\+{3})\n(.+\n){0,30}?draft *[:=] *true\b/.test(page.file.text);
  }
  return entries.some(([key, value]) =>
    /^draft$/i.test(key)
      ? !/^(false|no|n|off|0|null|)$/i.test(String(value))
      : key === "published" && value === false,
  );
}

export function checkFrontMatter(source: MarkdownFile, dialect: Dialect, report: Report): void {
  const { frontMatter } = source;
  const known = KEYS[dialect];
  const code = "bad-front-matter";
  for (const [key, value] of Object.entries(frontMatter)) {
    const expected = known.get(key);
    if (expected) {
      if (value === null || expected.accepts(value)) continue;
      const outcome =
        key === "draft" && isDraft(source) ? " The page is held back as a draft." : "";
      const message = `"${key}" must be ${expected.name}.${outcome}`;
      report({ code, span: valueSpan(frontMatter, key), message });
    } else if (dialect === "hugo" && UNREAD_KEYS.test(key)) {
      const message = `specproof does not read Hugo's "${key}".`;
      const hint =
        "A page's URL comes from its file's path, and \"draft: true\" holds a page back.";
      report({ code, span: keySpan(frontMatter, key), message, hint });
    } else if (!OTHER_KEYS.test(key) && (dialect === "hugo" || key !== "Title")) {
      const meant = nearest(key, known.keys(), key.length > 6 || key === "alias" ? 2 : 1);
      if (meant === undefined) continue;
      const message = `"${key}" is not a key of front matter. Did you mean "${meant}"?`;
      report({ code, span: keySpan(frontMatter, key), message });
    }
  }
}
