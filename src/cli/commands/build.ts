import { showProgress } from "../../report/terminal.ts";
import { prepareBuild } from "../../site/build/site-build.ts";
import { writePages } from "../../site/build/write-pages.ts";
import { parseArguments } from "../arguments.ts";
import { CODE_OPTIONS, CODE_USAGE, codeOptions } from "../code-options.ts";
import { tuneForOneRun } from "../tuning.ts";

export const usage = `Usage: specproof build [ROOT] [OPTIONS]

Checks the specification in ROOT (default: the current folder) and writes its website.

  --out DIR        Where to write it (default: site). It must be new, empty or an earlier site.
  --site URL       Where it will be served, such as https://spec.example.org
  --base PATH      The path that it will be served under, such as /v1.2/
  --keep-going     Write it in spite of errors, with failures marked. The exit status is still 1.
  --config FILE    Use this config in place of ROOT/specproof.yaml
  --baseline FILE  Accept the problems that FILE lists
  --no-cache       Neither read nor write the cache

${CODE_USAGE}`;

export async function main(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(
    args,
    {
      out: { type: "string", default: "site" },
      site: { type: "string" },
      base: { type: "string" },
      "keep-going": { type: "boolean" },
      config: { type: "string" },
      baseline: { type: "string" },
      "no-cache": { type: "boolean" },
      ...CODE_OPTIONS,
    },
    1,
  );
  const { out, site, base, config, baseline } = values;
  const root = positionals[0] ?? ".";
  const keepGoing = values["keep-going"];
  const options = {
    root,
    out,
    site,
    base,
    config,
    baseline,
    keepGoing,
    cache: !values["no-cache"],
    ...codeOptions(values),
  };
  tuneForOneRun();
  try {
    const build = await prepareBuild(options);
    if (!build) {
      console.error("No site was written. --keep-going writes one with the failures marked.");
      return 1;
    }
    await writePages(build);
    await build.publish();
    console.log(`Wrote the site to ${out}`);
    return build.hasErrors ? 1 : 0;
  } finally {
    showProgress();
  }
}
