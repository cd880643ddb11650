import { nearest } from "../../source/suggest.ts";
import type { Runner, RunnerInput, UnreadKey } from "../../spec/runner.ts";
import { type Json, type JsonObject, RejectedInput } from "../reference/index.ts";
import { checkDepth, isObject, property, quote } from "../reference/json.ts";

/** Checks the shape of a part of a runner's input. `where` names that part in messages. */
export type Reader<Value> = (value: Json | undefined, where: string) => Value;

export function expected(what: string, value: Json | undefined, where: string): never {
  throw new RejectedInput(`"${where}" must be ${what}, but is ${quote(value)}.`);
}

export const string: Reader<string> = (value, where) =>
  typeof value === "string" ? value : expected("a string", value, where);

export const boolean: Reader<boolean> = (value, where) =>
  typeof value === "boolean" ? value : expected("true or false", value, where);

export const object: Reader<JsonObject> = (value, where) =>
  isObject(value) ? value : expected("an object", value, where);

export const anything: Reader<Json> = (value, where) =>
  value === undefined ? expected("given", value, where) : value;

export function integer(least: number, most: number): Reader<number> {
  return (value, where) =>
    typeof value === "number" && Number.isInteger(value) && least <= value && value <= most
      ? value
      : expected(`an integer from ${least} to ${most}`, value, where);
}

export function optional<Value>(read: Reader<Value>): Reader<Value | undefined> {
  return (value, where) => (value === undefined ? undefined : read(value, where));
}

/** Like `optional`, for facts that other languages would naturally give as `null`. */
export function nullable<Value>(read: Reader<Value>): Reader<Value | undefined> {
  return (value, where) => optional(read)(value ?? undefined, where);
}

export function listOf<Item>(read: Reader<Item>): Reader<Item[]> {
  return (value, where) =>
    Array.isArray(value)
      ? value.map((item, index) => read(item, `${where}[${index}]`))
      : expected("a list", value, where);
}

export function mapOf<Item>(read: Reader<Item>): Reader<Record<string, Item>> {
  return (value, where) => {
    const entries = Object.entries(object(value, where));
    return Object.fromEntries(entries.map(([key, item]) => [key, read(item, `${where}.${key}`)]));
  };
}

type Readers<Shape> = { [Key in keyof Shape]: Reader<Shape[Key]> };

/** Reads the named members of an object, and leaves out all others. */
export function shape<Shape>(readers: Readers<Shape>): Reader<Shape> {
  return (value, where) => {
    const source = object(value, where || "input");
    const entries = Object.entries<Reader<unknown>>(readers)
      .map(([key, read]) => [key, read(property(source, key), where ? `${where}.${key}` : key)])
      .filter(([, member]) => member !== undefined);
    return Object.fromEntries(entries) as Shape;
  };
}

/** One of a runner's inputs: how a fence gives it, and how it is checked. */
type Field<Value> = RunnerInput & {
  read: Reader<Value>;
  unreadKeys?(value: Json | undefined): UnreadKey[];
};

function keysOutside(known: string[], value: Json | undefined, path: string[] = []): UnreadKey[] {
  const keys = isObject(value) ? Object.keys(value) : [];
  return keys.filter((key) => !known.includes(key)).map((key) => ({ path: [...path, key], known }));
}

/** For an object that may hold any key: those that look like a slip for a known one that it lacks. */
export function slipsFor(
  known: string[],
  value: Json | undefined,
  path: string[] = [],
): UnreadKey[] {
  const lacking = known.filter((key) => property(value, key) === undefined);
  const isSlip = (key = ""): boolean => nearest(key, lacking, key.length > 6 ? 2 : 1) !== undefined;
  return keysOutside(known, value, path).filter((key) => isSlip(key.path.at(-1)));
}

export const textField: Field<string> = { kind: "string", required: true, read: string };

export function jsonField<Value>(read: Reader<Value>): Field<Value> {
  return { kind: "json", required: true, read };
}

/** An object in the runner's own vocabulary, in which any other key is likely to be a slip. */
export function shapeField<Shape>(readers: Readers<Shape>): Field<Shape> {
  const known = Object.keys(readers);
  return { ...jsonField(shape(readers)), unreadKeys: (value) => keysOutside(known, value) };
}

export function optionalField<Value>(field: Field<Value>): Field<Value | undefined> {
  return { ...field, required: false, read: optional(field.read) };
}

interface RunnerDefinition<Input>
  extends Omit<Runner, "inputs" | "mainInput" | "load" | "run" | "unreadKeys"> {
  inputs: { [Name in keyof Input]: Field<Input[Name]> };
  mainInput: NoInfer<keyof Input & string>;
  run(input: Input): JsonObject;
}

/** A runner whose `run` is given only input of the declared shape. */
export function defineRunner<Input>(definition: RunnerDefinition<Input>): Runner {
  const fields = Object.entries<Field<unknown>>(definition.inputs);
  const readers = Object.fromEntries(fields.map(([name, field]) => [name, field.read]));
  const readInput = shape(readers as Readers<Input>);
  return {
    ...definition,
    inputs: Object.fromEntries(
      fields.map(([name, { kind, required }]) => [name, { kind, required }]),
    ),
    unreadKeys: (input) =>
      fields.flatMap(([name, field]) => {
        const unread = field.unreadKeys?.(property(input, name)) ?? [];
        return unread.map(({ path, known }) => ({ path: [name, ...path], known }));
      }),
    run(input) {
      checkNesting(input, -1);
      return definition.run(readInput(input, ""));
    },
  };
}

interface LazyRunnerDefinition<Input, Code> extends Omit<RunnerDefinition<Input>, "run"> {
  /** A dynamic `import()` of the code that `run` needs. */
  load(): Promise<Code>;
  run(input: Input, code: Code): JsonObject;
}

/** Like `defineRunner`, for code that a check or a page should load only if it runs it. */
export function defineLazyRunner<Input, Code>(
  definition: LazyRunnerDefinition<Input, Code>,
): Runner {
  let code: Code | undefined;
  const runner = defineRunner<Input>({
    ...definition,
    run(input) {
      if (code === undefined) throw new Error("Await this runner's load() before running it.");
      return definition.run(input, code);
    },
  });
  return {
    ...runner,
    async load() {
      code ??= await definition.load();
    },
  };
}

/** Parts of the input come back in the output, which has to be written as JSON again. */
function checkNesting(value: Json, depth: number): void {
  checkDepth(depth);
  if (typeof value !== "object" || value === null) return;
  for (const member of Object.values(value)) checkNesting(member, depth + 1);
}
