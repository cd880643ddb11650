import { type CodeInfo, error, warning } from "./code-info.ts";

export const schemaCodes: Record<string, CodeInfo> = {
  "yaml-syntax": error("Check the indentation, quotes and commas on this line and the one above."),
  "yaml-number": warning("Put it in quotes to keep it as text, or write the number plainly."),
  "bad-schema": error("Validators ignore or refuse a malformed keyword, so it constrains nothing."),
  "unknown-keyword": error('Correct it, or start it with "x-" if it is an extension.'),
  "misplaced-keyword": error("Move it to the schema that it is meant for."),
  "ignored-keyword": warning("It constrains nothing where it stands. Move it, or take it out."),
  "foreign-keyword": warning("specproof applies it, but other tools may ignore or refuse it."),
  "unknown-dialect": warning("Name draft 4, 6, 7, 2019-09 or 2020-12, or a dialect of OpenAPI."),
  "contradictory-schema": error(
    'A value must fit every member of "allOf": none overrides another.',
  ),
  "wrong-direction": warning("Take the key out of this example, or correct the schema."),
  "undeclared-required": error('Declare the property, or take it out of "required".'),
  "unresolved-ref": error("A $ref is relative to the file that holds it."),
  "ref-cycle": error(
    "Break the loop. A schema may refer to itself only from a property or an item.",
  ),
};
