import { quote, RejectedInput } from "../../reference/json.ts";
import { isUserId } from "../../reference/rooms/identifiers.ts";

/** Where the users who are written by name alone live. */
export const HOME_SERVER = "example.org";

export function userIdOf(word: string): string {
  const userId = /^[a-z][\w-]*$/i.test(word) ? `@${word.toLowerCase()}:${HOME_SERVER}` : word;
  if (isUserId(userId)) return userId;
  throw new RejectedInput(
    `${quote(word)} is not a user. Write a name such as bob, or an ID such as @bob:example.com.`,
  );
}
