import type { HighlighterCore, LanguageRegistration } from "shiki/core";
import type { Token } from "./tokens.ts";

export type Highlighter = (text: string, language: string) => Token[];

/** Longer code is shown plain, because a grammar can take very long over it. */
const MAX_LENGTH = 50_000;
const MAX_LINE_LENGTH = 1_000;

const SCOPES: [Token["kind"], string[]][] = [
  ["c", ["comment", "punctuation.definition.comment"]],
  ["s", ["string"]],
  ["n", ["constant"]],
  ["w", ["keyword.control", "keyword.other", "keyword.operator.logical.python", "storage"]],
  ["f", ["entity.name.function", "support.function", "entity.name.tag"]],
  ["k", ["support.type.property-name", "entity.other.attribute-name", "entity.name.tag.yaml"]],
];

/** The theme's colours only stand for kinds of token. The stylesheet has the real ones. */
const colourOf = (index: number) => `#00000${index + 1}`;
const kinds = new Map(SCOPES.map(([kind], index) => [colourOf(index), kind]));
const theme = {
  name: "kinds",
  settings: SCOPES.map(([, scope], index) => ({
    scope,
    settings: { foreground: colourOf(index) },
  })),
};

let shiki: Promise<HighlighterCore> | undefined;

async function startShiki(): Promise<HighlighterCore> {
  const { createHighlighterCore } = await import("shiki/core");
  const { createOnigurumaEngine } = await import("shiki/engine/oniguruma");
  const engine = createOnigurumaEngine(import("shiki/wasm"));
  return createHighlighterCore({ themes: [theme], langs: [], engine });
}

function tokenise(core: HighlighterCore, text: string, lang: string): Token[] {
  const lines = core.codeToTokensBase(text, {
    lang,
    theme: theme.name,
    tokenizeMaxLineLength: MAX_LINE_LENGTH,
    // A time limit would make the colours depend on how busy the machine is.
    tokenizeTimeLimit: 0,
  });
  return lines.flat().flatMap(({ color, offset, content }) => {
    const kind = kinds.get(color ?? "");
    return kind ? { kind, start: offset, end: offset + content.length } : [];
  });
}

/** Ruby's grammar brings some twenty others, C++ among them, only to colour what is in a heredoc. */
function withoutHeredocs(grammars: LanguageRegistration[]): LanguageRegistration[] {
  const own = grammars.at(-1);
  return own?.name === "ruby" ? [{ ...own, embeddedLangs: [] }] : grammars;
}

/** Loads the grammars of `languages` alone, and Shiki itself only if it knows one of them. */
export async function loadHighlighter(languages: Set<string>): Promise<Highlighter> {
  const { bundledLanguages } = await import("shiki/langs");
  const grammars = Object.entries(bundledLanguages).filter(([name]) => languages.has(name));
  if (grammars.length === 0) return () => [];
  shiki ??= startShiki();
  const core = await shiki;
  const modules = await Promise.all(grammars.map(([, load]) => load()));
  await core.loadLanguage(...modules.map((module) => withoutHeredocs(module.default)));

  const known = new Set(grammars.map(([name]) => name));
  const seen = new Map<string, Token[]>();
  return (text, language) => {
    if (!known.has(language) || text.length > MAX_LENGTH) return [];
    const key = `${language}\n${text}`;
    const tokens = seen.get(key) ?? tokenise(core, text, language);
    seen.set(key, tokens);
    return tokens;
  };
}
