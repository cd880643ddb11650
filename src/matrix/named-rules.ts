import { readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError, messageOf } from "../source/input-error.ts";
import { type JsonObject, stringAt } from "../source/json-value.ts";

const USER_ID = "[the user's Matrix ID]";

/**
 * Vectors from elsewhere may give `rules` as a name such as "default-v1.19", which stands for the
 * file `default-rules-v1.19.json` beside them. Returns the input with those rules filled in.
 */
export function withNamedRules(input: JsonObject, folder: string, where: string): JsonObject {
  const release = /^default-([\w.-]+)$/.exec(stringAt(input, "rules") ?? "")?.[1];
  if (release === undefined) return input;

  const file = join(folder, `default-rules-${release}.json`);
  const userId = stringAt(input, "context", "userId") ?? USER_ID;
  try {
    const text = readFileSync(file, "utf8");
    return {
      ...input,
      rules: JSON.parse(text, (_, value) => (value === USER_ID ? userId : value)),
    };
  } catch (error) {
    throw new InputError(`${where}: Cannot read the rules in ${file}: ${messageOf(error)}`);
  }
}
