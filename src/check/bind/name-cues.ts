/** Cues from names: a fragment's key, a heading, and the name of the page's file. */
import { applicableSchemas, memberSchemas } from "../../schema/applicable.ts";
import { validate } from "../../schema/validate.ts";
import { isContainer, isObject, type JsonObject, type JsonPath } from "../../source/json-value.ts";
import type { SourceFile } from "../../source/source-file.ts";
import { nearest } from "../../source/suggest.ts";
import { anywhere, atTop, type Binding } from "../parsed-example.ts";
import type { Cue } from "../preset.ts";
import { type Catalogue, readingsOf, type Topic, wordsOf } from "./catalogue.ts";
import {
  bestFit,
  deepFitOf,
  fitOf,
  highest,
  isConvincing,
  isExcerpt,
  isPlausible,
  mildest,
  namesOf,
  sharesSeveralKeys,
} from "./shape.ts";
import { nearestTo } from "./versions.ts";

/** The catalogue walks every schema, so it is made only when a cue needs it. */
type LazyCatalogue = () => Catalogue;

/** An excerpt shows the way down to its subject, but shows the items of a list whole. */
const outsideLists = (path: JsonPath): boolean => !path.some((key) => /^\d+$/.test(key));

function membersOf(holder: JsonObject, keys: string[]): JsonObject[] {
  const schemas = applicableSchemas([holder]);
  return keys.flatMap((key) => memberSchemas(schemas, key));
}

/** The holder whose members suit the value best, if its rivals describe the same keys. */
function bestHolder(
  value: JsonObject,
  holders: JsonObject[],
  depth: (holder: JsonObject) => number,
) {
  const keys = Object.keys(value);
  const byKeys = highest(holders, (holder) => {
    const { declared, foreign } = deepFitOf(value, holder);
    return declared - foreign;
  });
  const best = highest(byKeys, (holder) => -depth(holder));
  const innerNames = (holder: JsonObject): string =>
    membersOf(holder, keys).flatMap(namesOf).sort().join();
  if (new Set(best.map(innerNames)).size > 1) return undefined;
  return mildest(
    value,
    best.map((schema) => ({ schema })),
  )?.schema;
}

function holderInTopic(value: JsonObject, holders: JsonObject[], { depths }: Topic) {
  const keys = Object.keys(value);
  // The page may be about the member alone, and show it under its key.
  const depthOf = (holder: JsonObject): number =>
    membersOf(holder, keys).some((member) => depths.get(member) === 0)
      ? -1
      : (depths.get(holder) ?? Number.POSITIVE_INFINITY);
  const within = holders.filter((holder) => Number.isFinite(depthOf(holder)));
  const holder = bestHolder(value, within, depthOf);
  if (!holder) return undefined;
  const { declared, foreign } = deepFitOf(value, holder);
  return declared + 2 * fitOf(value, holder).misspelt >= foreign ? holder : undefined;
}

/** With no word on which schema the page is about, the keys inside must agree too. */
function holderAnywhere(value: JsonObject, holders: JsonObject[]): JsonObject | undefined {
  const holder = bestHolder(value, holders, () => 0);
  if (!holder) return undefined;
  const { declared, foreign } = deepFitOf(value, holder);
  // Two keys side by side, such as a name and a version, may belong to anything.
  const isTelling = declared > Math.min(2, Object.keys(value).length);
  return isTelling && declared >= 2 * foreign ? holder : undefined;
}

function holdersOfSlip(key: string, { depths }: Topic): JsonObject[] {
  if (key.length < 5) return [];
  return [...depths.keys()].filter((holder) => nearest(key, namesOf(holder), 1) !== undefined);
}

function holdersOf(value: JsonObject, catalogue: Catalogue, topic: Topic): JsonObject[] {
  const keys = Object.keys(value);
  const declaring = [...new Set(keys.flatMap((key) => catalogue.declaring(key)))];
  if (declaring.length === 0) return holdersOfSlip(keys[0] ?? "", topic);
  return declaring.filter((holder) => isPlausible(fitOf(value, holder)));
}

/** Members without their braces, or one member in them, whose keys some schema declares. */
export function memberKeys(catalogue: LazyCatalogue): Cue {
  return ({ parsed: { example }, value, isFragment }) => {
    const keys = isObject(value) ? Object.keys(value) : [];
    if (!isObject(value) || !(isFragment || keys.length === 1)) return undefined;
    const topic = catalogue().topicOf(example.span.file);
    const holders = holdersOf(value, catalogue(), topic);
    if (isFragment) {
      const elsewhere = topic.isExclusive ? [] : nearestTo(example.span.file.path, holders);
      const onTopic = holderInTopic(value, holders, topic);
      const schema = onTopic ?? holderAnywhere(value, elsewhere);
      return schema && [{ schema, mayOmit: anywhere, isGuess: !onTopic }];
    }
    // Braces may as well mean a whole document of some other kind.
    const isLikely = (holder: JsonObject): boolean => {
      const fit = fitOf(value, holder);
      return sharesSeveralKeys(fit) || (topic.roots.includes(holder) && isConvincing(fit));
    };
    const schema = holderInTopic(value, holders.filter(isLikely), topic);
    return schema && [{ schema, mayOmit: outsideLists }];
  };
}

function schemasNamedBy(text: string, catalogue: Catalogue, page: SourceFile): JsonObject[] {
  const topic = catalogue.topicOf(page);
  const readings = readingsOf(wordsOf(text.replace(/^[\d.\s]+|\(.*\)/g, "")));
  const choices = readings.map((name) => {
    const all = catalogue.named(name, topic);
    const onTopic = all.filter((schema) => topic.depths.has(schema));
    return nearestTo(page.path, onTopic.length > 0 ? onTopic : all);
  });
  return choices.find(({ length }) => length > 0) ?? [];
}

/** A fragment under "Context Object" shows that object, or some of its members. */
function fragmentOf(
  value: JsonObject,
  heading: string,
  lookUp: (name: string) => JsonObject[],
): Binding | undefined {
  const named = lookUp(heading);
  const [key = "", ...others] = Object.keys(value);
  const member = value[key] ?? null;
  const isWhole =
    others.length === 0 &&
    isContainer(member) &&
    lookUp(key).some((schema) => named.includes(schema));
  const shown = isWhole ? member : value;
  const fits = named.map((schema) => fitOf(shown, schema));
  const declaring = fits.filter(isPlausible);
  // An open object has members that only the text defines, but the heading must leave no doubt.
  const isOpen = ({ schema }: { schema: JsonObject }): boolean =>
    validate(shown, schema).every(({ keyword }) => keyword !== "false");
  const mayExtend = isWhole || /\b(object|properties|fields|members)\b/i.test(heading);
  const fit = bestFit(declaring.length > 0 || !mayExtend ? declaring : fits.filter(isOpen));
  return fit && { schema: fit.schema, at: isWhole ? [key] : [], mayOmit: anywhere, isOpen: true };
}

/** A heading above the fence, the nearest first, is the name of a schema. */
export function namingHeading(catalogue: LazyCatalogue): Cue {
  return ({ parsed: { example }, value, isFragment }) => {
    if (example.kind !== "fence" || !isContainer(value)) return undefined;
    const lookUp = (name: string) => schemasNamedBy(name, catalogue(), example.span.file);
    for (const heading of example.context.headings.toReversed()) {
      if (isFragment && isObject(value)) {
        const topic = catalogue().topicFrom(lookUp(heading));
        const inside = holdersOf(value, catalogue(), topic).filter((holder) =>
          topic.depths.has(holder),
        );
        const schema = holderInTopic(value, inside, topic);
        const binding = schema ? { schema, mayOmit: anywhere } : fragmentOf(value, heading, lookUp);
        if (binding) return [binding];
        continue;
      }
      const fit = bestFit(
        lookUp(heading)
          .map((schema) => fitOf(value, schema))
          .filter(isConvincing),
      );
      if (!fit) continue;
      // One member in braces is shown for what is inside it.
      const members = Object.values(value);
      const isPart =
        isExcerpt(fit) || (isObject(value) && members.length === 1 && isObject(members[0]));
      return [{ schema: fit.schema, mayOmit: isPart ? atTop : undefined }];
    }
    return undefined;
  };
}

/** The page is named after a schema's file, or links to it. */
export function pageTopic(catalogue: LazyCatalogue): Cue {
  return ({ parsed: { example }, value }) => {
    if (!isContainer(value)) return undefined;
    const { roots, isExclusive } = catalogue().topicOf(example.span.file);
    const fit = bestFit(roots.map((root) => fitOf(value, root)).filter(isConvincing));
    if (!fit) return undefined;
    // The sections of such a page often show only the members that they are about.
    const isPart = isExcerpt(fit) || 2 * (fit.declared + fit.lacking) <= namesOf(fit.schema).length;
    return [{ schema: fit.schema, mayOmit: isPart ? atTop : undefined, isGuess: !isExclusive }];
  };
}
