/** Cues from request lines: in the fence, in its section, or behind a link. */
import { flatten } from "../../schema/flatten.ts";
import { matches as fitsSchema } from "../../schema/validate.ts";
import { type Json, type JsonObject, objectAt } from "../../source/json-value.ts";
import type { Operation } from "../../spec/openapi/model.ts";
import { slug } from "../../spec/slug.ts";
import { anywhere, atTop, type Binding } from "../parsed-example.ts";
import type { Cue } from "../preset.ts";
import { type HttpRequest, requestsIn, UNSTATED } from "../read/http.ts";
import { introductionOf, leadOfInstance } from "./lead.ts";
import { bodySchemaOf, matchOperations } from "./operations.ts";
import { routeOf } from "./routes.ts";
import { bestFit, fitOf, isConvincing, isExcerpt, mildest } from "./shape.ts";

const SAYS_RESPONSE =
  /\b(respon(ses?|ds?)|repl(y|ies)|returns?|returned|answers?|results?|errors?)\b/i;
const SAYS_REQUEST = /\b(requests?|payload|sends?|sent)\b/i;
const OTHER_DATA = /\b(config|setting|file\b|database|decoded|claims\b|log\b|webhook|callback)/i;
const STATUS = /(?<![\w./-])[2-5]\d\d(?![\w/-]|\.\d)/;

function bodyOf(operation: Operation, status?: string): Binding[] {
  const schema = bodySchemaOf(operation, status);
  return schema ? [{ schema, direction: status === undefined ? "request" : "response" }] : [];
}

function statusesOf({ definition }: Operation): string[] {
  return Object.keys(objectAt(definition, "responses") ?? {});
}

function responsesOf(operation: Operation): Binding[] {
  return statusesOf(operation).flatMap((status) => bodyOf(operation, status));
}

/** Of bodies that the text leaves open, the one that declares most of the keys. */
function likeliest<Body extends Binding>(value: Json, bodies: Body[]): Body | undefined {
  const fits = bodies.map(({ schema }) => fitOf(value, schema)).filter(isConvincing);
  const most = Math.max(...fits.map(({ declared }) => declared));
  const best = fits.filter(({ declared }) => declared === most).map(({ schema }) => schema);
  return mildest(
    value,
    bodies.filter(({ schema }) => best.includes(schema)),
  );
}

function isAlien(value: Json, schema: JsonObject): boolean {
  const { declared, misspelt, foreign } = fitOf(value, schema);
  return declared + misspelt === 0 && foreign > 1 && flatten(schema).properties !== undefined;
}

export function requestLine(
  operations: Operation[],
  normalise: (request: HttpRequest) => HttpRequest,
): Cue {
  return ({ http, value }) => {
    const request = http?.request && normalise(http.request);
    const matches = request ? matchOperations(request, operations) : [];
    if (http?.status === UNSTATED) {
      const response = likeliest(value, matches.flatMap(responsesOf));
      return response && [response];
    }
    const bodies = matches.flatMap((operation) => {
      // A bare `/register` may belong to some other API, and then the keys say so.
      const isBare = !request?.path.startsWith(operation.basePath);
      return bodyOf(operation, http?.status).filter(
        ({ schema }) => !(isBare && isAlien(value, schema)),
      );
    });
    // One path may have several variants, and one API several descriptions.
    const body = mildest(value, bodies);
    const isRefused = request?.isRefused && body?.direction === "request";
    const isWrongOnPurpose = isRefused && !fitsSchema(value, body.schema, "request");
    if (isWrongOnPurpose) return "unchecked";
    // Many APIs describe a PATCH with the schema of the whole, and mean any part of it.
    const isPatch = request?.method === "PATCH" && body?.direction === "request";
    return (
      body && [isPatch && isExcerpt(fitOf(value, body.schema)) ? { ...body, mayOmit: atTop } : body]
    );
  };
}

/** The bodies that the nearest text to say anything leaves open, and whether any did. */
function bodiesMeant(
  operation: Operation,
  texts: string[],
): { bodies: Binding[]; isSaid: boolean } {
  const statuses = statusesOf(operation);
  const responses = responsesOf(operation);
  for (const text of texts) {
    const status = STATUS.exec(text)?.[0];
    if (status && (statuses.includes(status) || SAYS_RESPONSE.test(text))) {
      return { bodies: bodyOf(operation, status), isSaid: true };
    }
    if (SAYS_RESPONSE.test(text)) return { bodies: responses, isSaid: true };
    if (SAYS_REQUEST.test(text)) return { bodies: bodyOf(operation), isSaid: true };
  }
  return { bodies: [...bodyOf(operation), ...responses], isSaid: false };
}

/** Such as "Config file:", unless files are what the endpoint is about. */
function isAboutOtherData(introduction: string, { path }: HttpRequest): boolean {
  const subject = OTHER_DATA.exec(introduction)?.[0].toLowerCase();
  const isBody = SAYS_RESPONSE.test(introduction) || /\b(requests?|body)\b/i.test(introduction);
  return subject !== undefined && !isBody && !path.toLowerCase().includes(subject);
}

/** The section gives a request line, and the keys are those of that request or of an answer to it. */
export function sectionRoute(operations: Operation[]): Cue {
  return ({ parsed: { example }, value, isFragment, http }) => {
    if (example.kind !== "fence" || http?.request || operations.length === 0) return undefined;
    const introduction = introductionOf(example);
    const [mentioned, another] = requestsIn(introduction);
    const route = mentioned && !another ? { request: mentioned, headings: [] } : routeOf(example);
    if (!route) return undefined;
    if (!http && isAboutOtherData(introduction, route.request)) return "unchecked";
    const texts = [http?.status ? `Response ${http.status}` : introduction, ...route.headings];
    const meant = matchOperations(route.request, operations).map((each) =>
      bodiesMeant(each, texts),
    );
    const best = likeliest(
      value,
      meant.flatMap(({ bodies, isSaid }) => bodies.map((body) => ({ ...body, isSaid }))),
    );
    if (!best) return undefined;
    const { schema, direction, isSaid } = best;
    const fit = fitOf(value, schema);
    // If nothing calls it a request or a response, it may be something else with a few of their keys.
    if (!isSaid && fit.declared < 4 * fit.foreign) return undefined;
    const isPart = !isSaid || isExcerpt(fit);
    const mayOmit = isFragment ? anywhere : isPart ? atTop : undefined;
    return [{ schema, direction: isSaid ? direction : "either", mayOmit }];
  };
}

/** The introduction links to one endpoint, and the keys are those of its request or of its answer. */
export function linkedEndpoint(operations: Operation[]): Cue {
  const byAnchor = new Map(
    operations.map((operation) => [
      operation.method.toLowerCase() + slug(operation.path),
      operation,
    ]),
  );
  return (instance) => {
    const anchors = [...leadOfInstance(instance).matchAll(/#([\w-]+)\)/g)];
    const linked = anchors.flatMap(([, anchor = ""]) => byAnchor.get(anchor) ?? []);
    const bodies = linked.flatMap((operation) => [
      ...bodyOf(operation),
      ...bodyOf(operation, "200"),
    ]);
    const fits = bodies.map(({ schema }) => fitOf(instance.value, schema));
    const fit = bestFit(fits.filter((each) => each.foreign === 0 && isConvincing(each)));
    return fit && [{ schema: fit.schema, mayOmit: isExcerpt(fit) ? atTop : undefined }];
  };
}
