import type { Severity } from "./results.ts";

export interface CodeInfo {
  /** The default, which the config may change. */
  severity: Severity;
  /** What to do about it, unless the problem has a better hint. */
  hint: string;
}

export const error = (hint: string): CodeInfo => ({ severity: "error", hint });
export const warning = (hint: string): CodeInfo => ({ severity: "warning", hint });

/** Each has a section in docs/diagnostics.md. */
export const baseCodes: Record<string, CodeInfo> = {
  encoding: error("Save the file as UTF-8."),
  "outside-root": error(
    "Copy the file into the specification, and refer to it by a relative path.",
  ),
  "limit-exceeded": error("Split or simplify this input."),
  "bad-config": error("config.schema.json in the specproof package describes every setting."),
  "stale-baseline": warning("Remove the entry, or write the baseline again with --write-baseline."),

  "yaml-syntax": error("Check the indentation, quotes and commas on this line and the one above."),
  "yaml-number": warning("Put it in quotes to keep it as text, or write the number plainly."),
  "json-syntax": error(
    'Correct it, or mark the fence {skip="reason"} if it is not meant to be JSON.',
  ),
  "trailing-comma": error('Remove the comma. "specproof check --fix" does that.'),
  "missing-comma": error("Add the comma."),
  "unquoted-key": error("Quote the key, or tag the fence json5."),
  "raw-newline": error("Keep the string on one line, with \\n for a line break."),
  "duplicate-key": error("Remove or rename one of the two."),
  "pasted-character": error("Retype it. Word processors and web pages bring in such characters."),

  "bad-attribute": error('Attributes follow the tag, as in ```json {schema="PATH" partial=true}.'),
  "unknown-name": error('Name a fence with {id="NAME"}, and refer to it as "@NAME".'),
  "unknown-runner": error('"specproof run --help" lists the runners.'),
  "unknown-schema": error("Name a schema by its path, without the extension."),
  "run-rejected": error(
    'Correct the input, or mark it {fails="run-rejected"} if it is meant to be refused.',
  ),
  "output-mismatch": error("Correct the expected output, or the input that should give it."),
  "unexpected-pass": error('Make the example fail in that way, or remove "fails".'),

  "wrong-type": error("Correct the example, or the schema if the example is right."),
  "wrong-value": error("Correct the example, or the schema if the example is right."),
  "missing-key": error('Add the key. In a fence, "..." shows that keys are left out.'),
  "misplaced-key": error("Move it to the level at which the schema declares it."),
  "schema-mismatch": error("Correct the example, or the schema if the example is right."),
  "unknown-key": warning("Correct the key, or declare it in the schema."),
  "incomplete-example": warning(
    "Give those properties an example, or write an example for the whole.",
  ),
  "bad-format": error("Correct the value, or write a <placeholder>."),

  "bad-schema": error("Validators ignore or refuse a malformed keyword, so it constrains nothing."),
  "unknown-keyword": error('Correct it, or start it with "x-" if it is an extension.'),
  "misplaced-keyword": error("Move it to the schema that it is meant for."),
  "undeclared-required": error('Declare the property, or take it out of "required".'),
  "unresolved-ref": error("A $ref is relative to the file that holds it."),
  "ref-cycle": error(
    "Break the loop. A schema may refer to itself only from a property or an item.",
  ),
  "bad-openapi": error("See the OpenAPI 3.1 specification for what belongs here."),
  "duplicate-operation": error("Rename or remove one of the two."),
  "path-parameter": error('Each {name} in a path needs one required parameter with "in: path".'),
  "unsupported-swagger": error("Convert the files to OpenAPI 3.1."),

  "broken-link": error("Correct the address."),
  "broken-anchor": error(
    'Correct the link. A renamed heading keeps its old id with {aliases="old-id"}.',
  ),
  "missing-image": error("Correct the path, or add the image."),
  "duplicate-id": warning("Give one of the two an id of its own."),
  "unknown-shortcode": error("To show a shortcode as text, write it as {{%/* name */%}}."),
  "bad-shortcode": error('A shortcode is written {{% name argument="value" %}}.'),
  "missing-include": error("Correct the name, or add the file."),
  "include-cycle": error("Remove one of the includes in the loop."),
};
