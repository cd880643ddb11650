import { check } from "../../src/project.ts";
import { sharedPath } from "./shared.js";

const results = new Map();

/** The check of a repository in the corpus. Tests share it, so they must not change it. */
export function checkCorpus(name) {
  if (!results.has(name)) results.set(name, check(sharedPath("corpus", name)));
  return results.get(name);
}
