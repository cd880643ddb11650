import { recursionTarget } from "../../schema/recursion.ts";
import {
  asText,
  isObject,
  type Json,
  type JsonObject,
  objectAt,
  objectEntries,
  withSortedKeys,
} from "../../source/json-value.ts";
import { attributeValue } from "../../source/markdown/attributes.ts";
import { parseShortcode, SHORTCODE } from "../../source/markdown/shortcode.ts";
import type { Address, GeneratedFile, Spec } from "../model.ts";
import type { Api } from "./model.ts";

/** Other tools know no shortcodes, so each becomes the nearest plain Markdown. */
function plainMarkdown(source: string): string {
  const { name, isClosing, attributes } = parseShortcode(source);
  const version = attributeValue(attributes, "v");
  if (name === "added-in") return `**[Added in \`v${version}\`]** `;
  if (name === "changed-in") return `**[Changed in \`v${version}\`]** `;
  const kind = /^boxes\/(note|rationale|warning)$/.exec(name)?.[1];
  return kind === undefined || isClosing ? "" : `**${kind.toUpperCase()}:** `;
}

class Exporter {
  /** Recursive schemas cannot be written inline. */
  readonly components: JsonObject = {};
  readonly #names = new Map<JsonObject, string>();
  readonly #siteUrl: string;

  constructor({ site = "", base }: Address) {
    this.#siteUrl = site.replace(/\/$/, "") + base;
  }

  convert(value: Json): Json {
    if (Array.isArray(value)) {
      return value.map((item) => (typeof item === "string" ? item : this.convert(item)));
    }
    if (typeof value === "string") {
      const linked = value.replaceAll("](/", () => `](${this.#siteUrl}`);
      return linked.replace(SHORTCODE, plainMarkdown);
    }
    if (!isObject(value)) return value;
    const copy = Object.fromEntries(
      Object.entries(value).map(([key, member]) => [key, this.convert(member)]),
    );
    const target = recursionTarget(value);
    return target ? { ...copy, $ref: `#/components/schemas/${this.#nameOf(target)}` } : copy;
  }

  #nameOf(schema: JsonObject): string {
    let name = this.#names.get(schema);
    if (name === undefined) {
      const title = asText(schema.title ?? "Schema").replace(/[^\w.-]/g, "") || "Schema";
      name = [...this.#names.values()].includes(title) ? `${title}${this.#names.size + 1}` : title;
      this.#names.set(schema, name);
      this.components[name] = this.convert(schema);
    }
    return name;
  }
}

function securitySchemesOf(api: Api, { data, layout }: Spec): JsonObject {
  const shared = data.find(`${layout.apiFolder}/${api.name}/definitions/security`);
  const own = api.files.flatMap(({ document }) =>
    objectEntries(document, "components", "securitySchemes"),
  );
  return objectAt(shared && data.resolved(shared)) ?? Object.fromEntries(own);
}

function asciiJson(value: Json): string {
  const toEscape = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(withSortedKeys(value), null, 4).replace(/[\u0080-\uffff]/g, toEscape)}\n`;
}

/** One self-contained OpenAPI file with the paths of all of an API's files. */
export function exportApi(api: Api, spec: Spec, address: Address): GeneratedFile {
  const exporter = new Exporter(address);
  const paths = new Map<string, JsonObject>();
  for (const { document, basePath } of api.files) {
    for (const [key, item] of objectEntries(document, "paths")) {
      paths.set(basePath + key, {
        ...paths.get(basePath + key),
        ...objectAt(exporter.convert(item)),
      });
    }
  }
  const components: JsonObject = {
    securitySchemes: exporter.convert(securitySchemesOf(api, spec)),
  };
  if (Object.keys(exporter.components).length > 0) components.schemas = exporter.components;
  const { path, header } = spec.preset.describeApi(api, spec);
  return {
    path,
    text: asciiJson({ openapi: "3.1.0", ...header, components, paths: Object.fromEntries(paths) }),
  };
}
