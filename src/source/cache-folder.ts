import { homedir } from "node:os";
import { join, resolve } from "node:path";

/** Never inside the specification, which may be read-only or a stranger's. */
export function cacheFolder(): string {
  const { SPECPROOF_CACHE_DIR, XDG_CACHE_HOME } = process.env;
  if (SPECPROOF_CACHE_DIR) return resolve(SPECPROOF_CACHE_DIR);
  return join(XDG_CACHE_HOME || join(homedir(), ".cache"), "specproof");
}
