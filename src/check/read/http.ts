/** JSON bodies inside HTTP messages and `curl` commands. */
import { type Excerpt, embedded, slice } from "../../source/excerpt.ts";

export interface HttpRequest {
  method: string;
  /** Without its origin and query. */
  path: string;
}

/** A response has a status, and the request that it answers if that is known. */
export interface HttpHead {
  request?: HttpRequest;
  status?: string;
}

export interface HttpMessage extends HttpHead {
  body?: Excerpt;
}

const START_LINE =
  /^[ \t]*(?:(GET|POST|PUT|DELETE|PATCH|HEAD|OPTIONS) +((?:\/|https?:)\S*)|HTTP\/[\d.]+ +(\d{3})\b)/gm;
const CURL = /^[ \t]*(?:\$ )?curl\s/gm;
const CURL_DATA =
  /\s(?:-d|--data(?:-raw|-binary)?|--json)(?:[\s=]|\\\n)*(?:'((?:'\\''|[^'])*)'|"((?:\\.|[^"\\])*)")/ds;

function requestOf(method: string, target: string): HttpRequest {
  return { method, path: target.replace(/^https?:\/\/[^/]*/, "").replace(/[?#].*/, "") };
}

/** Cuts text at each match. */
function sections(content: Excerpt, starts: RegExp): [RegExpExecArray, Excerpt][] {
  const matches = [...content.text.matchAll(starts)];
  return matches.map((match, index) => [
    match,
    slice(content, match.index, matches[index + 1]?.index),
  ]);
}

function readCurl(command: Excerpt): HttpMessage {
  const { text } = command;
  const data = CURL_DATA.exec(text);
  const method = /\s(?:-X|--request)\s*["']?([A-Z]+)/.exec(text)?.[1] ?? (data ? "POST" : "GET");
  const request = requestOf(method, /https?:\/\/[^\s"']+/.exec(text)?.[0] ?? "");
  const [start = 0, end = 0] = data?.indices?.[1] ?? data?.indices?.[2] ?? [];
  const unquoted =
    data?.[1]?.replaceAll("'\\''", "'") ?? data?.[2]?.replace(/\\(["\\$`])/g, "$1") ?? "";
  return /^\s*[{[]/.test(unquoted)
    ? { request, body: embedded(unquoted, command.spanOf(start, end)) }
    : { request };
}

/** The messages of a fence that is an HTTP exchange or a `curl` command. Otherwise none. */
export function readHttp(content: Excerpt): HttpMessage[] {
  if (/^\s*[{["]/.test(content.text)) return [];
  const commands = sections(content, CURL).map(([, command]) => readCurl(command));
  if (commands.length > 0) return commands;
  return sections(content, START_LINE).map(([[, method, target = "", status], message]) => {
    const bodyStart = message.text.search(/^[ \t]*(\{|\[\s*[{["\]\d])/m);
    const body = bodyStart === -1 ? undefined : slice(message, bodyStart);
    return method ? { request: requestOf(method, target), body } : { status, body };
  });
}
