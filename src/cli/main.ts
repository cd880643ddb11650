import { InputError, messageOf } from "../source/input-error.ts";
import { packageVersion } from "../source/package-info.ts";
import { didYouMean } from "../source/suggest.ts";
import type { Command } from "./arguments.ts";

// Loaded on demand, so that `check` never pays for Astro or Shiki.
const commands = new Map<string, () => Promise<Command>>([
  ["check", () => import("./commands/check.ts")],
  ["build", () => import("./commands/build.ts")],
  ["dev", () => import("./commands/dev.ts")],
  ["run", () => import("./commands/run.ts")],
  ["conform", () => import("./commands/conform.ts")],
  ["diff", () => import("./commands/diff.ts")],
  ["lsp", () => import("./commands/lsp.ts")],
  ["init", () => import("./commands/init.ts")],
]);

const overview = `Usage: specproof COMMAND [OPTIONS]

  check    Check a specification's examples, schemas and links
  build    Check a specification and write its website
  dev      Serve the website and reload it as files change
  run      Answer runner requests, JSON Lines in and out
  conform  Test a program against a vectors file
  diff     Show what changed between two versions of a specification
  lsp      Show problems in an editor, as a language server
  init     Write a small specification to start from

"specproof COMMAND --help" lists a command's options.`;

function asksForHelp(args: string[]): boolean {
  const own = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  return own.includes("--help") || own.includes("-h");
}

async function dispatch([name, ...args]: string[]): Promise<number> {
  if (name === undefined) throw new InputError(`No command given.\n\n${overview}`);
  if (name === "--version") {
    console.log(packageVersion());
    return 0;
  }
  if (name === "help" || asksForHelp([name])) {
    console.log(overview);
    return 0;
  }
  const load = commands.get(name);
  if (!load) {
    const suggestion = didYouMean(name, commands.keys());
    throw new InputError(`Unknown command "${name}".${suggestion}\n\n${overview}`);
  }
  const command = await load();
  if (!asksForHelp(args)) return command.main(args);
  console.log(command.usage);
  return 0;
}

/** How long a preset's timers and sockets may keep a finished command alive. */
const LINGER_MILLISECONDS = 1000;
const SERVERS = ["dev", "lsp"];

/** Node's status for a top-level `await` that never settles. */
const UNSETTLED = 13;

/** A preset's code can end the process, which must not pass for success. */
function reportEarlyEnd(status: number): void {
  if (status !== 0 && status !== UNSETTLED) return;
  console.error("specproof: The preset's code ended the process, or awaits what never comes.");
  process.exitCode = 2;
}

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") console.error(`specproof: ${error.message}`);
  process.off("exit", reportEarlyEnd);
  process.exit(error.code === "EPIPE" ? process.exitCode : 2);
});

const args = process.argv.slice(2);
if (args.some((arg) => arg.startsWith("--preset"))) process.on("exit", reportEarlyEnd);
try {
  process.exitCode = await dispatch(args);
} catch (error) {
  console.error(`specproof: ${messageOf(error)}`);
  if (!(error instanceof InputError)) {
    console.error(process.env.SPECPROOF_DEBUG ? error : "Set SPECPROOF_DEBUG=1 for the details.");
  }
  process.exitCode = 2;
}
process.off("exit", reportEarlyEnd);
if (process.exitCode !== 0 || !SERVERS.includes(args[0] ?? "")) {
  setTimeout(() => process.stdout.write("", () => process.exit()), LINGER_MILLISECONDS).unref();
}
