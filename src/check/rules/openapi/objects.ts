/** The rules on single objects that the official schemas do not state. */
import { subschemas } from "../../../schema/keywords.ts";
import { recursionTarget } from "../../../schema/recursion.ts";
import { type JsonObject, objectAt, objectEntries, stringAt } from "../../../source/json-value.ts";
import { keySpan, valueSpan } from "../../../source/origin.ts";
import type { Report } from "../../../source/problem.ts";
import type { Span } from "../../../source/source-file.ts";
import { didYouMean } from "../../../source/suggest.ts";
import type { ApiFile } from "../../../spec/openapi/model.ts";
import { methodsOf, parametersOf, stringsAt } from "../../../spec/openapi/operations.ts";
import { allParts } from "../../../spec/openapi/parts.ts";
import { checkEncoding, checkLink, checkSecurity } from "./names.ts";
import { checkParameterList, variablesIn } from "./parameters.ts";

const HTTP_TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

function checkServer(server: JsonObject, { version }: ApiFile, report: Report): void {
  // Swagger's server is made from `host` and `basePath`, which have no variables.
  if (version === "2.0") return;
  const names = Object.keys(objectAt(server, "variables") ?? {});
  for (const name of variablesIn(stringAt(server, "url") ?? "")) {
    if (names.includes(name)) continue;
    const message = `The server's "variables" has no "${name}".${didYouMean(name, names)}`;
    report({ code: "bad-openapi", span: valueSpan(server, "url"), message });
  }
  for (const [name, variable] of objectEntries(server, "variables")) {
    const [values, usual] = [stringsAt(variable, "enum"), stringAt(variable, "default")];
    if (usual === undefined || values.length === 0 || values.includes(usual)) continue;
    const message = `The default "${usual}" is not in the enum of "${name}".${didYouMean(usual, values)}`;
    // 3.0 only advises it.
    const code = version === "3.0" ? "undeclared-name" : "bad-openapi";
    report({ code, span: valueSpan(variable, "default"), message });
  }
}

function checkHeaderName(name: string | undefined, span: Span, report: Report): void {
  if (name === undefined || HTTP_TOKEN.test(name)) return;
  report({ code: "bad-openapi", span, message: `HTTP does not allow a header named "${name}".` });
}

function checkParameterLists(pathItem: JsonObject, report: Report): void {
  const operations = methodsOf(pathItem).map(([key, holder]) => objectAt(holder, key) ?? {});
  for (const each of [{}, ...operations]) checkParameterList(parametersOf(pathItem, each), report);
}

function checkMediaTypes(holder: JsonObject, report: Report): void {
  const content = objectAt(holder, "content") ?? {};
  // The structure's own error covers a key that belongs one level down.
  for (const key of Object.keys(content).filter((type) => !/\/|^(schema|examples?)$/.test(type))) {
    const message = `"${key}" is not a media type, such as "application/json".`;
    report({ code: "undeclared-name", span: keySpan(content, key), message });
  }
}

/** 3.2's `nodeType` replaces two flags. */
function checkXml(schemas: Set<JsonObject>, report: Report): void {
  for (const schema of schemas) {
    for (const inner of subschemas(schema)) schemas.add(inner.schema);
    schemas.add(recursionTarget(schema) ?? schema);
    const xml = objectAt(schema, "xml");
    if (xml?.nodeType === undefined) continue;
    for (const flag of ["attribute", "wrapped"].filter((key) => key in xml)) {
      const message = `"nodeType" and "${flag}" cannot both be given.`;
      report({ code: "bad-openapi", span: keySpan(xml, flag), message });
    }
  }
}

/** `ids` are the operationIds of the whole API. */
export function checkObjects(file: ApiFile, ids: string[], report: Report): void {
  const schemas = new Set<JsonObject>();
  for (const { kind, object } of allParts(file.document)) {
    if (kind === "schema") schemas.add(object);
    if (kind === "document" || kind === "operation") checkSecurity(object, file, report);
    if (kind === "pathItem") checkParameterLists(object, report);
    if (object.content && kind !== "schema") checkMediaTypes(object, report);
    if (kind === "server") checkServer(object, file, report);
    if (kind === "link") checkLink(object, file, ids, report);
    if (kind === "mediaType") checkEncoding(object, report);
    if (kind === "parameter" && object.in === "header") {
      checkHeaderName(stringAt(object, "name"), valueSpan(object, "name"), report);
    }
    if (kind === "response" || kind === "encoding") {
      const headers = objectAt(object, "headers") ?? {};
      for (const name in headers) checkHeaderName(name, keySpan(headers, name), report);
    }
  }
  if (file.version === "3.2") checkXml(schemas, report);
}
