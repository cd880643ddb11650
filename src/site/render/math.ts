import { createRequire } from "node:module";
import { join } from "node:path";
import type { Element } from "hast";
import { messageOf } from "../../source/input-error.ts";
import { packageRoot } from "../../source/package-info.ts";
import { h } from "./h.ts";
import { trustedHtml } from "./html.ts";

const require = createRequire(join(packageRoot, "package.json"));

export function renderMath(source: string, display: boolean): Element {
  // Most specifications have no mathematics, so KaTeX is loaded at the first formula.
  const katex: typeof import("katex").default = require("katex");
  try {
    const html = katex.renderToString(source, {
      displayMode: display,
      strict: "ignore",
      trust: false,
      maxSize: 50,
    });
    const properties = display ? { className: "math display", tabIndex: 0 } : { className: "math" };
    return h("span", properties, trustedHtml(html));
  } catch (error) {
    return h("code.failure", { title: messageOf(error) }, source);
  }
}
