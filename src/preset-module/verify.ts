/** A preset module has passed no type checker, so its shape is checked before it is used. */
import type { Conventions } from "../check/preset.ts";
import type { Preset } from "../preset.ts";
import type { InputEntry, RunnerEntry } from "../site/playground/catalogue.ts";
import type { PlaygroundPreset } from "../site/preset.ts";
import { didYouMean } from "../source/suggest.ts";
import type { Layout } from "../spec/model.ts";
import type { Runner } from "../spec/runner.ts";

/** Says what is wrong with a value, if anything. `key` is its path from the preset. */
type Rule = (value: unknown, key: string) => string | undefined;

function kindOf(value: unknown): string {
  if (value === undefined) return "missing";
  if (value === null) return "null";
  if (Array.isArray(value)) return "a list";
  if (value instanceof Promise) return "a promise";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

function kind(wanted: string): Rule {
  return (value, key) => {
    if (kindOf(value) === wanted) return undefined;
    return `${key ? `"${key}"` : "The default export"} is ${kindOf(value)}, but must be ${wanted}.`;
  };
}

const string = kind("a string");
const boolean = kind("a boolean");
const object = kind("an object");
const callable = kind("a function");

const firstOf = (faults: (string | undefined)[]): string | undefined => faults.find(Boolean);
const entriesOf = (value: unknown): [string, unknown][] => Object.entries(Object(value));

function optional(rule: Rule): Rule {
  return (value, key) => (value === undefined ? undefined : rule(value, key));
}

function oneOf(...choices: string[]): Rule {
  return (value, key) => {
    if (choices.includes(String(value))) return undefined;
    const found = typeof value === "string" ? `"${value}"` : kindOf(value);
    return `"${key}" is ${found}, but must be "${choices.join('" or "')}".`;
  };
}

function each(container: Rule, rule: Rule): Rule {
  return (value, key) =>
    container(value, key) ??
    firstOf(entriesOf(value).map(([name, member]) => rule(member, `${key}.${name}`)));
}

const listOf = (rule: Rule): Rule => each(kind("a list"), rule);
const mapOf = (rule: Rule): Rule => each(object, rule);

function shape(rules: Record<string, Rule>): Rule {
  return (value, key) => {
    const members: Record<string, unknown> = Object(value);
    const pathTo = (name: string): string => (key ? `${key}.${name}` : name);
    const unknown = Object.keys(members).find((name) => !Object.hasOwn(rules, name));
    if (object(value, key) || unknown === undefined) {
      const faults = Object.entries(rules).map(([name, rule]) => rule(members[name], pathTo(name)));
      return object(value, key) ?? firstOf(faults);
    }
    const suggestion = didYouMean(unknown, Object.keys(rules));
    return `"${pathTo(unknown)}" is not a key that specproof reads.${suggestion}`;
  };
}

const hook = optional(callable);

const runnerShape = shape({
  inputs: mapOf(shape({ kind: oneOf("json", "string"), required: optional(boolean) })),
  mainInput: string,
  outputs: listOf(string),
  mainOutput: optional(string),
  isCostly: optional(boolean),
  load: hook,
  unreadKeys: hook,
  vectors: hook,
  run: callable,
} satisfies Record<keyof Runner, Rule>);

const runner: Rule = (value, key) => {
  const fault = runnerShape(value, key);
  if (fault) return fault;
  const { inputs, mainInput, outputs, mainOutput } = value as Runner;
  if (outputs.length === 0) return `"${key}.outputs" is empty, so nothing could be proved.`;
  return (
    oneOf(...Object.keys(inputs))(mainInput, `${key}.mainInput`) ??
    optional(oneOf(...outputs))(mainOutput, `${key}.mainOutput`)
  );
};

const inputEntry = shape({
  label: optional(string),
  isSecret: optional(boolean),
  isLong: optional(boolean),
  isLast: optional(boolean),
} satisfies Record<keyof InputEntry, Rule>);

const runnerEntry = shape({
  title: optional(string),
  group: optional(string),
  starter: optional(object),
  inputs: optional(mapOf(inputEntry)),
  rank: hook,
} satisfies Record<keyof RunnerEntry, Rule>);

const playground = shape({
  entries: optional(mapOf(runnerEntry)),
  derive: hook,
  carryOver: hook,
  code: optional(listOf(shape({ module: string, runners: mapOf(runner) }))),
  listsOnlyUsed: optional(boolean),
} satisfies Record<keyof PlaygroundPreset, Rule>);

/** A key that is left out is taken from the plain preset. */
const preset = shape({
  runners: optional(mapOf(runner)),
  formats: optional(mapOf(shape({ noun: string, check: callable, code: optional(string) }))),
  codes: optional(mapOf(shape({ severity: oneOf("error", "warning"), hint: string }))),
  shortcodes: optional(mapOf((value, key) => callable(Object(value).expand, `${key}.expand`))),
  historyKeys: optional(shape({ addedIn: string, changedIn: string })),
  resultViews: optional(mapOf(callable)),
  styles: optional(listOf(string)),
  comparisons: optional(listOf(shape({ area: string, title: string, compare: callable }))),
  playground: optional(playground),
  module: optional(string),
  layout: hook,
  settings: hook,
  extraPages: hook,
  finishPages: hook,
  tablePrefix: hook,
  describeApi: hook,
  generatedFiles: hook,
  conventions: hook,
  endpointLabels: hook,
  completeVector: hook,
  isFragment: hook,
} satisfies Record<keyof Preset, Rule>);

export function faultOf(value: unknown): string | undefined {
  return preset(value, "");
}

const conventions = shape({
  cues: optional(listOf(callable)),
  rules: optional(listOf(callable)),
  mapValuesShowTheirKey: optional(boolean),
  namedValues: optional(object),
  refine: hook,
  isExtensionKey: hook,
  impliedFormat: hook,
  completeInput: hook,
  runClaims: hook,
} satisfies Record<keyof Conventions, Rule>);

const layout = shape({
  dataPrefix: string,
  apiFolder: string,
  eventFolder: string,
  schemaFolders: listOf(string),
} satisfies Record<keyof Layout, Rule>);

/** What a hook must return, by its name. */
const RESULTS = new Map([
  ["conventions", optional(conventions)],
  ["layout", layout],
  ["endpointLabels", listOf(string)],
  ["unreadKeys", listOf(shape({ path: listOf(string), known: listOf(string) }))],
  ["vectors", listOf(shape({ name: string, runner: string, input: object, output: object }))],
]);

/** `key` is the path of the hook that returned the value. */
export function faultInResult(value: unknown, key: string): string | undefined {
  return RESULTS.get(key.split(".").at(-1) ?? "")?.(value, `${key}()`);
}
