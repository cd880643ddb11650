import { join } from "node:path";
import { scaffold } from "../../init/scaffold.ts";
import { InputError } from "../../source/input-error.ts";
import { parseArguments } from "../arguments.ts";

export const usage = `Usage: specproof init DIR [OPTIONS]

Writes a small working specification into DIR, with a config file and a GitHub Actions workflow.
It overwrites nothing. If DIR holds a specification already, it adds no sample pages.

  --pages  Also write a workflow that publishes the site on GitHub Pages`;

export async function main(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, { pages: { type: "boolean" } }, 1);
  const [folder] = positionals;
  if (!folder) throw new InputError('Name the folder to write into, as in "specproof init spec".');
  const { written, kept, hadSources } = scaffold(folder, { pages: values.pages });
  for (const path of written) console.log(`Wrote ${join(folder, path)}`);
  for (const path of kept) console.log(`Kept ${join(folder, path)}, which exists`);
  if (written.length === 0) return 0;
  if (hadSources) console.log("Added no sample pages, because there is a specification here.");
  const root = /^[\w./-]+$/.test(folder) ? folder : JSON.stringify(folder);
  console.log(`
Next:
  specproof dev ${root}
  specproof build ${root} --out site

The top of the workflow says how it finds specproof, and what to do if this folder is not the
root of its repository.`);
  if (values.pages) {
    console.log('To publish, choose "GitHub Actions" as the source under Settings > Pages.');
  }
  return 0;
}
