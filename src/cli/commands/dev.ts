import { resolve } from "node:path";
import { enterWorkspace } from "../../site/astro/workspace.ts";
import { DevSession } from "../../site/dev/session.ts";
import { siteIntegration } from "../../site/integration.ts";
import { resolveAddress } from "../../site/urls/address.ts";
import { InputError } from "../../source/input-error.ts";
import { parseArguments } from "../arguments.ts";
import { CODE_OPTIONS, CODE_USAGE, codeOptions } from "../code-options.ts";

export const usage = `Usage: specproof dev [ROOT] [OPTIONS]

Serves the website of the specification in ROOT (default: the current folder). Each change to a
source file is checked, and the page reloads.

  --port NUMBER    The port to try first (default: 4321)
  --host ADDRESS   The address to listen on (default: localhost)
  --base PATH      Serve under this path, such as /v1.2/
  --config FILE    Use this config in place of ROOT/specproof.yaml
  --baseline FILE  Accept the problems that FILE lists
  --no-cache       Neither read nor write the cache

${CODE_USAGE}`;

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InputError(`--port takes a number from 0 to 65535, not "${text}".`);
}

export async function main(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(
    args,
    {
      port: { type: "string", default: "4321" },
      host: { type: "string", default: "localhost" },
      base: { type: "string" },
      config: { type: "string" },
      baseline: { type: "string" },
      "no-cache": { type: "boolean" },
      ...CODE_OPTIONS,
    },
    1,
  );
  const { host, base } = values;
  const port = parsePort(values.port);
  const address = resolveAddress({ base });
  // Made absolute now, because Astro runs in a folder of its own.
  const root = resolve(positionals[0] ?? ".");
  const baseline = values.baseline && resolve(values.baseline);
  const config = values.config && resolve(values.config);
  const session = await DevSession.start(
    { root, config, baseline, cache: !values["no-cache"], ...codeOptions(values) },
    address,
  );

  const workspace = enterWorkspace();
  const astro = await import("astro");
  const integrations = [siteIntegration({}, session)];
  const server = await astro.dev({ ...workspace, server: { host, port }, integrations });
  const shownHost = host.includes(":") ? `[${host}]` : host;
  console.log(`\nServing at http://${shownHost}:${server.address.port}${address.base}`);
  return 0;
}
