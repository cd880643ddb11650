import { posix } from "node:path";
import { withoutExtension } from "../../schema/data-files.ts";
import { flatten } from "../../schema/flatten.ts";
import { formatPointer, parsePointer } from "../../schema/pointer.ts";
import { type JsonObject, objectAt } from "../../source/json-value.ts";
import { headOf } from "../../source/origin.ts";
import { didYouMean } from "../../source/suggest.ts";
import type { Spec } from "../../spec/model.ts";
import { ExampleError } from "../example-error.ts";
import type { AttributeValue } from "../read/notation.ts";
import type { BoundSchema } from "../results.ts";

/** Finds schemas by name, and names them. */
export class SchemaIndex {
  readonly #spec: Spec;
  readonly #byFileName = new Map<string, string[]>();

  constructor(spec: Spec) {
    this.#spec = spec;
    const paths = new Set(spec.layout.schemaFolders.flatMap((folder) => spec.data.list(folder)));
    for (const path of paths) {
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
    return schemas.find((schema) => schema.paths === undefined);
  }

  /** What a `schema` attribute names. */
  named({ value, span }: AttributeValue): JsonObject {
    const { data, layout } = this.#spec;
    const [wanted = "", pointer = ""] = value.split("#");
    const path = data.find(layout.dataPrefix + wanted) ?? data.find(wanted);
    if (path === undefined) {
      if (data.escapes(layout.dataPrefix + wanted)) {
        throw new ExampleError({
          code: "outside-root",
          span,
          message: `"${wanted}" leads outside the specification.`,
        });
      }
      const known = [...this.#byFileName.values()].flat().map((file) => this.#shorten(file));
      const sameName = this.#byFileName.get(withoutExtension(posix.basename(wanted)))?.[0];
      const suggestion = sameName
        ? ` Did you mean "${this.#shorten(sameName)}"?`
        : didYouMean(withoutExtension(wanted), known);
      throw new ExampleError({
        code: "unknown-schema",
        span,
        message: `There is no schema "${wanted}".${suggestion}`,
      });
    }
    const document = data.resolved(path);
    if (document === undefined) throw new ExampleError();
    const keys = parsePointer(pointer);
    const schema = objectAt(document, ...keys) ?? objectAt(flatten(document), ...keys);
    if (schema && schema.paths === undefined) return schema;
    const message = schema
      ? `"${value}" is an OpenAPI file. Add a "#/pointer" to a schema in it.`
      : `"${wanted}" has no schema at "#${pointer}".`;
    throw new ExampleError({ code: "unknown-schema", span, message });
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
