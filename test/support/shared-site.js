import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { vi } from "vitest";
import { build, siteIn } from "../site/support.js";
import { repository } from "./cli.js";
import { sharedPath } from "./shared.js";

/** Large sites are built once for all workers, by the first that asks. Tests must not change them. */
async function buildOnce(name, root, args, folderName = "site") {
  const folder = join(process.env.SPECPROOF_TEST_SCRATCH, `site-${name}`);
  const [out, record] = [join(folder, folderName), join(folder, "run.json")];
  const isFirst = mkdirSync(folder, { recursive: true }) !== undefined;
  if (isFirst) {
    const { status, stdout, stderr } = build(root, args, { out });
    writeFileSync(`${record}.part`, JSON.stringify({ status, stdout, stderr }));
    renameSync(`${record}.part`, record);
  }
  await vi.waitUntil(() => existsSync(record), { timeout: 240_000 });
  return { ...JSON.parse(readFileSync(record, "utf8")), ...siteIn(out) };
}

export function ownSite(base) {
  return buildOnce(`own${base.replaceAll("/", "-")}`, repository, ["--base", base]);
}

/** In a folder of its name, as Matrix publishes it. */
export function matrixSite() {
  const args = ["--keep-going", "--site", "https://spec.matrix.org", "--base", "/v1.19/"];
  return buildOnce("matrix", sharedPath("corpus/matrix-spec-v1.19"), args, "v1.19");
}
