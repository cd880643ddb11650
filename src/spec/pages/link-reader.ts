import type { Definition, Image, ImageReference, Link, LinkReference, Nodes, Root } from "mdast";
import type { Span } from "../../source/source-file.ts";
import { type Context, dialectIn, spanOfNode } from "./context.ts";

type Written = Link | Image | LinkReference | ImageReference;

function findDefinitions(node: Nodes, found: Map<string, Definition>): Map<string, Definition> {
  if (node.type === "definition" && !found.has(node.identifier)) found.set(node.identifier, node);
  if (node.type !== "paragraph" && node.hasActive && "children" in node) {
    for (const child of node.children) findDefinitions(child, found);
  }
  return found;
}

/** Notes the links and images of one file, and resolves its references. */
export class LinkReader {
  readonly #context: Context;
  readonly #definitions: Map<string, Definition>;
  readonly #used = new Set<Definition | undefined>();

  constructor(tree: Root, context: Context) {
    this.#context = context;
    this.#definitions = findDefinitions(tree, new Map());
  }

  read(node: Written): Link | Image {
    const target = "url" in node ? node : this.#definitions.get(node.identifier);
    const { url = "", title } = target ?? {};
    if (target?.type === "definition") this.#used.add(target);
    const written = this.#context.source.text.slice(...(node.range ?? [0, 0]));
    const span = this.#spanOfUrl(target ?? node, url);
    if (node.type === "image" || node.type === "imageReference") {
      this.#context.links.push({ url, span, isImage: true });
      return { type: "image", url, title, alt: node.alt, file: span.file };
    }
    // A bare address in a sentence is mentioned, not linked to. A badge is often given an empty link.
    const isMeant = /^[[<]/.test(written) && !(url === "" && written.startsWith("[!["));
    const text = /^\[(.*?)\](?:[([]|$)/s.exec(written)?.[1];
    if (isMeant) this.#context.links.push({ url, span, isImage: false, text });
    return { type: "link", url, title, children: node.children, file: span.file };
  }

  /** On GitHub nobody sees a definition that is not used. Some are comments, such as `[//]: #`. */
  finish(): void {
    if (dialectIn(this.#context) === "github") return;
    for (const definition of this.#definitions.values()) {
      const { url } = definition;
      if (this.#used.has(definition) || url === "" || url === "#") continue;
      this.#context.links.push({ url, span: this.#spanOfUrl(definition, url), isImage: false });
    }
  }

  #spanOfUrl(node: Written | Definition, url: string): Span {
    const [start, end] = node.range ?? [0, 0];
    const { source } = this.#context;
    const at = url === "" ? -1 : source.text.slice(start, end).lastIndexOf(url);
    if (at === -1) return spanOfNode(node, this.#context);
    return source.spanOf(start + at, start + at + url.length);
  }
}
