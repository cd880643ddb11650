import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../source/package-info.ts";

export interface CodeDoc {
  /** The first paragraph, on one line. */
  summary: string;
  markdown: string;
}

/** The manual's section on each built-in diagnostic code, which ships with the package. */
export function readCodeDocs(): Map<string, CodeDoc> {
  const folder = join(packageRoot, "docs/diagnostics");
  const sections = readdirSync(folder).flatMap((name) =>
    readFileSync(join(folder, name), "utf8").replaceAll("\r", "").split(/^### /m).slice(1),
  );
  const docs = sections.map((section): [string, CodeDoc] => {
    const [code = "", ...paragraphs] = section.trim().split("\n\n");
    // Links into the manual lead nowhere outside it.
    const markdown = paragraphs.join("\n\n").replace(/\[([^\]]+)\]\(\.\.\/[^)]*\)/g, "$1");
    const [first = ""] = markdown.replace(/^A warning\.\s*/, "").split("\n\n");
    return [code, { summary: first.replaceAll("\n", " "), markdown }];
  });
  return new Map(docs);
}
