import type { Runner } from "../../spec/runner.ts";
import { clientRunners } from "./client.ts";
import { encodingRunners } from "./encoding.ts";
import { encryptionRunners } from "./encryption.ts";
import { identifierRunners } from "./identifiers.ts";
import { pushRunners } from "./push.ts";
import { reportRunners } from "./reports.ts";
import { roomRunners } from "./rooms/index.ts";
import { signingRunners } from "./signing.ts";

const costly = Object.entries(signingRunners).map(([name, runner]): [string, Runner] => [
  name,
  { ...runner, isCostly: true },
]);

/** The Matrix preset's runners, by name. They use no Node API, so a browser can load them. */
export const runners: Record<string, Runner> = {
  ...encodingRunners,
  ...Object.fromEntries(costly),
  ...pushRunners,
  ...reportRunners,
  ...roomRunners,
  ...clientRunners,
  ...encryptionRunners,
  ...identifierRunners,
};
