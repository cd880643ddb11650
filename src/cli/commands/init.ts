import { join } from "node:path";
import { scaffold } from "../../init/scaffold.ts";
import { InputError } from "../../source/input-error.ts";
import { parseArguments } from "../arguments.ts";

export const usage = `Usage: specproof init DIR

Writes a small working specification into DIR, with a config file and a GitHub Actions workflow.
It overwrites nothing. If DIR holds a specification already, it adds no sample pages.`;

export async function main(args: string[]): Promise<number> {
  const [folder] = parseArguments(args, {}, 1).positionals;
  if (!folder) throw new InputError('Name the folder to write into, as in "specproof init spec".');
  const { written, kept } = scaffold(folder);
  for (const path of written) console.log(`Wrote ${join(folder, path)}`);
  for (const path of kept) console.log(`Kept ${join(folder, path)}, which exists`);
  if (written.length === 0) return 0;
  const root = /^[\w./-]+$/.test(folder) ? folder : JSON.stringify(folder);
  console.log(`
Next:
  specproof dev ${root}
  specproof build ${root} --out site

The top of the workflow says how it finds specproof, and what to do if this folder is not the
root of its repository.`);
  return 0;
}
