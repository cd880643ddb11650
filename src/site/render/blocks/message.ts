/** The parts of an operation that a shortcode's block and a generated page show alike. */
import type { Element } from "hast";
import { objectAt } from "../../../source/json-value.ts";
import { codeSamplesOf } from "../../../spec/api-pages/code-samples.ts";
import { sampleRequest } from "../../../spec/blocks/request/sample-request.ts";
import type { Body, EndpointBlock, Parameter, Response } from "../../../spec/blocks/types.ts";
import { sampleLanguage } from "../code/languages.ts";
import type { PageContext } from "../context.ts";
import { codeBlock, tokensOf } from "../examples/code-block.ts";
import { type Child, h } from "../h.ts";
import { curlCommand, curlTokens } from "./curl.ts";
import { fieldTable } from "./fields.ts";
import { historyNotes } from "./frame.ts";
import { phrase, statements } from "./phrase.ts";

const PARAMETER_TITLES = {
  path: "Path parameters",
  query: "Query parameters",
  header: "Headers",
  cookie: "Cookies",
};

export function methodBadge(method: string): Element {
  return h("span", { className: ["badge", method.toLowerCase().replace(/\W/g, "")] }, method);
}

export function statusBadge(status: string): Element {
  const tones: Record<string, string> = { 2: "get", 3: "post", 4: "put", 5: "delete" };
  return h("span", { className: ["badge", tones[status.charAt(0)] ?? "other"] }, status);
}

export function parameterTable(
  title: string | undefined,
  fields: Parameter[],
  context: PageContext,
): Child {
  return fields.length > 0 ? fieldTable({ title, shape: "fields", fields }, context) : undefined;
}

export function parameterTables({ parameters }: EndpointBlock, context: PageContext): Child[] {
  const places = Object.keys(PARAMETER_TITLES) as (keyof typeof PARAMETER_TITLES)[];
  return places.map((place) => parameterTable(PARAMETER_TITLES[place], parameters[place], context));
}

export function hasRequiredBody({ operation }: EndpointBlock): boolean {
  return objectAt(operation?.definition, "requestBody")?.required === true;
}

/** All that stands above a body's tables. */
export function bodyHead(body: Body, isRequired: boolean, context: PageContext): Child[] {
  const { mediaType, type, description, history, notes } = body;
  return [
    h(
      "p.body-type",
      "Body ",
      h("code", mediaType),
      type && [" ", h("span.type", phrase(type, context))],
      isRequired ? [" ", h("b.required", "Required")] : undefined,
    ),
    context.prose(description),
    historyNotes(history, context),
    statements(notes, context),
  ];
}

export function responseLinks({ links = [] }: Response, context: PageContext): Child {
  if (links.length === 0) return undefined;
  const items = links.map(({ name, target, description }) =>
    h("li", h("b", name), target && [": ", h("code", target)], context.prose(description)),
  );
  return [h("p.body-type", "Links"), h("ul", items)];
}

export interface LabelledCode {
  label: string;
  code: Element;
}

/** A `curl` command, if the reader is the one to call, and then the vendor's own samples. */
export function requestSamples(block: EndpointBlock, context: PageContext): LabelledCode[] {
  const { operation } = block;
  if (!operation) return [];
  const vendors = codeSamplesOf(operation).map(({ label, language, source }) => ({
    label,
    code: codeBlock(source, tokensOf(source, sampleLanguage(language), context)),
  }));
  if (operation.kind !== "endpoint") return vendors;
  const command = curlCommand(sampleRequest(block, operation), !context.page.api);
  const hasTwin = vendors.some(({ label }) => label.toLowerCase() === "curl");
  const code = codeBlock(command, curlTokens(command));
  return [{ label: hasTwin ? "Generated curl" : "curl", code }, ...vendors];
}

export function deprecationNote({ deprecated, operation }: EndpointBlock): Child {
  const text = `This ${operation?.kind ?? "endpoint"} is deprecated, and may be removed in a later release.`;
  return deprecated ? h("div.box.warning", { role: "note" }, h("p", text)) : undefined;
}
