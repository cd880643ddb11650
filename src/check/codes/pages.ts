import { type CodeInfo, error, warning } from "./code-info.ts";

export const pageCodes: Record<string, CodeInfo> = {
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
