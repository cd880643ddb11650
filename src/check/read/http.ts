/** JSON bodies inside HTTP messages and `curl` commands. */
import { type Excerpt, embedded, slice } from "../../source/excerpt.ts";
import { parseInformalJson } from "../../source/json/parse.ts";
import type { Span } from "../../source/source-file.ts";

export interface HttpRequest {
  method: string;
  /** Without its origin and query. */
  path: string;
  /** Where its request line or command starts, if it stands in a fence. */
  span?: Span;
  /** The first answer that is shown calls it invalid. */
  isRefused?: boolean;
}

/** A response has a status, and the request that it answers if that is known. */
export interface HttpHead {
  request?: HttpRequest;
  /** `UNSTATED` for a response that is shown without one. */
  status?: string;
}

export interface HttpMessage extends HttpHead {
  body?: Excerpt;
}

export const UNSTATED = "unstated";
export const METHODS = ["GET", "POST", "PUT", "DELETE", "PATCH", "HEAD", "OPTIONS", "QUERY"];

const METHOD = METHODS.join("|");
/** A path, which may follow an origin or a variable that stands for one. */
const TARGET = String.raw`(?:https?:\/|\$\{?\w+\}?|\{\{?\w+\}?\}|<[\w -]+>)?\/`;
const START_LINE = new RegExp(
  [
    String.raw`^[ \t]*(?:(${METHOD}) +(${TARGET}\S*)`,
    String.raw`(?:HTTP(?:\/[\d.]+)? +|Status: *)(\d{3})\b`,
    String.raw`([1-5]\d\d)(?: +[A-Z][A-Za-z -]*:?[ \t]*$)`,
    String.raw`(?:(?:\/\/|#) *)?((?:[Rr]esponse|[Rr]eturns|[Rr]eply)(?: body)?)[ :(]*([1-5]\d\d)?[ A-Za-z]{0,25}[):]*[ \t]*$)`,
  ].join("|"),
  "gm",
);
const REQUEST_IN_PROSE = new RegExp(
  String.raw`\b(${METHOD})[\s*_\x60|]+(?:(?:request )?to\s+\x60?)?(${TARGET}[^\s\x60*|\]),]*)`,
  "g",
);
/** What marks a message as sent or received, as `curl -v` and e-mail do. */
const QUOTE_MARK = /^[ \t]*(?:[<>]+|[-=]+>|<[-=]+|[→←])(?=[ \t]|$)/gm;
const OTHER_MEDIA =
  /\bcontent-type: *(?![\w/.+-]*json)(multipart\/|text\/|[\w/.+-]*(graphql|yaml|cbor))/i;
const CURL = /^[ \t]*(?:\$ )?curl\s/gm;
const CURL_DATA =
  /\s(?:-d|--data(?:-raw|-binary)?|--json)(?:[\s=]|\\\n)*(?:'((?:'\\''|[^'])*)'|"((?:\\.|[^"\\])*)")/ds;
const CURL_URL =
  /(?<=\s["']?)(?:https?:\/\/|(?:\$\{?\w+\}?|\{\{?\w+\}?\}|localhost|[\w-]+(?:\.[\w-]+)+)["']?(?::\d+)?\/)[^\s']*/;

function requestOf(method: string, target: string, message?: Excerpt): HttpRequest {
  const path = target.replaceAll('"', "").replace(/^(?:https?:\/\/)?[^/]*/, "");
  const line = message && /\S.*/.exec(message.text);
  const span = line ? message.spanOf(line.index, line.index + line[0].length) : undefined;
  return { method, path: path.replace(/\{?[?#].*/, ""), span };
}

/** The request lines in prose, such as "send a `POST` to `/users`". */
export function requestsIn(text: string): HttpRequest[] {
  return [...text.matchAll(REQUEST_IN_PROSE)].map(([, method = "", target = ""]) =>
    requestOf(method, target.replace(/[.:]$/, "")),
  );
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
  const method = /\s(?:-X|--request)[\s=]*["']?([A-Z]+)/.exec(text)?.[1] ?? (data ? "POST" : "GET");
  // The body and the headers may hold URLs too.
  const rest = text.replace(CURL_DATA, " ").replace(/\s(-H|--header)\s*("[^"]*"|'[^']*')/g, " ");
  const request = requestOf(method, CURL_URL.exec(rest)?.[0] ?? "", command);
  const [start = 0, end = 0] = data?.indices?.[1] ?? data?.indices?.[2] ?? [];
  // The shell splices in a variable that stands between two quoted pieces, so the body is not known.
  const isSpliced =
    data && /\S/.test(text.charAt(data.index + data[0].length).replace(/[\\;|)`]/, ""));
  const unquoted =
    data?.[1]?.replaceAll("'\\''", "'") ??
    data?.[2]?.replaceAll("\\\n", "").replace(/\\(["\\$`])/g, "$1") ??
    "";
  return /^\s*(\{(?!\s*\w+\s*[({])|\[)/.test(unquoted) && !isSpliced && !OTHER_MEDIA.test(text)
    ? { request, body: embedded(unquoted, command.spanOf(start, end)) }
    : { request };
}

/** What a terminal shows under a command, if that is JSON beyond doubt. */
function outputOf(command: Excerpt): HttpMessage[] {
  const data = CURL_DATA.exec(command.text);
  const rest = slice(command, data ? data.index + data[0].length : 0);
  const start =
    /^\s*\$ /.test(command.text) && !rest.text.includes("|")
      ? rest.text.search(/(?<!\\)\n[{[]/)
      : -1;
  if (start === -1 || /<<|HTTP\//.test(rest.text)) return [];
  const body = slice(rest, start);
  return parseInformalJson(body).problems.length === 0 ? [{ status: UNSTATED, body }] : [];
}

export function isCurl({ text }: Excerpt): boolean {
  return text.search(CURL) !== -1;
}

/** Leaves out what follows the last closing bracket, such as a label for the next message. */
function bodyIn(message: Excerpt): Excerpt | undefined {
  const start = message.text.search(/^[ \t]*(\{|\[\s*[{["\]\d])/m);
  if (start === -1) return undefined;
  const head = message.text.slice(0, start);
  if (OTHER_MEDIA.test(head)) return undefined;
  const tail = /(?<=[}\]][ \t]*\n)[^{}[\]"]*$/.exec(message.text);
  return slice(message, start, tail?.index);
}

/** The messages of a fence that is an HTTP exchange or a `curl` command. Otherwise none. */
export function readHttp(content: Excerpt): HttpMessage[] {
  if (/^\s*(\{|\[|")/.test(content.text)) return [];
  const commands = sections(content, CURL).flatMap(([, command]) => [
    readCurl(command),
    ...outputOf(command),
  ]);
  if (commands.length > 0) return commands;
  const text = content.text.replace(QUOTE_MARK, (mark) => " ".repeat(mark.length));
  const starts = sections({ ...content, text }, START_LINE);
  // A label or a bare status says too little without a request or status line.
  if (!starts.some(([[, method, , status]]) => method ?? status)) return [];
  return starts.map(([[, method, target = "", status, bare, , labelled], message]) => {
    const body = bodyIn(message);
    if (method) return { request: requestOf(method, target, message), body };
    return { status: status ?? bare ?? labelled ?? UNSTATED, body };
  });
}
