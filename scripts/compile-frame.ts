/**
 * Compiles the Astro components, with the part of Astro that renders them, into dist/frame.js.
 * Otherwise each build would start Vite only to compile these same few files.
 */
import { readFile } from "node:fs/promises";
import { relative } from "node:path";
import { transform } from "@astrojs/compiler-rs";
import { build, type Metafile, type Plugin } from "esbuild";

const ENTRY = `
  export { experimental_AstroContainer as Container } from "astro/container";
  export { default as Document } from "./src/site/components/Document.astro";`;

const astroComponents: Plugin = {
  name: "astro-components",
  setup(bundler) {
    bundler.onLoad({ filter: /\.astro$/ }, async ({ path }) => {
      const { code, diagnostics } = transform(await readFile(path, "utf8"), {
        filename: relative(".", path),
        internalURL: "astro/compiler-runtime",
        compact: "jsx",
        resultScopedSlot: true,
        // Given a resolver, the compiler adds no metadata for islands, of which there are none.
        resolvePath: (specifier) => specifier,
      });
      const errors = diagnostics.filter(({ severity }) => severity === "error");
      return { contents: code, loader: "ts", errors: errors.map(({ text }) => ({ text })) };
    });
  },
};

export async function compileFrame(): Promise<Metafile> {
  const { metafile } = await build({
    stdin: { contents: ENTRY, resolveDir: "." },
    outfile: "dist/frame.js",
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    plugins: [astroComponents],
    metafile: true,
  });
  return metafile;
}
