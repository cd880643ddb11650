import type { Element } from "hast";
import {
  asText,
  type JsonObject,
  listAt,
  objectEntries,
  stringAt,
} from "../../../source/json-value.ts";
import { excerptAt } from "../../../source/origin.ts";
import type { Field } from "../../../spec/blocks/types.ts";
import type { Operation, Server } from "../../../spec/openapi/model.ts";
import type { PageContext } from "../context.ts";
import { h } from "../h.ts";
import { fieldTable } from "./fields.ts";

function variableRow([name, variable]: [string, JsonObject]): Field {
  const values = listAt(variable, "enum");
  return {
    name,
    type: [{ text: "string" }],
    required: false,
    deprecated: false,
    description: excerptAt(variable, "description"),
    values: values.length > 0 ? values : undefined,
    default: variable.default,
    history: { changes: [] },
    variants: [],
  };
}

/** Whether it is not served where the rest of its API is. */
export function hasOwnServers({ definition, pathItem }: Operation): boolean {
  return listAt(definition, "servers").length + listAt(pathItem, "servers").length > 0;
}

/** One address with two schemes, as Swagger lists them, is no choice worth showing. */
export function hasChoiceOfServers({ servers }: Operation): boolean {
  return new Set(servers.map(({ url }) => url.replace(/^\w+:/, ""))).size > 1;
}

export function renderServers(servers: Server[], context: PageContext): Element {
  const items = servers.map(({ definition }) => {
    const fields = objectEntries(definition, "variables").map(variableRow);
    const name = stringAt(definition, "name");
    return h(
      "li",
      h("code", asText(definition.url)),
      name && [" ", h("span.chip", name)],
      context.prose(excerptAt(definition, "description")),
      fields.length > 0 ? fieldTable({ shape: "fields", fields }, context) : undefined,
    );
  });
  return h("ul.servers", items);
}
