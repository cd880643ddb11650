/** Shortcodes that show data files. */

import { posix } from "node:path";
import type { RootContent } from "mdast";
import { withoutExtension } from "../../schema/data-files.ts";
import { parsePointer } from "../../schema/pointer.ts";
import { embedded } from "../../source/excerpt.ts";
import { type JsonObject, objectAt } from "../../source/json-value.ts";
import type { BlockContext } from "../blocks/context.ts";
import { endpointBlock } from "../blocks/endpoint.ts";
import { definitionBlock, type EventOptions, eventBlock } from "../blocks/schema.ts";
import { METHODS } from "../openapi/apis.ts";
import { slug } from "../slug.ts";
import { hostOf, type Shortcode, type ShortcodeCall, ShortcodeError } from "./shortcode.ts";

export function blockContext(call: ShortcodeCall): BlockContext {
  return { ...hostOf(call), builder: call.context.builder, span: call.span };
}

/** The path of a data file that can be read. */
export function findData(wanted: string, { context }: ShortcodeCall): string {
  const { data } = context.builder;
  const path = data.find(wanted);
  if (path === undefined) {
    if (data.escapes(wanted)) {
      throw new ShortcodeError("outside-root", `"${wanted}" leads outside the specification.`);
    }
    throw new ShortcodeError(
      "missing-include",
      `There is no file ${withoutExtension(wanted)}.yaml.${data.suggest(wanted)}`,
    );
  }
  if (data.raw(path) === undefined) throw new ShortcodeError(undefined, `${path} cannot be read.`);
  return path;
}

export function findSchema(
  reference: string,
  call: ShortcodeCall,
): { schema: JsonObject; name: string } {
  const [wanted = "", pointer = ""] = reference.split("#");
  const path = findData(wanted, call);
  const keys = parsePointer(pointer);
  const schema = objectAt(call.context.builder.data.resolved(path), ...keys);
  if (!schema) throw new ShortcodeError("missing-include", `${reference} is not a schema.`);
  return { schema, name: keys.at(-1) ?? withoutExtension(posix.basename(path)) };
}

export const httpApi: Shortcode = {
  required: ["api"],
  optional: ["spec", "anchor_base"],
  anchorPrefixes: ({ anchor_base: base }) =>
    base ? [base] : ["webhook-", ...METHODS.map((method) => `${method}_`)],
  expand(call) {
    const { builder, module } = call.context;
    const { spec = "", api = "", anchor_base: anchorBase } = call.args;
    const path = findData(posix.join(builder.layout.apiFolder, spec, api), call);
    const file = builder.apis
      .flatMap(({ files }) => files)
      .find((candidate) => candidate.path === path);
    if (!file) {
      throw new ShortcodeError(
        "bad-shortcode",
        `${path} is not an OpenAPI file: it has no "openapi" or "paths" key.`,
      );
    }
    const context = blockContext(call);
    builder.includedFiles.add(path);
    return [...file.operations, ...file.webhooks].map((operation) => ({
      type: "endpoint",
      block: endpointBlock(operation, context, { anchorBase, module }),
    }));
  },
};

export const definition: Shortcode = {
  required: ["path"],
  optional: ["compact"],
  anchorPrefixes: () => ["definition-"],
  expand(call) {
    const { schema, name } = findSchema(
      call.context.builder.layout.dataPrefix + call.args.path,
      call,
    );
    const block = definitionBlock(schema, name, blockContext(call));
    return [{ type: "schema", block: { ...block, collapsed: call.args.compact === "true" } }];
  },
};

export function showEvent(
  name: string,
  call: ShortcodeCall,
  options: EventOptions = {},
): RootContent {
  const { layout, events } = call.context.builder;
  const path = findData(`${layout.eventFolder}/schema/${name}`, call);
  const found = events.get(name) ?? events.get(withoutExtension(posix.basename(path)));
  if (!found) throw new ShortcodeError("missing-include", `${path} is not an event schema.`);
  return { type: "schema", block: eventBlock(found, blockContext(call), options) };
}

export const event: Shortcode = {
  required: ["event"],
  optional: ["desired_example_name", "title"],
  anchorPrefixes: ({ event: name = "" }) => [slug(name)],
  expand(call) {
    const { event: name = "", desired_example_name: exampleName, title } = call.args;
    if (exampleName !== undefined) {
      findData(`${call.context.builder.layout.eventFolder}/examples/${exampleName}`, call);
    }
    const customTitle = title === undefined ? undefined : embedded(title, call.span);
    return [showEvent(name, call, { exampleName, customTitle })];
  },
};
