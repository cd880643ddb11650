import type { Page } from "../model.ts";

/** Where a link without a scheme leads. */
export type Destination =
  | { kind: "page"; page: Page }
  /** `path` is in the site. With a `source`, the file is published only because of such a link. */
  | { kind: "file"; path: string; source?: string }
  | { kind: "host"; url: string }
  /** To something that exists, but can be shown neither here nor on a host. */
  | { kind: "unpublished" }
  /** To a path on some other website, which only its owner could check. */
  | { kind: "foreign" }
  /** `path` is in the site if it starts with a slash, and otherwise from the root. */
  | { kind: "missing"; path: string };
