import { InputError } from "../source/input-error.ts";

const WORD = /(?:'[^']*'|"(?:\\.|[^"\\])*"|\\[\s"']|[^\s"'])+/gs;
const QUOTING = /'([^']*)'|"((?:\\.|[^"\\])*)"|\\([\s"'])/gs;
const SHELL_OPERATOR = /^(\|\|?|&&?|;|<|\d?>.*)$/;

function unquote(word: string): string {
  return word.replace(
    QUOTING,
    (_, single?: string, double?: string, escaped?: string) =>
      single ?? double?.replaceAll('\\"', '"') ?? escaped ?? "",
  );
}

/**
 * Splits a command into words at blanks, with quotes as in a shell but no expansion. A backslash
 * escapes only a blank or a quote, so that a Windows path survives.
 */
export function splitCommand(command: string): string[] {
  const words = command.match(WORD) ?? [];
  if (command.replace(WORD, "").trim() !== "") {
    throw new InputError(`The command ${command} has a quote that is never closed.`);
  }
  if (words.length === 0) throw new InputError("--reference needs a command to run.");
  const operator = words.find((word) => SHELL_OPERATOR.test(word));
  if (operator !== undefined) {
    throw new InputError(
      `The command runs with no shell, so "${operator}" cannot work. Put it in a script.`,
    );
  }
  return words.map(unquote);
}
