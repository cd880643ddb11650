/** Writes a request as a `curl` command for a POSIX shell. */
import type {
  Part,
  RequestBody,
  SampleRequest,
  Template,
} from "../../../spec/blocks/request/types.ts";
import { decoded } from "../../urls/links.ts";
import { compactSample } from "../code/json.ts";
import type { Token } from "../code/tokens.ts";

/** A longer body is read from a file. Shells limit the length of an argument. */
const MAX_BODY_LENGTH = 12_000;

const LOGINS = {
  basic: '--user "$USERNAME:$PASSWORD"',
  digest: '--digest --user "$USERNAME:$PASSWORD"',
  negotiate: "--negotiate --user :",
  certificate: "--cert CERTIFICATE_FILE --key KEY_FILE",
};

/** A POSIX shell takes everything between single quotes literally, except a single quote. */
export function shellQuote(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

function withTextsJoined(template: Template): Template {
  const joined: Template = [];
  for (const piece of template) {
    const last = joined.at(-1);
    if (typeof piece === "string" && typeof last === "string") joined.splice(-1, 1, last + piece);
    else if (piece !== "") joined.push(piece);
  }
  return joined;
}

/** One argument. Only its variables are expanded. */
function shellWord(template: Template): string {
  const texts = template.filter((piece) => typeof piece === "string");
  if (texts.length === template.length) return shellQuote(texts.join(""));
  // An interactive shell gives "!" a meaning between double quotes.
  const isPlain = !/["$`\\!]/.test(texts.join(""));
  const merged = withTextsJoined(template);
  const pieces = merged.map((piece, index) => {
    if (typeof piece === "string") return isPlain ? piece : shellQuote(piece);
    const next = merged[index + 1];
    const needsBraces = typeof next === "string" && /^[\w[]/.test(next);
    const variable = needsBraces ? `\${${piece.variable}}` : `$${piece.variable}`;
    return isPlain ? variable : `"${variable}"`;
  });
  return isPlain ? `"${pieces.join("")}"` : pieces.join("");
}

function headerArgument([name, value]: [string, Template]): string {
  const oneLine = (text: string) => text.replace(/\s*[\r\n]\s*/g, " ");
  const pieces = value.map((piece) => (typeof piece === "string" ? oneLine(piece) : piece));
  // With nothing after a colon, curl would leave the header out. With "@" first, it would read a file.
  const field = oneLine(name).replace(/^@+/, "");
  const isEmpty = pieces.every((piece) => typeof piece === "string" && piece.trim() === "");
  return `-H ${shellWord(isEmpty ? [`${field};`] : [`${field}: `, ...pieces])}`;
}

function partArgument(part: Part): string {
  const name = part.name.replaceAll("=", "%3D");
  const type = part.mediaType ? `;type=${part.mediaType.replace(/;.*/s, "")}` : "";
  if ("file" in part) return `-F ${shellQuote(`${name}=@${part.file}${type}`)}`;
  // -F gives these a meaning: "@" and "<" would even send one of the reader's files.
  const isPlain = !/^["@<(\s]|;|\s$/.test(part.text);
  if (!isPlain && type === "") return `--form-string ${shellQuote(`${name}=${part.text}`)}`;
  const text = isPlain ? part.text : `"${part.text.replace(/["\\]/g, "\\$&")}"`;
  return `-F ${shellQuote(`${name}=${text}${type}`)}`;
}

/** Readable where curl can do the encoding. A delimiter that must stay as it is rules that out. */
function pairArgument([name, value]: [string, string]): string {
  const isUniform = name !== "" && encodeURIComponent(decoded(value)) === value;
  return isUniform
    ? `--data-urlencode ${shellQuote(`${name}=${decoded(value)}`)}`
    : `--data-raw ${shellQuote(`${name}=${value}`)}`;
}

function textArgument(text: string): string {
  const fits = text.length <= MAX_BODY_LENGTH && !text.includes("\0");
  return fits ? `--data-raw ${shellQuote(text)}` : "--data-binary @FILE";
}

function bodyArguments(body: RequestBody, sortsKeys: boolean): string[] {
  const header = headerArgument(["Content-Type", [body.mediaType]]);
  switch (body.kind) {
    case "json": {
      const text = compactSample(body.sample, { width: 54, sortsKeys });
      return [header, textArgument(text.replaceAll("\n", "\n  "))];
    }
    case "text":
      return [header, textArgument(body.text)];
    case "file":
      return [header, `--data-binary @${body.file}`];
    case "form":
      return [header, ...body.pairs.map(pairArgument)];
    case "multipart": {
      // curl adds the boundary, and by itself says "multipart/form-data".
      const type = body.mediaType.replace(/;.*/s, "");
      const isImplied = type === "multipart/form-data";
      return [
        ...(isImplied ? [] : [headerArgument(["Content-Type", [type]])]),
        ...body.parts.map(partArgument),
      ];
    }
  }
}

function methodArguments({ method, body }: SampleRequest): string[] {
  if (method === "GET" && !body) return [];
  if (method === "HEAD") return ["--head"];
  return ["-X", /^[\w-]+$/.test(method) ? method : shellQuote(method)];
}

/** `sortsKeys` puts the keys of a JSON body in the order of the alphabet. */
export function curlCommand(request: SampleRequest, sortsKeys = false): string {
  const { method, url, headers, cookies, logins, body, isDownload } = request;
  const hasPattern = url.some((piece) => typeof piece === "string" && /[[\]{}]/.test(piece));
  const jar = cookies.flatMap(([name, value], index) => [
    index > 0 ? "; " : "",
    `${name}=`,
    ...value,
  ]);
  const start = ["curl", ...methodArguments(request), ...(hasPattern ? ["--globoff"] : [])];
  return [
    [...start, shellWord(url)].join(" "),
    ...logins.map((login) => LOGINS[login]),
    ...headers.map(headerArgument),
    ...(jar.length > 0 ? [`--cookie ${shellWord(jar)}`] : []),
    ...(body && method !== "HEAD" ? bodyArguments(body, sortsKeys) : []),
    ...(isDownload && method !== "HEAD" ? ["--output DOWNLOAD"] : []),
  ].join(" \\\n  ");
}

export function curlTokens(command: string): Token[] {
  return [...command.matchAll(/'[^']*'(?:\\''[^']*')*|"[^"]*"/g)].map(({ index, 0: quoted }) => ({
    start: index,
    end: index + quoted.length,
    kind: "s",
  }));
}
