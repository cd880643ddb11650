import type { DeepLinks } from "./deep-links.ts";

/** What a page that was generated from OpenAPI or schema files has besides a written page. */
export interface ApiPage {
  /** A `group` only leads to the pages under it. */
  kind: "overview" | "group" | "endpoints" | "schemas";
  /** Shared by all the pages of one API. */
  deepLinks: DeepLinks;
}

declare module "mdast" {
  interface Heading {
    /** An HTTP method, or `hook`, to show before the heading's entry in the menu. */
    badge?: string;
  }
}

declare module "../model.ts" {
  interface Page {
    api?: ApiPage;
  }
}
