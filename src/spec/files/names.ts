/** What a file's name says about it. */

const MARKDOWN = /\.(md|markdown)$/i;

/** What editors, `patch` and merges leave behind. */
const LEFTOVER =
  /(~|\.(orig|bak|rej|tmp|sw[a-p]))$|(^|\/)(#[^/]*#|\.#[^/]*|\.DS_Store|Thumbs\.db)$|_(BACKUP|BASE|LOCAL|REMOTE)_\d+\.\w+$/i;

const HOUSEKEEPING =
  /^(adopters|changelog|code[-_]?of[-_]?conduct|committers|contribut(ing|ors)|copying|emeritus|governance|(issue|pull_request)_template|licen[cs]e|maintainers|release[-_]?notes|releasing)\./i;

/** In lower case, these may well be chapters of a specification. */
const HOUSEKEEPING_IN_CAPITALS =
  /^(ADR|AGENTS|AUTHORS|CHANGES|CHARTER|CLAUDE|COPYRIGHT|CREDITS|DCO|DEVELOP(ERS|ING|MENT)|HACKING|HISTORY|NEWS|NOTICE|OWNERS|PATENTS|RELEASES?|ROADMAP|SECURITY|SUPPORT|TODO)\.|^(CHANGELOG|CONTRIBUT\w+|LICEN[CS]ES?|MAINTAINERS)[-_.]/;

const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

export function isMarkdown(path: string): boolean {
  return MARKDOWN.test(path);
}

/** Markdown with components, which specproof does not read. */
export function isMdx(path: string): boolean {
  return /\.mdx$/i.test(path);
}

export function withoutMarkdownExtension(path: string): string {
  return path.replace(MARKDOWN, "");
}

export function isHidden(path: string): boolean {
  return /(^|\/)[.#]/.test(path);
}

export function isLeftover(path: string): boolean {
  return LEFTOVER.test(path);
}

export function isReadme(path: string): boolean {
  return /^readme\.(md|markdown)$/i.test(nameOf(path));
}

/** Whether a file is about running the repository, such as its licence or how to contribute. */
export function isHousekeeping(path: string): boolean {
  const name = nameOf(path);
  const isWhereExpected = /^(docs?\/)?[^/]+$/.test(path) || /^[A-Z_-]+\./.test(name);
  return (isWhereExpected && HOUSEKEEPING.test(name)) || HOUSEKEEPING_IN_CAPITALS.test(name);
}
