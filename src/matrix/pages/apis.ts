import type { JsonObject } from "../../source/json-value.ts";
import type { Spec } from "../../spec/model.ts";
import type { Api } from "../../spec/openapi/model.ts";
import type { SpecBuilder, SpecPreset } from "../../spec/preset.ts";
import { slug } from "../../spec/slug.ts";
import { isReleaseUpTo } from "./early-releases.ts";

const SERVERS: JsonObject[] = [
  { url: "https://matrix.org" },
  {
    url: "https://{homeserver_address}",
    variables: {
      homeserver_address: {
        default: "matrix-client.matrix.org",
        description: "The base URL for your homeserver",
      },
    },
  },
];

const TITLES = new Map([
  ["application-service", "Application Service"],
  ["client-server", "Client-Server"],
  ["identity", "Identity Service"],
  ["push-gateway", "Push Gateway"],
  ["server-server", "Server-Server"],
]);

/** Nothing for an API that is not one of Matrix's. */
export function describeMatrixApi(
  { name }: Api,
  { settings }: Spec,
): ReturnType<SpecPreset["describeApi"]> | undefined {
  const title = TITLES.get(name);
  if (title === undefined) return undefined;
  const info = { title: `Matrix ${title} API`, version: settings.version?.label ?? "unstable" };
  return {
    path: `${slug(title)}-api/api.json`,
    header: { info, servers: SERVERS },
    isInlined: true,
  };
}

/** Up to v1.10, the ids of an endpoint's tables were made from its path alone. */
export function tablePrefix(path: string, builder: SpecBuilder): string | undefined {
  return isReleaseUpTo("v1.10", builder) ? slug(path) : undefined;
}
