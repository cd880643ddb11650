/** Finds out whether a preset's module would work in a browser, before a reader has to. */
import { isBuiltin } from "node:module";
import { basename, dirname } from "node:path";
import { runInNewContext } from "node:vm";
import { type BuildFailure, build, type Message } from "esbuild";
import type { Runner } from "../../../spec/runner.ts";
import { BROWSER_OPTIONS, packageStandIns } from "../../files/browser-options.ts";
import type { RunRequest } from "../../files/example-data.ts";

/** What Node and browsers both have, beyond the language itself. */
const WEB_GLOBALS = [
  ...["URL", "URLSearchParams", "TextEncoder", "TextDecoder", "atob", "btoa", "crypto"],
  ...["structuredClone", "queueMicrotask", "setTimeout", "clearTimeout", "performance"],
];

const NODE_GLOBAL =
  /\b(Buffer|process|global|require|__dirname|__filename|setImmediate) is not defined/;

function describeBuildError({ text, location }: Message): string {
  const place = location ? `${location.file}:${location.line}` : "the preset";
  const imported = /^Could not resolve "(.*)"/.exec(text)?.[1];
  if (imported && isBuiltin(imported)) return `${place} imports "${imported}", which only Node has`;
  return `${place} cannot be bundled for a browser. ${text}`;
}

/** An error from another context is no instance of this one's `Error`. */
const textOf = (error: unknown): string => String(Object(error).message ?? error);

function nodeGlobalIn(error: unknown, user: string): string | undefined {
  const name = NODE_GLOBAL.exec(textOf(error))?.[1];
  return name && `${user} uses "${name}", which only Node has`;
}

async function bundle(module: string): Promise<string> {
  const contents = `import preset from ${JSON.stringify(module)}; found.preset = preset;`;
  const { outputFiles } = await build({
    ...BROWSER_OPTIONS,
    stdin: { contents, resolveDir: dirname(module) },
    absWorkingDir: dirname(module),
    plugins: [packageStandIns],
  });
  return outputFiles[0]?.text ?? "";
}

/** The context keeps nothing out: the module has run in this process already. It only lacks Node's names. */
async function evaluate(code: string): Promise<Record<string, Runner>> {
  const found: { preset?: { runners?: Record<string, Runner> } } = {};
  const web = WEB_GLOBALS.map((name) => [name, Reflect.get(globalThis, name)]);
  const script = `var self = globalThis, window = self; (async () => {\n${code}\n})()`;
  await runInNewContext(script, { ...Object.fromEntries(web), found });
  return found.preset?.runners ?? {};
}

/** Why a browser could not run the module's runners, if it could not. Each sample is run once. */
export async function obstacleIn(
  module: string,
  samples: RunRequest[],
): Promise<string | undefined> {
  const file = basename(module);
  let runners: Record<string, Runner>;
  try {
    runners = await evaluate(await bundle(module));
  } catch (error) {
    const [first] = (Object(error) as Partial<BuildFailure>).errors ?? [];
    if (first) return describeBuildError(first);
    // A browser has `document` and `import.meta`, though this context has not.
    const isInconclusive = /^(Reference|Syntax)Error$/.test(Object(error).name);
    const failure = isInconclusive ? undefined : `${file} fails outside Node. ${textOf(error)}`;
    return nodeGlobalIn(error, file) ?? failure?.replace(/\.$/, "");
  }
  for (const { runner: name, input } of samples) {
    const runner = runners[name];
    if (!runner) return `the default export of ${file} has no runner "${name}"`;
    try {
      await runner.load?.();
      runner.run(structuredClone(input));
    } catch (error) {
      const obstacle = nodeGlobalIn(error, `"${name}"`);
      if (obstacle) return obstacle;
    }
  }
  return undefined;
}
