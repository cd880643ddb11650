import { type CodeInfo, error } from "./code-info.ts";

export const openApiCodes: Record<string, CodeInfo> = {
  "bad-openapi": error("See the OpenAPI 3.1 specification for what belongs here."),
  "duplicate-operation": error("Rename or remove one of the two."),
  "path-parameter": error('Each {name} in a path needs one required parameter with "in: path".'),
  "unsupported-swagger": error("Convert the files to OpenAPI 3.1."),
};
