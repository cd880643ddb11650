/** Loads the two sides of a diff, each from a folder or from a git revision. */
import { existsSync, mkdirSync, mkdtempSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { ParsedExample } from "../check/parsed-example.ts";
import type { Preset } from "../preset.ts";
import { check } from "../project.ts";
import { removeOnExit } from "../source/cleanup.ts";
import { InputError, messageOf } from "../source/input-error.ts";
import { SourceTree } from "../source/source-tree.ts";
import type { Version } from "./change.ts";
import { exportTree, findTree } from "./git.ts";

export interface VersionOptions {
  preset: Preset;
  /** Where the specification is: within a folder, or from the current folder for a revision. */
  root: string;
  cache: boolean;
}

export interface Checkout {
  name: string;
  folder: string;
  isRevision: boolean;
  /** The revision has no specification, and an empty one stands in for it. */
  isEmpty: boolean;
}

function holdsSpec(folder: string, preset: Preset): boolean {
  const { apiFolder } = preset.layout(new SourceTree(folder, () => {}));
  return ["content", apiFolder].some((name) => existsSync(join(folder, name)));
}

/** A name is a folder if one exists, and otherwise a revision, which is copied out for this run. */
export function checkOut(name: string, { root, preset }: VersionOptions): Checkout {
  if (existsSync(name) && statSync(name).isDirectory()) {
    return { name, folder: join(name, root), isRevision: false, isEmpty: false };
  }
  const tree = findTree(name, root);
  const folder = mkdtempSync(join(tmpdir(), "specproof-diff-"));
  removeOnExit(folder);
  try {
    if (tree) exportTree(tree, folder);
  } catch (error) {
    throw new InputError(`Cannot read the revision ${name}. ${messageOf(error)}`);
  }
  const isEmpty = !holdsSpec(folder, preset);
  if (isEmpty) mkdirSync(join(folder, "content"));
  return { name, folder, isRevision: true, isEmpty };
}

/** Baselines are ignored, so that accepting a problem does not pass for fixing it. */
export async function loadVersion(checkout: Checkout, options: VersionOptions): Promise<Version> {
  let parsedExamples: ParsedExample[] = [];
  const preset: Preset = {
    ...options.preset,
    conventions(checkContext) {
      parsedExamples = checkContext.parsedExamples;
      return options.preset.conventions?.(checkContext) ?? {};
    },
  };
  // The cache is kept by folder, and a revision's folder is never seen again.
  const cache = options.cache && !checkout.isRevision;
  try {
    const result = await check(checkout.folder, { preset, cache, baseline: false });
    return { ...result, parsedExamples };
  } catch (error) {
    if (!(error instanceof InputError) || !checkout.isRevision) throw error;
    throw new InputError(`In ${checkout.name}: ${error.message}`);
  }
}
