/** Runs what Matrix's text claims of its examples. Each claim is known by its form and wording. */
import { isParsedFence } from "../../check/parsed-example.ts";
import type { CheckContext } from "../../check/preset.ts";
import { pushRunners } from "../runners/push.ts";
import { Claims } from "./claims.ts";
import { runConditionClaims } from "./conditions.ts";
import { runCurlCommands } from "./curl.ts";
import { runEdits } from "./edits.ts";
import { runBase64Lists, runLookupHashes } from "./encodings.ts";
import { runAddresses, runLocalparts, runPropertyPaths, runServerNames } from "./identifiers.ts";
import { runLinks } from "./links.ts";
import { runPkce } from "./pkce.ts";
import { runPowerLevels } from "./power-levels.ts";
import { runQrCodes } from "./qr-code.ts";
import { runSpaceOrders } from "./space-order.ts";
import { runTestVectors } from "./test-vectors.ts";

const CLAIM_RUNNERS: ((claims: Claims) => Promise<void>)[] = [
  runAddresses,
  runBase64Lists,
  runCurlCommands,
  runEdits,
  runLinks,
  runLocalparts,
  runLookupHashes,
  runPkce,
  runPowerLevels,
  runPropertyPaths,
  runQrCodes,
  runServerNames,
  runSpaceOrders,
];

export async function runClaims(context: CheckContext): Promise<void> {
  const fences = context.parsedExamples.filter(isParsedFence);
  const push = { name: "push", runner: pushRunners.push };
  runTestVectors(fences, context.spec.preset.runners);
  for (const fence of fences) if (!fence.isTestData) runConditionClaims(fence, push);

  const claims = new Claims(context);
  for (const run of CLAIM_RUNNERS) await run(claims);
}
