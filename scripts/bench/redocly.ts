import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../../src/source/package-info.ts";
import type { Command } from "./measure.ts";

const PACKAGE = "@redocly/cli@2.31.5";

/** Installed on first use, because it is larger than all our other dependencies. */
export function redocly(cwd: string, ...args: string[]): Command {
  const prefix = join(packageRoot, "node_modules/.cache/redocly");
  const script = join(prefix, "node_modules/@redocly/cli/bin/cli.js");
  if (!existsSync(script)) {
    execFileSync("npm", ["install", "--prefix", prefix, "--ignore-scripts", PACKAGE], {
      stdio: "ignore",
    });
  }
  const env = { REDOCLY_TELEMETRY: "off", REDOCLY_SUPPRESS_UPDATE_NOTICE: "true" };
  return { args: [script, ...args], cwd, env };
}
