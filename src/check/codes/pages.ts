import { type CodeInfo, error, warning } from "./code-info.ts";

export const pageCodes: Record<string, CodeInfo> = {
  "broken-link": error("Correct the address."),
  "broken-anchor": error(
    'Correct the link. A renamed heading keeps its old id with {aliases="old-id"}.',
  ),
  "missing-image": error("Correct the path, or add the image."),
  "unchecked-link": warning("Write the whole address, with https:// and the host."),
  "link-mismatch": warning("Correct the link's text or its target."),
  "bad-front-matter": warning("Correct it, or remove it."),
  "unclosed-markup": warning("Close it where it should end."),
  "swallowed-fence": warning("Give the fence lines of its own, with a blank line before it."),
  "unused-pattern": warning(
    "Correct it, or remove it. A pattern starts at the root, and ** stands for any folders.",
  ),
  "unread-file": warning('To do without them, write exclude: ["**/*.mdx"] in specproof.yaml.'),
  "duplicate-id": warning("Give one of the two an id of its own."),
  "unknown-shortcode": error("To show a shortcode as text, write it as {{%/* name */%}}."),
  "bad-shortcode": error('A shortcode is written {{% name argument="value" %}}.'),
  "missing-include": error("Correct the name, or add the file."),
  "include-cycle": error("Remove one of the includes in the loop."),
};
