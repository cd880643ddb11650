/** Works out the command that starts the language server for a folder. */
import { existsSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";

export interface Settings {
  path: string;
  preset: string;
  reference: string;
  arguments: string[];
}

export interface Command {
  command: string;
  args: string[];
}

const PACKAGED_SCRIPT = "node_modules/specproof/bin/specproof.js";

/** Nothing if specproof is not installed. */
export function serverCommand(folder: string, settings: Settings): Command | undefined {
  const candidates = settings.path ? [resolve(folder, settings.path)] : usualPlaces(folder);
  const program = candidates.find((path) => existsSync(path));
  if (program === undefined) return undefined;
  const args = [
    "lsp",
    "--stdio",
    ...(settings.preset ? ["--preset", settings.preset] : []),
    ...(settings.reference ? ["--reference", settings.reference] : []),
    ...settings.arguments,
  ];
  // The editor's own Node may be older than specproof needs.
  if (program.endsWith(".js")) return { command: "node", args: [program, ...args] };
  return { command: program, args };
}

function usualPlaces(folder: string): string[] {
  const ancestors = [folder];
  for (let at = folder; dirname(at) !== at; at = dirname(at)) ancestors.push(dirname(at));
  // On Windows, npm's command needs a shell, but the package itself lies beside it.
  const onPath = process.platform === "win32" ? PACKAGED_SCRIPT : "specproof";
  const searched = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return [
    ...ancestors.map((each) => join(each, PACKAGED_SCRIPT)),
    ...searched.map((each) => resolve(folder, each, onPath)),
  ];
}
