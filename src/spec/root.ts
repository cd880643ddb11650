import type { Problem, Report } from "../source/problem.ts";
import type { SourceFile } from "../source/source-file.ts";
import { SourceTree } from "../source/source-tree.ts";
import type { TextStore } from "../source/text-store.ts";
import { type Config, findConfig, parseConfig } from "./config.ts";

/** A specification's folder and config: all that can be read before a preset is chosen. */
export interface SpecRoot {
  /** The folder as the user wrote it. */
  name: string;
  tree: SourceTree;
  config: Config;
  problems: Problem[];
  report: Report;
}

/** `configFile` takes the place of the root's own `specproof.yaml`. */
export function openRoot(
  name: string,
  configFile?: SourceFile,
  unsaved?: ReadonlyMap<string, string>,
  texts?: TextStore,
): SpecRoot {
  const problems: Problem[] = [];
  const report = (problem: Problem): void => void problems.push(problem);
  const tree = new SourceTree(name, report, unsaved, texts);
  const config = parseConfig(configFile ?? findConfig(tree), report);
  return { name, tree, config, problems, report };
}
