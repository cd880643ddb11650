/** A wrong call or unreadable input. Its message is all that the user sees; the exit status is 2. */
export class InputError extends Error {
  override name = "InputError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
