import { type CodeInfo, error, warning } from "./code-info.ts";

export const openApiCodes: Record<string, CodeInfo> = {
  "bad-openapi": error(
    "See the OpenAPI specification of the file's version for what belongs here.",
  ),
  "duplicate-operation": error("Rename or remove one of the two."),
  "missing-example": error("Give the path from the file that holds the externalValue."),
  "path-parameter": error('Each {name} in a path needs one required parameter with "in: path".'),
  "undeclared-name": warning("Correct the name, or declare what it names."),
  "unread-example": warning("Keep the example in a file of the specification to have it checked."),
  "unsupported-swagger": error("Convert the file to Swagger 2.0 or OpenAPI 3."),
};
