import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { makeFolder, runCli } from "../support/cli.js";

export function page(title, body, frontMatter = "") {
  return `---\ntitle: ${title}\n${frontMatter}---\n\n${body}\n`;
}

export function fence(info, text) {
  return `\`\`\`${info}\n${text}\n\`\`\``;
}

export const smallSpec = { "content/_index.md": page("Home", fence("json", '{ "a": 1 }')) };
export const brokenSpec = { "content/_index.md": page("Home", fence("json", '{ "a": 1, }')) };

export function siteIn(out) {
  const read = (path) => readFileSync(join(out, path), "utf8");
  return { out, read, html: (url) => read(`${url}/index.html`) };
}

/** Builds `root` into a new folder, or into `out`. */
export function build(root, args = [], { out = join(makeFolder(), "site"), ...options } = {}) {
  return { ...runCli(["build", root, "--out", out, ...args], options), ...siteIn(out) };
}

export function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
    .sort();
}

/** Every file's bytes, by path, for comparing folders. */
export function contentsOf(folder) {
  const read = (path) => readFileSync(join(folder, path), "base64");
  return Object.fromEntries(filesIn(folder).map((path) => [path, read(path)]));
}

export function articleOf(html) {
  return html.slice(html.indexOf("<article"), html.lastIndexOf("</article>"));
}

export function idsIn(html) {
  return [...html.matchAll(/<\w+ (?:[^<>]* )?(?:id|name)="([^"]*)"/g)].map((match) => match[1]);
}

/** The links, scripts, styles and images of a site that lead to no file or anchor in it. */
export function deadLinks(folder, base) {
  const files = new Set(filesIn(folder));
  const pages = [...files].filter((path) => path.endsWith(".html"));
  const texts = new Map(pages.map((path) => [path, readFileSync(join(folder, path), "utf8")]));
  const ids = new Map(pages.map((path) => [path, new Set(idsIn(texts.get(path)))]));
  const dead = new Set();
  for (const [from, html] of texts) {
    for (const [, href] of html.matchAll(/<\w+ (?:[^<>]* )?(?:href|src)="([^"]*)"/g)) {
      const url = new URL(href, `https://own.invalid${base}${from}`);
      if (url.host !== "own.invalid" || !url.pathname.startsWith(base)) continue;
      const path = decodeURIComponent(url.pathname.slice(base.length));
      const file = path === "" || path.endsWith("/") ? `${path}index.html` : path;
      const id = decodeURIComponent(url.hash.slice(1));
      if (!files.has(file) || (id && !ids.get(file)?.has(id))) dead.add(`${from} -> ${href}`);
    }
  }
  return [...dead];
}
