import { type ParseArgsOptionsConfig, parseArgs } from "node:util";
import { InputError, messageOf } from "../source/input-error.ts";
import { didYouMean } from "../source/suggest.ts";

/** What each file in `commands/` exports. */
export interface Command {
  /** Printed for `--help`. */
  usage: string;
  /** Resolves to the exit status. */
  main(args: string[]): Promise<number>;
}

export function parseArguments<Options extends ParseArgsOptionsConfig>(
  args: string[],
  options: Options,
  maxPositionals = Number.POSITIVE_INFINITY,
) {
  const { tokens } = parseArgs({ args, options, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== "option" || Object.hasOwn(options, token.name)) continue;
    const known = Object.keys(options).map((name) => `--${name}`);
    throw new InputError(`Unknown option "${token.rawName}".${didYouMean(token.rawName, known)}`);
  }
  try {
    const parsed = parseArgs({ args, options, allowPositionals: true });
    const extra = parsed.positionals[maxPositionals];
    if (extra !== undefined) throw new InputError(`Unexpected argument "${extra}".`);
    return parsed;
  } catch (error) {
    throw new InputError(messageOf(error));
  }
}

export function oneOf<Choice extends string>(
  option: string,
  value: string,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((candidate) => candidate === value);
  if (choice !== undefined) return choice;
  const expected = `--${option} takes one of ${choices.join(", ")}`;
  throw new InputError(`${expected}, not "${value}".${didYouMean(value, choices)}`);
}

const MAX_SECONDS = 86_400;

export function secondsOf(option: string, value: string): number {
  const seconds = Number(value);
  if (seconds > 0 && seconds <= MAX_SECONDS) return seconds;
  const range = `above 0 and at most ${MAX_SECONDS}`;
  throw new InputError(`--${option} takes a number of seconds ${range}, not "${value}".`);
}
