import { check } from "../../src/project.ts";
import { Site } from "../../src/site/site.ts";
import { makeFolder } from "../support/cli.js";

export function api(rest) {
  return { openapi: "3.1.0", info: { title: "Seeds", version: "1" }, paths: {}, ...rest };
}

export function jsonBody(schema, rest = {}) {
  return { content: { "application/json": { schema, ...rest } } };
}

export function answering(schema, rest) {
  return { responses: { 200: { description: "Found.", ...jsonBody(schema, rest) } } };
}

export function ref(name) {
  return { $ref: `#/components/schemas/${name}` };
}

/** Checks and opens a site. A file given as an object is written as JSON. */
export async function openSite(files, address = { base: "/" }) {
  const texts = Object.entries(files).map(([path, content]) => [
    path,
    typeof content === "string" ? content : JSON.stringify(content, null, 1),
  ]);
  const result = await check(makeFolder(Object.fromEntries(texts)), { cache: false });
  const site = await Site.open(result, address);
  const html = (url) => site.view(url).html;
  return { result, site, html, words: (url) => wordsOf(html(url)) };
}

export function textOf(html) {
  return html
    .replace(/<[^>]*>/g, "")
    .replace(/&#x([\dA-F]+);/g, (_, hex) => String.fromCodePoint(Number.parseInt(hex, 16)));
}

export function wordsOf(html) {
  const spaced = html.replace(/<(?!\/?(span|a|code|b|i|small)\b)/g, " <");
  return textOf(spaced).replace(/\s+/g, " ");
}

export function commandsIn(html) {
  const blocks = html.matchAll(/<pre[^>]*><code>(curl .*?)<\/code>/gs);
  return [...blocks].map(([, command]) => textOf(command));
}
