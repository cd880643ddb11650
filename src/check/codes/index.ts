import type { CodeInfo } from "./code-info.ts";
import { exampleCodes } from "./examples.ts";
import { fileCodes } from "./files.ts";
import { openApiCodes } from "./openapi.ts";
import { pageCodes } from "./pages.ts";
import { runCodes } from "./runs.ts";
import { schemaCodes } from "./schemas.ts";

/** Each has a section in docs/diagnostics/. */
export const baseCodes: Record<string, CodeInfo> = {
  ...fileCodes,
  ...exampleCodes,
  ...runCodes,
  ...schemaCodes,
  ...openApiCodes,
  ...pageCodes,
};
