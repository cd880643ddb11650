/** Cues that hold for any specification. A wrong binding is worse than none, so each needs clear evidence. */
import { flatten } from "../../schema/flatten.ts";
import { isObject, type JsonObject, listAt, objectAt, stringAt } from "../../source/json-value.ts";
import type { Spec } from "../../spec/model.ts";
import { allOperations } from "../../spec/openapi/apis.ts";
import { anywhere, atTop, type Binding } from "../parsed-example.ts";
import type { Cue } from "../preset.ts";
import type { HttpRequest } from "../read/http.ts";
import { Catalogue } from "./catalogue.ts";
import { isCalledInvalid, isOutdated, isToolFile } from "./lead.ts";
import { memberKeys, namingHeading, pageTopic } from "./name-cues.ts";
import { linkedEndpoint, requestLine, sectionRoute } from "./request-cues.ts";
import type { SchemaIndex } from "./schema-index.ts";
import {
  bestFit,
  clearWinner,
  definitionsOf,
  type Fit,
  fitOf,
  isConvincing,
  isExcerpt,
  isPlausible,
  namesOf,
  sharesSeveralKeys,
} from "./shape.ts";
import { nearestTo } from "./versions.ts";

export { leadOf, leadOfInstance } from "./lead.ts";

const counterExample: Cue = ({ parsed: { example } }) =>
  example.kind === "fence" && isCalledInvalid(example) ? "unchecked" : undefined;

/** An old form, another tool's file or a schema, which only shares some keys with what is described. */
const otherSubject: Cue = ({ parsed: { example }, value, http }) => {
  if (example.kind !== "fence") return undefined;
  const isSchema = /^https?:\/\/json-schema\.org\//.test(stringAt(value, "$schema") ?? "");
  const isOther = isOutdated(example) || (!http && (isSchema || isToolFile(example)));
  return isOther ? "unchecked" : undefined;
};

/** The value names its own schema, by an `$id` of the specification. */
function ownSchema({ data }: Spec): Cue {
  return ({ value, span }) => {
    const address = stringAt(value, "$schema") ?? "";
    const schema = /^https?:/.test(address) ? data.schemaAt(address, span.file.path) : undefined;
    return schema && [{ schema, mayOmit: isExcerpt(fitOf(value, schema)) ? atTop : undefined }];
  };
}

function withContents(schemas: JsonObject[]): JsonObject[] {
  return schemas.flatMap((schema) =>
    [schema, objectAt(schema, "properties", "content")].filter(isObject),
  );
}

/** A lone key that is the name of a definition, as in `"m.relates_to": {…}`. */
function namingKey(schemas: SchemaIndex): Cue {
  return ({ value, isFragment }) => {
    const [key, ...others] = isObject(value) ? Object.keys(value) : [];
    if (key === undefined || others.length > 0 || !(isFragment || key.includes("."))) {
      return undefined;
    }
    const schema = schemas.inFile(key);
    const member = objectAt(value, key);
    return schema && member && isPlausible(fitOf(member, schema))
      ? [{ schema, at: [key], isOpen: true, mayOmit: isFragment ? anywhere : undefined }]
      : undefined;
  };
}

/** A definition in the same section or the one around it, which declares most of the keys. */
const nearbyDefinition: Cue = ({ parsed: { example }, value }) => {
  if (example.kind !== "fence") return undefined;
  for (const [distance, schemas] of example.context.sectionSchemas.slice(0, 3).entries()) {
    const fits = withContents([...new Set(schemas)]).map((schema) => fitOf(value, schema));
    // The further away a definition is, the more keys must point to it.
    const isEnough = (fit: Fit): boolean =>
      isConvincing(fit) && (distance === 0 || fit.declared > 2);
    const fit = bestFit(fits.filter(isEnough));
    if (!fit) continue;
    const { schema } = fit;
    // Away from its definition, an example often shows a few keys, or adds some, to make one point.
    return [
      distance === 0 && !isExcerpt(fit) ? { schema } : { schema, mayOmit: atTop, isOpen: true },
    ];
  }
  return undefined;
};

/** The section's heading is the title of a schema. */
function heading(candidates: JsonObject[]): Cue {
  const plain = (title = ""): string => title.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  return ({ parsed: { example }, value }) => {
    const title = plain(example.kind === "fence" ? example.context.headings.at(-1) : "");
    const titled = candidates.filter(
      (schema) => title !== "" && plain(stringAt(schema, "title")) === title,
    );
    const schema = clearWinner(
      withContents(nearestTo(example.span.file.path, titled))
        .map((candidate) => fitOf(value, candidate))
        .filter(isConvincing),
    );
    return schema && [{ schema }];
  };
}

/** Only one schema declares all the keys, or nearly all of many, and has all that it requires. */
function uniqueShape(candidates: JsonObject[]): Cue {
  const shapes = withContents(candidates);
  return ({ value, isFragment, elided, span }): Binding[] | undefined => {
    // A few members may have been cut out of anything.
    if (!isObject(value) || (isFragment && Object.keys(value).length < 3)) return undefined;
    const isTrimmed = isFragment || elided.has(value);
    const suits = ({ schema, declared, misspelt, foreign, lacking }: Fit): boolean => {
      // Several required keys, all present, outweigh a few extensions.
      const isWellFounded =
        declared > 4 && lacking === 0 && listAt(flatten(schema), "required").length > 2;
      const hasFewForeign = declared >= (isWellFounded ? 3 : 4) * foreign;
      return declared + misspelt > 0 && hasFewForeign && (lacking === 0 || isTrimmed);
    };
    const keys = Object.keys(value);
    const [only = ""] = keys;
    const isNearOnly = (name: string): boolean =>
      keys.length === 1 && Math.abs(name.length - only.length) <= 1 && name[0] === only[0];
    // Most schemas are nothing like it, and a full fit of each would be slow.
    const sharesKey = (shape: JsonObject): boolean =>
      namesOf(shape).some((name) => Object.hasOwn(value, name) || isNearOnly(name));
    const schema = clearWinner(
      nearestTo(span.file.path, shapes.filter(sharesKey))
        .map((shape) => fitOf(value, shape))
        .filter((fit) => suits(fit) && sharesSeveralKeys(fit)),
    );
    return schema && [{ schema, mayOmit: isFragment ? anywhere : undefined, isGuess: true }];
  };
}

const MAX_ITEMS = 100;

/** A list that no schema describes may still be a list of things that one does. */
function listItems(cues: Cue[]): Cue {
  return (instance) => {
    const items = listAt(instance.value);
    if (items.length === 0 || items.length > MAX_ITEMS || !items.every(isObject)) return undefined;
    const bindings = items.map((value, index) => {
      const found = cues.map((cue) => cue({ ...instance, value })).find(Array.isArray) ?? [];
      return found.map((binding: Binding) => ({ ...binding, at: [String(index)] }));
    });
    return bindings.every(({ length }) => length > 0) ? bindings.flat() : undefined;
  };
}

/** In the order in which to try them. `normalise` may rewrite a request before it is matched. */
export function commonCues(
  spec: Spec,
  schemas: SchemaIndex,
  normalise = (request: HttpRequest) => request,
) {
  const operations = allOperations(spec.apis);
  const roots = spec.rootSchemas.filter((root) => root.property === undefined);
  const candidates = [
    ...new Set(roots.flatMap(({ schema }) => [schema, ...definitionsOf(schema)])),
  ];
  let made: Catalogue | undefined;
  const catalogue = (): Catalogue => {
    made ??= new Catalogue(spec);
    return made;
  };
  const [byHeading, byTopic, byShape] = [
    namingHeading(catalogue),
    pageTopic(catalogue),
    uniqueShape(candidates),
  ];
  return {
    counterExample,
    otherSubject,
    requestLine: requestLine(operations, normalise),
    ownSchema: ownSchema(spec),
    linkedEndpoint: linkedEndpoint(operations),
    nearbyDefinition,
    sectionRoute: sectionRoute(operations),
    memberKeys: memberKeys(catalogue),
    namingKey: namingKey(schemas),
    heading: heading(candidates),
    namingHeading: byHeading,
    pageTopic: byTopic,
    uniqueShape: byShape,
    listItems: listItems([byHeading, byTopic, byShape]),
  };
}
