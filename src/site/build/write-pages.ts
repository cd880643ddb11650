/** Writes the pages for the command line, from the components that `npm run compile` has compiled. */
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import type { experimental_AstroContainer as AstroContainer } from "astro/container";
import { packageRoot } from "../../source/package-info.ts";
import type { View } from "../pages/view-model.ts";
import { NOT_FOUND, type SiteBuild } from "./site-build.ts";

interface CompiledFrame {
  Container: typeof AstroContainer;
  Document: Parameters<AstroContainer["renderToResponse"]>[0];
}

export async function writePages({ views: source, staging }: SiteBuild): Promise<void> {
  const module = pathToFileURL(join(packageRoot, "dist/frame.js"));
  const { Container, Document }: CompiledFrame = await import(module.href);
  const container = await Container.create();
  const write = async (path: string, view: View): Promise<void> => {
    const options = { props: { source, view }, partial: false };
    const response = await container.renderToResponse(Document, options);
    staging.write(path, new Uint8Array(await response.arrayBuffer()));
    // Lets Pagefind, which is still at work, be fed.
    await setImmediate();
  };
  for (const url of source.urls()) {
    const view = source.view(url);
    if (view) await write(`${url.slice(1)}index.html`, view);
  }
  await write(NOT_FOUND, source.notFound());
}
