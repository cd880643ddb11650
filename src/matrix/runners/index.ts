import type { Runner } from "../../spec/runner.ts";
import { encodingRunners } from "./encoding.ts";
import { pushRunners } from "./push.ts";
import { reportRunners } from "./reports.ts";
import { signingRunners } from "./signing.ts";

/** The Matrix preset's runners, by name. They use no Node API, so a browser can load them. */
export const runners: Record<string, Runner> = {
  ...encodingRunners,
  ...signingRunners,
  ...pushRunners,
  ...reportRunners,
};
