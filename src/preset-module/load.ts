import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { TransformOptions } from "jiti";
import { basePreset } from "../check/base-preset.ts";
import type { Preset } from "../preset.ts";
import { builtInPresets, loadReference } from "../presets.ts";
import { InputError, messageOf, reasonOf } from "../source/input-error.ts";
import { didYouMean } from "../source/suggest.ts";
import { guarded } from "./guard.ts";
import { faultOf } from "./verify.ts";

const EXTENSION = /\.[cm]?[jt]s$/;

/** The text of each file that went into a module, by absolute path. */
type Sources = Map<string, string | undefined>;

/** By absolute path, so that a module runs again only when one of its sources changes. */
const loaded = new Map<string, { sources: Sources; preset?: Preset }>();

function textOf(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return undefined;
  }
}

/** A module, and those of its imports that can be loaded again. Node keeps plain JavaScript modules for good. */
export function sourcesOfPreset(module: string): string[] {
  return [...(loaded.get(module)?.sources.keys() ?? [module])];
}

function readModule(name: string): string {
  if (!EXTENSION.test(name)) {
    const expected = "--preset takes plain, matrix, or a JavaScript or TypeScript file";
    throw new InputError(`${expected}, not "${name}".${didYouMean(name, builtInPresets.keys())}`);
  }
  try {
    return readFileSync(name, "utf8");
  } catch (error) {
    throw new InputError(`Cannot read the preset ${name}: ${reasonOf(error)}.`);
  }
}

/** `:LINE` if the error says where in the file it arose. */
function lineIn(error: unknown, filename: string): string {
  const details = error instanceof Error ? `${error.message}\n${error.stack}` : "";
  return /^:\d+/.exec(details.split(filename)[1] ?? "")?.[0] ?? "";
}

async function evaluate(
  source: string,
  filename: string,
  name: string,
  sources: Sources,
): Promise<unknown> {
  const [{ createJiti }, main] = await Promise.all([import("jiti"), import("../index.ts")]);
  // The module gets the specproof that is running, which need not be installed beside it.
  const virtualModules = { specproof: main, "specproof/reference": await loadReference() };
  const options = { virtualModules, fsCache: false, moduleCache: false, interopDefault: false };
  const compiler = createJiti(filename, options);
  const transform = (file: TransformOptions) => {
    if (file.filename && !/[/\\]node_modules[/\\]/.test(file.filename)) {
      sources.set(resolve(file.filename), textOf(file.filename));
    }
    return { code: compiler.transform(file) };
  };
  try {
    const jiti = createJiti(filename, { ...options, transform });
    return await jiti.evalModule(source, { filename, async: true, forceTranspile: true });
  } catch (error) {
    const [cause] = messageOf(error).split("\n");
    const place = name + lineIn(error, filename);
    throw new InputError(`${place}: The preset cannot be loaded. ${cause?.trim()}`);
  }
}

function defaultExportOf(exports: unknown, name: string): unknown {
  const members: Record<string, unknown> = Object(exports);
  // A CommonJS module exports the preset itself.
  const isCommonJs = !("default" in members) && !members.__esModule;
  if (isCommonJs && Object.keys(members).length > 0) return exports;
  if (members.default !== undefined) return members.default;
  const [other = "preset"] = Object.keys(members);
  throw new InputError(`${name}: It has no default export. Add "export default ${other}".`);
}

/** What `--preset` names: a built-in preset, or a module whose default export is one. */
export async function loadPreset(name: string): Promise<Preset> {
  const builtIn = builtInPresets.get(name);
  if (builtIn) return builtIn;
  const source = readModule(name);
  const module = resolve(name);
  const known = loaded.get(module);
  const isCurrent = [...(known?.sources ?? [])].every(([path, text]) => textOf(path) === text);
  if (known?.preset && isCurrent) return known.preset;

  const sources: Sources = new Map([[module, source]]);
  // Kept even if loading fails, since the fault may be mended in any of them.
  loaded.set(module, { sources });
  const exported = defaultExportOf(await evaluate(source, module, name, sources), name);
  const fault = faultOf(exported);
  if (fault) throw new InputError(`${name}: ${fault}`);
  const given = Object.entries(exported as Preset).filter(([, value]) => value !== undefined);
  const whole = { ...basePreset, ...Object.fromEntries(given), module };
  const preset = guarded(whole, (error) => name + lineIn(error, module));
  loaded.set(module, { sources, preset });
  return preset;
}
