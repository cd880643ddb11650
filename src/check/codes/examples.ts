import { type CodeInfo, error, warning } from "./code-info.ts";

export const exampleCodes: Record<string, CodeInfo> = {
  "json-syntax": error(
    'Correct it, or mark the fence {skip="reason"} if it is not meant to be JSON.',
  ),
  "trailing-comma": error('Remove the comma. "specproof check --fix" does that.'),
  "missing-comma": error("Add the comma."),
  "unquoted-key": error("Quote the key, or tag the fence json5."),
  "unquoted-value": warning("Put a string in double quotes, and a type in angle brackets."),
  "raw-newline": error("Keep the string on one line, with \\n for a line break."),
  "duplicate-key": error("Remove or rename one of the two."),
  "pasted-character": error("Retype it. Word processors and web pages bring in such characters."),
  "bad-attribute": error('Attributes follow the tag, as in ```json {schema="PATH" partial=true}.'),
  "unread-markup": warning("Correct it, or remove it if no other tool reads it."),
  "unknown-schema": error("Name a schema by its path from the root, or by its $id."),
  "unknown-endpoint": warning("Correct the request line, or describe that endpoint."),
  "unexpected-pass": error('Make the example fail in that way, or remove "fails".'),
  "wrong-type": error("Correct the example, or the schema if the example is right."),
  "wrong-value": error("Correct the example, or the schema if the example is right."),
  "missing-key": error('Add the key. In a fence, "..." shows that keys are left out.'),
  "misplaced-key": error("Move it to the level at which the schema declares it."),
  "schema-mismatch": error("Correct the example, or the schema if the example is right."),
  "unknown-key": warning("Correct the key, or declare it in the schema."),
  "needed-key": warning("Add the key, or correct the description."),
  "incomplete-example": warning(
    "Give those properties an example, or write an example for the whole.",
  ),
  "bad-format": error('Correct the value, or write a placeholder such as "<address>".'),
};
