/**
 * What a page's tree holds besides standard mdast, GFM and definition lists (`defList`,
 * `defListTerm`, `defListDescription`). Reference links are already resolved to `link` and `image`
 * nodes. A `link` or `image` has its URL as written. Raw HTML stays in `html` nodes, not yet sanitised.
 */
import type { BlockContent, Literal, Node, Parent } from "mdast";
import type { SourceFile } from "../source/source-file.ts";
import type { EndpointBlock, SchemaBlock } from "./blocks/types.ts";
import type { Fence } from "./example.ts";

export interface Box extends Parent {
  type: "box";
  kind: "note" | "rationale" | "warning" | "tip" | "important" | "caution";
  children: BlockContent[];
}

/** The value is the whole label, such as `[Added in v1.2]`. */
export interface VersionNote extends Literal {
  type: "versionNote";
  kind: "added" | "changed";
}

export interface Endpoint extends Node {
  type: "endpoint";
  block: EndpointBlock;
}

export interface SchemaNode extends Node {
  type: "schema";
  block: SchemaBlock;
}

export interface Diagram extends Node {
  type: "diagram";
  /** Root-relative. */
  url: string;
  alt: string;
  /** In CSS pixels. */
  width?: number;
  height?: number;
}

/** Targets for links, where nothing is shown. */
export interface Anchors extends Node {
  type: "anchors";
  ids: string[];
}

/** Stands where a shortcode could not be carried out, so that the page shows the failure. */
export interface Failure extends Literal {
  type: "failure";
}

declare module "mdast" {
  interface BlockContentMap {
    box: Box;
    endpoint: Endpoint;
    schema: SchemaNode;
    diagram: Diagram;
    failure: Failure;
  }
  interface PhrasingContentMap {
    versionNote: VersionNote;
    failure: Failure;
  }
  interface RootContentMap {
    anchors: Anchors;
    box: Box;
    endpoint: Endpoint;
    schema: SchemaNode;
    diagram: Diagram;
    failure: Failure;
    versionNote: VersionNote;
  }
  interface Heading {
    id?: string;
    /** Former ids, which must lead here too. */
    aliases?: string[];
    classes?: string[];
    /** The plain text. */
    title?: string;
    /** The file that the heading is written in, which may be an included one. */
    file?: SourceFile;
    /** Set on the first heading of an included module. */
    module?: string;
  }
  interface Resource {
    /** The file that the link or image is written in, from which its path may start. */
    file?: SourceFile;
  }
  interface Html {
    file?: SourceFile;
  }
  interface Code {
    fence?: Fence;
  }
}
