import { jsonText } from "../../source/json-text.ts";
import { type JsonObject, objectAt, setMember } from "../../source/json-value.ts";
import type { Address, GeneratedFile, Spec } from "../model.ts";
import { everyOperation } from "./apis.ts";
import { Components, pointerTo } from "./export/components.ts";
import { joinFiles } from "./export/join-files.ts";
import { remoteReferences } from "./export/remote.ts";
import { Writer } from "./export/writer.ts";
import type { Api } from "./model.ts";
import { COMPONENT_KEYS, partsIn } from "./parts.ts";

/** The authors' components keep their names, and what else is shared gets one. */
function shareComponents({ files }: Api, joined: JsonObject, components: Components): void {
  components.count("document", joined);
  const declared = files.flatMap(({ document }) =>
    partsIn({ kind: "components", object: objectAt(document, "components") ?? {} }),
  );
  const operations = new Set(files.flatMap(everyOperation).map(({ definition }) => definition));
  const isInUse = (item: JsonObject): boolean =>
    partsIn({ kind: "pathItem", object: item }).some(({ object }) => operations.has(object));
  const seen = new Map<JsonObject, string>();
  for (const { kind, key, object } of declared) {
    // Several files may list one component, and a path item in use is written where it is used.
    if (kind === "securityScheme" || seen.get(object) === key) continue;
    if (kind === "pathItem" && isInUse(object)) continue;
    seen.set(object, key);
    components.declare(kind, key, object);
    components.count(kind, object);
  }
}

function asciiOnly(text: string): string {
  const toEscape = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(/[\u0080-\uffff]/g, toEscape);
}

/** One self-contained OpenAPI file with all that an API's files say. */
export function exportApi(api: Api, spec: Spec, address: Address): GeneratedFile {
  const { path, header, isInlined = false } = spec.preset.describeApi(api, spec);
  const version = api.files.some((file) => file.version === "3.2") ? "3.2" : "3.1";
  const joined = joinFiles(api.files, header);
  const components = new Components(spec.data.resolver);
  if (!isInlined) shareComponents(api, joined, components);
  const remote = remoteReferences(api.files, spec.data.resolver);
  const writer = new Writer(components, { spec, address, version, isInlined, remote });
  const document = { openapi: `${version}.0`, ...writer.write("document", joined) };

  const groups = objectAt(document, "components") ?? {};
  for (const component of components.all) {
    const { kind, name, object } = component;
    const first = components.require(kind, object);
    const key = COMPONENT_KEYS.get(kind) ?? kind;
    const group = objectAt(groups, key) ?? {};
    const written = first === component ? writer.write(kind, object) : { $ref: pointerTo(first) };
    setMember(group, name, written);
    groups[key] = group;
  }
  const format = isInlined ? { indent: 4, sortKeys: true } : { indent: 2 };
  return { path, text: `${asciiOnly(jsonText(document, format))}\n` };
}
