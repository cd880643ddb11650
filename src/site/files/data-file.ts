import { createHash } from "node:crypto";
import type { GeneratedFile } from "../../spec/model.ts";
import { ASSET_FOLDER } from "./example-data.ts";

/** Named by its content, so that a cached page never meets the data of another build. */
export function dataFile(name: string, data: object): GeneratedFile {
  const text = JSON.stringify(data);
  const hash = createHash("sha256").update(text).digest("hex").slice(0, 12);
  return { path: `${ASSET_FOLDER}/${name}-${hash}.json`, text };
}
