import { applicableSchemas, declaredNames } from "../schema/applicable.ts";
import { describeMismatch } from "../schema/mismatch-message.ts";
import { type Mismatch, validate } from "../schema/validate.ts";
import { isObject, type JsonObject, objectAt } from "../source/json-value.ts";
import { inheritOrigin, spanAt } from "../source/origin.ts";
import type { Report } from "../source/problem.ts";
import { type SourceFile, startOf } from "../source/source-file.ts";
import type { SourceTree } from "../source/source-tree.ts";
import { didYouMean } from "../source/suggest.ts";
import { parseYaml } from "../source/yaml/parse.ts";
import { configSchema } from "./config-schema.ts";
import type { Link, SiteSettings } from "./model.ts";

/** A runner that the program named by `--reference` answers. */
export interface RunnerDeclaration {
  /** Each is `json` or `string`, with a `?` if it may be left out. */
  inputs: Record<string, string>;
  mainInput?: string;
  outputs: string[];
  mainOutput?: string;
}

/** `config-schema.ts` documents each key. */
export interface Config {
  title?: string;
  description?: string;
  copyright?: string;
  site?: string;
  base?: string;
  repository?: string;
  editUrl?: string;
  logo?: string;
  menu?: Link[];
  footerLinks?: Link[];
  collapsed?: boolean;
  version?: Partial<SiteSettings["version"]> & { label: string };
  preset?: "plain" | "matrix";
  runners?: Record<string, RunnerDeclaration>;
  include?: string[];
  exclude?: string[];
  baseline?: string;
  severity?: Record<string, "error" | "warning" | "off">;
}

export const CONFIG_NAMES = ["specproof.yaml", "specproof.yml"];

export function findConfig(tree: SourceTree): SourceFile | undefined {
  const name = CONFIG_NAMES.find((candidate) => tree.isFile(candidate) || tree.escapes(candidate));
  return name === undefined ? undefined : tree.read(name);
}

function messageFor(mismatch: Mismatch): string {
  if (mismatch.path[0] === "preset" && /[./]/.test(String(mismatch.value))) {
    return '"preset" is plain or matrix. The config runs no code: name a module with --preset.';
  }
  if (mismatch.keyword !== "false") return describeMismatch(mismatch, "the config").message;
  const key = mismatch.path.at(-1) ?? "";
  const known = declaredNames(applicableSchemas([mismatch.schema]));
  return `"${key}" is not a setting.${didYouMean(key, known)}`;
}

/** A setting that is wrong is reported and left out, so that the rest of the check still runs. */
export function parseConfig(file: SourceFile | undefined, report: Report): Config {
  const value = file && parseYaml(file, report);
  if (!file || value === undefined || value === null) return {};
  const kept: JsonObject = isObject(value) ? inheritOrigin({ ...value }, value) : {};
  for (const mismatch of validate(value, configSchema)) {
    const span = spanAt(value, mismatch.path, startOf(file), mismatch.isAboutKey ? "key" : "value");
    report({ code: "bad-config", span, message: messageFor(mismatch) });
    const [setting = "", name] = mismatch.path;
    const isMap = setting === "severity" || setting === "runners";
    if (isMap && name !== undefined) delete objectAt(kept, setting)?.[name];
    else delete kept[setting];
  }
  return kept as Config;
}
