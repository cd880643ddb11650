import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import { lookup } from "mrmime";

/** The policy that the Matrix specification is served under. */
const POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "script-src 'self' 'unsafe-eval'",
  "img-src 'self' data:",
  "font-src 'self' data:",
].join("; ");

/** Serves a built site on loopback, under `base`. */
export async function serve(folder, base) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const path = decodeURIComponent(pathname).replace(/\/$/, "/index.html");
    const file = join(folder, path.slice(base.length));
    const content = path.startsWith(base) && (await readFile(file).catch(() => undefined));
    response.writeHead(content ? 200 : 404, {
      "Content-Security-Policy": POLICY,
      "Content-Type": lookup(path) ?? "application/octet-stream",
      "X-Content-Type-Options": "nosniff",
    });
    response.end(content || "");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}${base}`, close: () => server.close() };
}
