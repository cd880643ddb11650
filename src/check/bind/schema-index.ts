import { posix } from "node:path";
import { withoutExtension } from "../../schema/data-files.ts";
import { flatten } from "../../schema/flatten.ts";
import { formatPointer, parsePointer } from "../../schema/pointer.ts";
import { type JsonObject, objectAt } from "../../source/json-value.ts";
import { headOf } from "../../source/origin.ts";
import { didYouMean } from "../../source/suggest.ts";
import { isOpenApiDocument } from "../../spec/data/recognise.ts";
import type { Spec } from "../../spec/model.ts";
import { ExampleError } from "../example-error.ts";
import type { AttributeValue } from "../read/notation.ts";
import type { BoundSchema } from "../results.ts";

const ADDRESS = /^[a-z][a-z\d+.-]*:/i;

/** Finds schemas by name, and names them. */
export class SchemaIndex {
  readonly #spec: Spec;
  readonly #byFileName = new Map<string, string[]>();

  constructor(spec: Spec) {
    this.#spec = spec;
    for (const path of new Set([
      ...spec.files.data,
      ...spec.contents.schemaFiles,
      ...spec.contents.apis,
    ])) {
      if (path.includes("/examples/")) continue;
      const name = withoutExtension(posix.basename(path));
      this.#byFileName.set(name, [...(this.#byFileName.get(name) ?? []), path]);
    }
  }

  /** The schema in the file of this name, in whichever folder. `preferred` settles a tie. */
  inFile(name: string, preferred = ""): JsonObject | undefined {
    const paths = this.#byFileName.get(name) ?? [];
    const schemas = paths
      .toSorted(
        (left, right) => Number(right.includes(preferred)) - Number(left.includes(preferred)),
      )
      .flatMap<JsonObject>((path) => objectAt(this.#spec.data.resolved(path)) ?? []);
    return schemas.find((schema) => !isOpenApiDocument(schema));
  }

  /** What a `schema` attribute names: a file or an `$id`, with a pointer or an anchor if wanted. */
  named({ value, span }: AttributeValue): JsonObject {
    const refuse = (message: string, code = "unknown-schema"): ExampleError =>
      new ExampleError({ code, span, message });
    const { data, apis } = this.#spec;
    const [wanted = "", fragment = ""] = value.split(/#(.*)/s);
    if (ADDRESS.test(wanted)) {
      const schema = data.schemaAt(value, span.file.path);
      if (schema) return schema;
      throw refuse(`No schema of the specification has the $id "${value}". Nothing is fetched.`);
    }
    const places = this.#placesOf(wanted, span.file.path);
    const [onlyApi, otherApi] = apis.flatMap((api) => api.files);
    const path =
      wanted === "" && !otherApi
        ? onlyApi?.path
        : places.map((place) => data.find(place)).find(Boolean);
    if (path === undefined) {
      if (wanted === "") throw refuse(`"${value}" needs the path of a file before the "#".`);
      if (places.some((place) => data.escapes(place))) {
        throw refuse(`"${wanted}" leads outside the specification.`, "outside-root");
      }
      throw refuse(`There is no schema "${wanted}".${this.#suggest(wanted, fragment)}`);
    }
    const raw = data.raw(path);
    // The file's own error has been reported.
    if (raw === undefined) throw new ExampleError();
    if (fragment === "" && isOpenApiDocument(raw)) {
      throw refuse(`"${value}" is an OpenAPI file. Add a "#/pointer" to a schema in it.`);
    }
    const schema = this.#within(path, fragment);
    if (schema) return schema;
    const keys = parsePointer(fragment);
    const siblings = Object.keys(objectAt(raw, ...keys.slice(0, -1)) ?? {});
    throw refuse(
      `"${wanted || path}" has no schema at "#${fragment}".${didYouMean(keys.at(-1) ?? "", siblings)}`,
    );
  }

  /** From the root, or else from the page, as a link would be. */
  #placesOf(wanted: string, page: string): string[] {
    const fromRoot = wanted.replace(/^\//, "");
    const fromPage = posix.join(posix.dirname(page), wanted);
    const places = [this.#spec.layout.dataPrefix + fromRoot, fromRoot];
    if (wanted.startsWith("/")) return places;
    return wanted.startsWith(".") ? [fromPage, ...places] : [...places, fromPage];
  }

  #within(path: string, fragment: string): JsonObject | undefined {
    const { data } = this.#spec;
    if (fragment === "") return objectAt(data.resolved(path, "schema"));
    const written = data.schemaAt(`${encodeURIComponent(posix.basename(path))}#${fragment}`, path);
    if (written || !fragment.startsWith("/")) return written;
    // A pointer may also lead through `allOf` members, as a table shows them.
    const document = data.resolved(path) ?? null;
    const keys = parsePointer(fragment);
    return objectAt(document, ...keys) ?? objectAt(flatten(document), ...keys);
  }

  /** Names a file, or a component of an API, in a way that works as the attribute. */
  #suggest(wanted: string, fragment: string): string {
    const name = withoutExtension(posix.basename(wanted));
    for (const { path, written, version } of this.#spec.apis.flatMap((api) => api.files)) {
      const keys = version === "2.0" ? ["definitions", name] : ["components", "schemas", name];
      if (fragment === "" && objectAt(written, ...keys)) {
        return ` Did you mean "${this.#shorten(path)}${formatPointer(keys)}"?`;
      }
    }
    const sameName = this.#byFileName.get(name)?.[0];
    if (sameName) return ` Did you mean "${this.#shorten(sameName)}"?`;
    const known = [...this.#byFileName.values()].flat().map((file) => this.#shorten(file));
    return didYouMean(withoutExtension(wanted), known);
  }

  describe(schema: JsonObject): BoundSchema {
    const span = headOf(schema);
    const nameOf = (): string => {
      const home = this.#spec.data.resolver.homeOf(schema);
      return this.#shorten(home?.file ?? span.file.path) + formatPointer(home?.path ?? []);
    };
    // Finding the name walks a file, and a text report never asks for it.
    return {
      schema,
      span,
      get name() {
        return nameOf();
      },
    };
  }

  #shorten(path: string): string {
    const { dataPrefix } = this.#spec.layout;
    return withoutExtension(path.startsWith(dataPrefix) ? path.slice(dataPrefix.length) : path);
  }
}
