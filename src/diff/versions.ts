/** Loads the two sides of a diff, each from a folder or from a git revision. */
import { existsSync, mkdtempSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Preset } from "../preset.ts";
import { type CheckOptions, check } from "../project.ts";
import { removeOnExit } from "../source/cleanup.ts";
import { InputError, messageOf } from "../source/input-error.ts";
import { findFiles, holdsSpecification } from "../spec/files/find-files.ts";
import { openRoot } from "../spec/root.ts";
import type { Version } from "./change.ts";
import { exportTree, findTree, type Omissions } from "./git.ts";

export interface CheckoutOptions {
  preset: Preset;
  /** Where the specification is: within a folder, or from the current folder for a revision. */
  root: string;
}

export interface Checkout {
  name: string;
  folder: string;
  isRevision: boolean;
  /** The revision has no specification, and an empty one stands in for it. */
  isEmpty: boolean;
  /** For a revision: what its copy lacks. */
  omissions?: Omissions;
}

function holdsSpec(folder: string, preset: Preset): boolean {
  const { tree, config } = openRoot(folder);
  return holdsSpecification(tree, findFiles(tree, config, preset.layout(tree)));
}

/** A name is a folder if one exists, and otherwise a revision, which is copied out for this run. */
export function checkOut(name: string, { root, preset }: CheckoutOptions): Checkout {
  if (existsSync(name) && statSync(name).isDirectory()) {
    return { name, folder: join(name, root), isRevision: false, isEmpty: false };
  }
  const tree = findTree(name, root);
  const folder = mkdtempSync(join(tmpdir(), "specproof-diff-"));
  removeOnExit(folder);
  let omissions: Omissions = { submodules: new Map(), links: [] };
  try {
    if (tree) omissions = exportTree(tree, folder);
  } catch (error) {
    throw new InputError(`Cannot read the revision ${name}. ${messageOf(error)}`);
  }
  const isEmpty = !holdsSpec(folder, preset);
  return { name, folder, isRevision: true, isEmpty, omissions };
}

/** Baselines are ignored, so that accepting a problem does not pass for fixing it. */
export async function loadVersion(checkout: Checkout, options: CheckOptions): Promise<Version> {
  // The cache is kept by folder, and a revision's folder is never seen again.
  const cache = options.cache && !checkout.isRevision;
  try {
    const result = await check(checkout.folder, {
      ...options,
      cache,
      baseline: false,
      mayBeEmpty: checkout.isEmpty,
    });
    return { ...result, subjects: result.parsedExamples };
  } catch (error) {
    if (!(error instanceof InputError) || !checkout.isRevision) throw error;
    throw new InputError(`In ${checkout.name}: ${error.message}`);
  }
}
