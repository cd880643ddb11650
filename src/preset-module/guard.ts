/** A fault in a preset's hook is reported as the preset's, with the hook's key. */
import type { Preset } from "../preset.ts";
import { defaultPreset } from "../presets.ts";
import { InputError, messageOf } from "../source/input-error.ts";
import type { Runner } from "../spec/runner.ts";
import { faultInResult } from "./verify.ts";

/** The module's name, with the line if an error says where in it it arose. */
export type PlaceOf = (error?: unknown) => string;

function guard(hook: (...args: unknown[]) => unknown, key: string, placeOf: PlaceOf) {
  const blame = (error: unknown): never => {
    if (error instanceof InputError) throw error;
    throw new InputError(`${placeOf(error)}: "${key}" failed. ${messageOf(error)}`);
  };
  return (...args: unknown[]): unknown => {
    try {
      const result = hook(...args);
      const fault = faultInResult(result, key);
      if (fault) throw new InputError(`${placeOf()}: ${fault}`);
      return result instanceof Promise ? result.catch(blame) : result;
    } catch (error) {
      return blame(error);
    }
  };
}

/**
 * A copy with the functions at `names` guarded. Those that `builtIn` has too are left as they are,
 * since a borrowed one is known by its identity.
 */
function withGuards<Holder extends object>(
  holder: Holder,
  names: string[],
  prefix: string,
  builtIn: object | undefined,
  placeOf: PlaceOf,
): Holder {
  const hooks = names.flatMap((name) => {
    const hook: unknown = Reflect.get(holder, name);
    if (typeof hook !== "function" || hook === Reflect.get(builtIn ?? {}, name)) return [];
    return [[name, guard(hook.bind(holder), prefix + name, placeOf)]];
  });
  return { ...holder, ...Object.fromEntries(hooks) };
}

function guardedRunner(name: string, runner: Runner, placeOf: PlaceOf): Runner {
  if (runner === defaultPreset.runners[name]) return runner;
  const hooks = ["load", "unreadKeys", "vectors"];
  const { outputs, mainOutput = outputs.length === 1 ? outputs[0] : undefined } = runner;
  const copy = withGuards(runner, hooks, `runners.${name}.`, undefined, placeOf);
  // What `run` throws is a refusal, and no fault. If it is a class's method, the copy lacks it.
  const run = Object.hasOwn(runner, "run") ? runner.run : runner.run.bind(runner);
  return { ...copy, mainOutput, run };
}

export function guarded(preset: Preset, placeOf: PlaceOf): Preset {
  const { runners, formats, resultViews = {} } = preset;
  const ownRunners = Object.entries(runners).map(([name, runner]) => [
    name,
    guardedRunner(name, runner, placeOf),
  ]);
  const ownFormats = Object.entries(formats).map(([name, format]) => [
    name,
    withGuards(format, ["check"], `formats.${name}.`, defaultPreset.formats[name], placeOf),
  ]);
  const views = Object.keys(resultViews);
  return {
    ...withGuards(preset, Object.keys(preset), "", defaultPreset, placeOf),
    runners: Object.fromEntries(ownRunners),
    formats: Object.fromEntries(ownFormats),
    resultViews: withGuards(resultViews, views, "resultViews.", defaultPreset.resultViews, placeOf),
  };
}
