import {
  isContainer,
  isObject,
  type Json,
  listAt,
  stringAt,
  withSortedKeys,
} from "../../../source/json-value.ts";
import type { Body, EndpointBlock, Parameter } from "../../../spec/blocks/types.ts";
import type { Spec } from "../../../spec/model.ts";
import { compactJson } from "../code/json.ts";
import type { Token } from "../code/tokens.ts";

const FALLBACK_SERVER = "https://example.org";

/** A POSIX shell takes everything between single quotes literally, except a single quote. */
export function shellQuote(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/** The origin of the first server in the endpoint's OpenAPI file. */
export function serverOf({ span }: EndpointBlock, { apis }: Spec): string {
  const file = apis.flatMap((api) => api.files).find(({ path }) => path === span.file.path);
  const [server] = listAt(file?.document, "servers");
  const url = (stringAt(server, "url") ?? "").replace(
    /\{([^{}]*)\}/g,
    (_, name: string) => stringAt(server, "variables", name, "default") ?? "",
  );
  return /^https?:/.test(url) && URL.canParse(url) ? new URL(url).origin : FALLBACK_SERVER;
}

function textOf(value: Json): string {
  return isContainer(value) ? JSON.stringify(value) : String(value);
}

/** The example, or else the name in capitals, for the reader to fill in. */
function samplesOf({ name, example, values }: Parameter): string[] {
  const placeholder = name.replace(/([a-z])([A-Z])/g, "$1_$2").toUpperCase();
  const sample = example ?? values?.[0] ?? placeholder;
  return Array.isArray(sample) ? sample.map(textOf) : [textOf(sample)];
}

function encode(text: string): string {
  return encodeURIComponent(Buffer.from(text).toString());
}

function requestUrl({ path, parameters }: EndpointBlock, server: string): string {
  const filled = path.trim().replace(/\{([^{}]*)\}/g, (_, name: string) => {
    const parameter = parameters.path.find((each) => each.name === name);
    return parameter ? samplesOf(parameter).map(encode).join(",") : encode(name);
  });
  const query = parameters.query
    .filter((parameter) => parameter.required)
    .flatMap((parameter) =>
      samplesOf(parameter).map((sample) => `${encode(parameter.name)}=${encode(sample)}`),
    );
  return server + filled + (query.length > 0 ? `?${query.join("&")}` : "");
}

/** Secrets come from shell variables, so these are the only arguments in double quotes. */
function credentials({ authentication, securitySchemes }: EndpointBlock): string[] {
  if (authentication === "no") return [];
  const scheme = securitySchemes.find((each) => stringAt(each, "in") !== "query");
  if (stringAt(scheme, "scheme") === "basic") return ['--user "$USERNAME:$PASSWORD"'];
  if (stringAt(scheme, "in") !== "header") return ['-H "Authorization: Bearer $ACCESS_TOKEN"'];
  const name = stringAt(scheme, "name")?.replace(/[^\w-]/g, "") || "Authorization";
  return [`-H "${name}: $${name.toUpperCase().replaceAll("-", "_")}"`];
}

function bodyArguments({ mediaType, examples }: Body): string[] {
  const value = examples[0]?.value;
  if (/\bjson\b/.test(mediaType)) {
    return [`--data-raw ${shellQuote(compactJson(withSortedKeys(value ?? {}), 72))}`];
  }
  if (mediaType === "application/x-www-form-urlencoded" && isObject(value)) {
    const pairs = Object.entries(value).map(([key, each]) => `${encode(key)}=${textOf(each)}`);
    return pairs.map((pair) => `--data-urlencode ${shellQuote(pair)}`);
  }
  return ["--data-binary @FILE"];
}

export function curlCommand(block: EndpointBlock, server: string): string {
  const [body] = block.requestBodies;
  const headers = new Map(body ? [["content-type", `Content-Type: ${body.mediaType}`]] : []);
  for (const parameter of block.parameters.header.filter((each) => each.required)) {
    headers.set(
      parameter.name.toLowerCase(),
      `${parameter.name}: ${samplesOf(parameter).join(",")}`,
    );
  }
  const method = { GET: "", HEAD: "--head " }[block.method] ?? `-X ${block.method} `;
  return [
    `curl ${method}${shellQuote(requestUrl(block, server))}`,
    ...credentials(block),
    ...[...headers.values()].map((header) => `-H ${shellQuote(header)}`),
    ...(body ? bodyArguments(body) : []),
  ].join(" \\\n  ");
}

export function curlTokens(command: string): Token[] {
  return [...command.matchAll(/'[^']*'(?:\\''[^']*')*|"[^"]*"/g)].map(({ index, 0: quoted }) => ({
    start: index,
    end: index + quoted.length,
    kind: "s",
  }));
}
