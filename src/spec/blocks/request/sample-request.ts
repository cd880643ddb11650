import { mergedView } from "../../../schema/merged.ts";
import { schemaExamples } from "../../../schema/schema-examples.ts";
import { jsonText } from "../../../source/json-text.ts";
import {
  asText,
  isObject,
  type JsonObject,
  objectAt,
  objectEntries,
  stringAt,
} from "../../../source/json-value.ts";
import { isJsonMediaType, mediaOf } from "../../openapi/apis.ts";
import type { Operation } from "../../openapi/model.ts";
import { responsesOf } from "../endpoint.ts";
import { parameterSchema } from "../parameters.ts";
import type { EndpointBlock } from "../types.ts";
import { formPairs, requestBodyOf } from "./body.ts";
import { credentialsOf } from "./credentials.ts";
import { placeholderOf, type Sample, Sampler } from "./samples.ts";
import {
  escapeAll,
  escapeFor,
  escapeNothing,
  escapeUnsafe,
  expand,
  pairsOf,
  textOf,
} from "./styles.ts";
import type { RequestBody, SampleRequest, Template } from "./types.ts";

const FILE_TYPES = /^(image|audio|video|font)\/|^application\/(octet-stream|pdf|zip|gzip|x-tar)/;

/** A parameter with the value to send. */
interface Argument {
  name: string;
  parameter: JsonObject;
  sample: Sample;
  /** The sample is the text to send, in its style already. */
  isSerialized: boolean;
}

function argumentOf(parameter: JsonObject, block: EndpointBlock): Argument {
  const name = asText(parameter.name);
  const location = parameter.in === "querystring" ? "query" : asText(parameter.in);
  const shown = Object.entries(block.parameters).find(([key]) => key === location)?.[1];
  const examples = shown?.find((each) => each.name === name)?.examples ?? [];
  const own = examples.find(({ role }) => role !== "schema" && role !== "default");
  const schema = parameterSchema(parameter) ?? {};
  let sample = own ?? new Sampler().sample(schema, name, schemaExamples(schema, "request")[0]);
  // An object with no required key would leave the parameter out.
  const [first] = objectEntries(mergedView(schema), "properties");
  if (first && isObject(sample.value) && Object.keys(sample.value).length === 0) {
    sample = {
      value: Object.fromEntries([[first[0], new Sampler().sample(first[1], first[0]).value]]),
    };
  }
  const [mediaType] = mediaOf(parameter)[0] ?? [];
  if (mediaType && isJsonMediaType(mediaType) && !own?.isSerialized) {
    sample = { value: jsonText(sample.value, { span: sample.span }) };
  }
  return { name, parameter, sample, isSerialized: own?.isSerialized === true };
}

/** A server with no origin is wherever the API is deployed, which only the reader knows. */
function serverOf({ servers }: Operation): Template {
  const url = servers[0]?.url ?? "";
  if (/^[a-z][a-z\d+.-]*:\/\//i.test(url)) return [url];
  if (url.startsWith("//")) return [`https:${url}`];
  const hasHost = /^(localhost|[\w-]+(\.[\w-]+)+)(:\d+)?(\/|$)/.test(url) && !/^v\d/.test(url);
  if (hasHost) return [`https://${url}`];
  return [{ variable: "BASE_URL" }, url.replace(/^\.?\/?(?=.)/, "/").replace(/^\/\.?$/, "")];
}

function pathOf({ route }: Operation, values: Argument[]): string {
  // Some descriptions tell operations of one path apart by a fragment, which is never sent.
  const [template = ""] = route.trim().split("#");
  const pieces = template.split(/\{([^{}]*)\}/).map((piece, index) => {
    if (index % 2 === 0) return escapeUnsafe(piece);
    const value = values.find(({ name }) => name === piece);
    if (!value) return escapeAll(placeholderOf(piece));
    if (value.isSerialized) return escapeUnsafe(textOf(value.sample));
    return expand(piece, value.sample, value.parameter, escapeFor(value.parameter));
  });
  return pieces.join("");
}

function queryOf({ name, parameter, sample, isSerialized }: Argument): string[] {
  if (isSerialized) {
    const text = escapeUnsafe(textOf(sample)).replace(/^\?/, "");
    const hasName = parameter.in === "querystring" || /^[^,]*=/.test(text);
    return [hasName ? text : `${escapeAll(name)}=${text}`];
  }
  const joined = (pairs: [string, string][]) => pairs.map((pair) => pair.join("="));
  if (parameter.in === "query")
    return joined(pairsOf(name, sample, parameter, escapeFor(parameter)));
  const [mediaType = "", media = {}] = mediaOf(parameter)[0] ?? [];
  if (isObject(sample.value)) return joined(formPairs(sample, media));
  return [mediaType.includes("urlencoded") ? textOf(sample) : escapeAll(textOf(sample))];
}

function bodyOf(block: EndpointBlock, { definition }: Operation): RequestBody | undefined {
  const bodies = block.requestBodies;
  const body = bodies.find(({ mediaType }) => isJsonMediaType(mediaType)) ?? bodies[0];
  const media = body && objectAt(definition, "requestBody", "content", body.mediaType);
  return media && requestBodyOf(body.mediaType, media, body.examples[0]);
}

function isDownload(operation: Operation): boolean {
  const successes = responsesOf(operation).filter(([status]) => status.startsWith("2"));
  const mediaTypes = successes.flatMap(([, response]) => mediaOf(response).map(([type]) => type));
  return mediaTypes.length > 0 && mediaTypes.every((type) => FILE_TYPES.test(type));
}

/** Holds what the endpoint requires, and no optional parameter. */
export function sampleRequest(block: EndpointBlock, operation: Operation): SampleRequest {
  const values = operation.parameters
    .filter((parameter) => parameter.required === true || parameter.in === "path")
    .map((parameter) => argumentOf(parameter, block));
  const valuesIn = (...places: string[]) =>
    values.filter(({ parameter }) => places.includes(stringAt(parameter, "in") ?? ""));
  const credentials = credentialsOf(operation.security);
  const secretsIn = (place: string) =>
    credentials.flatMap((each): [string, Template][] =>
      each.kind === place && "name" in each ? [[each.name, each.value]] : [],
    );
  // A credential that is also listed as a parameter is sent once.
  const othersIn = (place: string, ...more: string[]) =>
    valuesIn(place, ...more).filter(
      ({ name }) => !secretsIn(place).some(([key]) => key.toLowerCase() === name.toLowerCase()),
    );

  const path = pathOf(operation, valuesIn("path"));
  const query: Template[] = [
    ...othersIn("query", "querystring").flatMap((value) => queryOf(value).map((text) => [text])),
    ...secretsIn("query").map(([name, value]) => [`${escapeAll(name)}=`, ...value]),
  ];
  const opening = path.includes("?") ? "&" : "?";
  const body = bodyOf(block, operation);
  const headers = othersIn("header")
    .filter(({ name }) => !(body && name.toLowerCase() === "content-type"))
    .map(({ name, sample, parameter }): [string, Template] => [
      name,
      [expand(name, sample, parameter, escapeNothing)],
    ]);
  const cookies = othersIn("cookie").flatMap(({ name, sample, parameter }) => {
    const escaped = parameter.style === "cookie" ? escapeNothing : escapeAll;
    return pairsOf(name, sample, parameter, escaped).map(([key, text]): [string, Template] => [
      key,
      [text],
    ]);
  });
  return {
    method: operation.method,
    url: [
      ...serverOf(operation),
      path,
      ...query.flatMap((pair, index) => [index === 0 ? opening : "&", ...pair]),
    ],
    headers: [...secretsIn("header"), ...headers],
    cookies: [...secretsIn("cookie"), ...cookies],
    logins: credentials.flatMap((each) => ("name" in each ? [] : each.kind)),
    body,
    isDownload: isDownload(operation),
  };
}
