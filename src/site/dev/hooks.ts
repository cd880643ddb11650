import type { IncomingMessage, ServerResponse } from "node:http";
import { relative } from "node:path";
import { lookup } from "mrmime";
import { addRoutes, type Setup } from "../astro/setup.ts";
import { provideViews } from "../pages/view-model.ts";
import { decoded } from "../urls/links.ts";
import type { DevSession } from "./session.ts";
import { SourceWatcher } from "./watcher.ts";

type VitePlugin = Extract<
  NonNullable<Setup["config"]["vite"]["plugins"]>[number],
  { name: string }
>;

/** Answers a request for a file, and says whether it did. Astro answers those for pages. */
async function serveFile(session: DevSession, request: IncomingMessage, response: ServerResponse) {
  const snapshot = await session.snapshot();
  provideViews(snapshot.views);
  const { base } = session.address;
  const [url = ""] = (request.url ?? "").split("?");
  const path = decoded(url.startsWith(base) ? url.slice(base.length) : url.slice(1));
  const content = await snapshot.file(path);
  if (content === undefined) return false;
  const type = lookup(path) ?? "text/plain";
  response.setHeader("Content-Type", type.startsWith("text/") ? `${type}; charset=utf-8` : type);
  response.setHeader("Cache-Control", "no-store");
  response.end(content);
  return true;
}

function devPlugin(session: DevSession): VitePlugin {
  return {
    name: "specproof:dev",
    configureServer(server) {
      const watcher = new SourceWatcher(session.dependencies, async (path) => {
        console.log(`\nChanged: ${JSON.stringify(relative(session.root, path))}`);
        await session.recheck(path);
        server.ws.send({ type: "full-reload" });
        return session.dependencies;
      });
      server.httpServer?.once("close", () => watcher.close());
      server.middlewares.use((request, response, next) => {
        serveFile(session, request, response).then((isServed) => isServed || next(), next);
      });
    },
    // Astro also starts Vite to gather types, which needs no watcher.
    apply: (config) => !config.server?.middlewareMode,
  };
}

export function setUpDev(setup: Setup, session: DevSession): void {
  addRoutes(setup, false);
  setup.updateConfig({ ...session.address, vite: { plugins: [devPlugin(session)] } });
}
