/** Sentences and lists that say how a name is read or written. */
import type { Excerpt } from "../../source/excerpt.ts";
import { type Claims, groupsOf, isPlaceholder, matchesIn, spanOfAll } from "./claims.ts";
import { listItemsAt, sentence } from "./prose.ts";

const SERVER_NAME_LIST = sentence("\\b(?<invalid>[Ii]n)?[Vv]alid server names\\b[^:.`]{0,40}:");

/** "Examples of valid server names are:", then a list whose items may say what each name is. */
export async function runServerNames(claims: Claims): Promise<void> {
  for (const { match, source, fence } of claims.prose.find("alid", SERVER_NAME_LIST)) {
    for (const item of listItemsAt(source, fence.span.end)) {
      await runServerName(claims, item, match.groups?.invalid === undefined);
    }
  }
}

async function runServerName(claims: Claims, item: Excerpt, isValid: boolean): Promise<void> {
  const [{ name, remark } = {}] = matchesIn(item, /^`(?<name>[^`]+)`(?<remark>[^`]*)/dg);
  if (!name || !remark || isPlaceholder(name.text)) return;
  const span = spanOfAll(name);
  const fence = claims.prose.excerptAsFence(spanOfAll(item));
  const request = { input: { serverName: name.text }, span, name: name.text };
  const trial = await claims.attempt(fence, "parse-server-name", request);
  if (!isValid)
    trial?.expectRefused(`The text says that "${name.text}" is invalid, but it is valid.`);
  if (!isValid || !trial?.expectAccepted()) return;

  const kind = /\b(IPv[46]) (?:literal|address)/i.exec(remark.text)?.[1]?.toLowerCase();
  if (kind) trial.expect("kind", kind, span, "the kind of this name");
  if (/\bwith (an? )?(explicit )?port\b/.test(remark.text) && trial.output.port === null) {
    trial.fail(span, `The text says that "${name.text}" has a port, but it has none.`);
  }
}

const PATH_SENTENCES = [
  "{path} would represent an? {name} property in the (?:event's )?{parent}",
  "property {name} in the (?:event's )?{parent} would be expressed as {path}",
  "{parent} property named {name} would be expressed as {path}",
  "{path} would be treated as a literal backslash followed by '(?<letter>\\w)'",
].map(sentence);

/** "A property `m.relates_to` in the `content` would be expressed as `content.m\.relates_to`." */
export async function runPropertyPaths(claims: Claims): Promise<void> {
  for (const pattern of PATH_SENTENCES) {
    for (const { fence, match, source } of claims.prose.find("path", pattern)) {
      const { path, name, parent, letter } = groupsOf(source, match);
      if (!path || !/\bpaths?\b/i.test(fence.context.headings.join())) continue;
      const span = spanOfAll(path);
      const request = { input: { path: path.text }, span, name: path.text };
      const trial = await claims.run(fence, "split-property-path", request);
      const names = parent && name ? [parent.text, name.text] : [`\\${letter?.text}`];
      trial?.expect("names", names, span, "what this path is split into");
    }
  }
}

export const BECOMES = sentence("{from} becomes {to}");

/** "`#` becomes `=23`", in the section on mapping from other character sets. */
export async function runLocalparts(claims: Claims): Promise<void> {
  for (const { fence, match, source } of claims.prose.find("becomes", BECOMES)) {
    const { from, to } = groupsOf(source, match);
    const { headings, before } = fence.context;
    if (!from || !to || !/\bmapping\b.*\bcharacter sets?\b/i.test(headings.at(-1) ?? "")) continue;
    const step = before.text.split(/^\s*(?:[-*+]|\d+\.)\s/m).at(-1) ?? "";
    const input = { text: from.text, keepCase: /\bescape\s+upper-?\s*case\b/i.test(step) };
    const span = spanOfAll(to);
    const trial = await claims.run(fence, "map-localpart", { input, span, name: from.text });
    trial?.expect("localpart", to.text, span, `the mapping of "${from.text}"`);
  }
}

const SAME_ADDRESS = sentence(
  "{written} (?:must be considered to be|(?:is )?(?:also )?has the 3PID address of) {canonical}",
);

/** "`Strauß@Example.com` must be considered to be `strauss@example.com`." */
export async function runAddresses(claims: Claims): Promise<void> {
  for (const { fence, match, source } of claims.prose.find("3PID", SAME_ADDRESS)) {
    const { written, canonical } = groupsOf(source, match);
    if (!written || !canonical || !/.@./.test(written.text)) continue;
    const span = spanOfAll(canonical);
    const request = { input: { address: written.text, medium: "email" }, span, name: written.text };
    const trial = await claims.run(fence, "canonical-address", request);
    trial?.expect("address", canonical.text, span, `the canonical form of "${written.text}"`);
  }
}
