/** The settings that a Matrix checkout keeps for Hugo. */
import {
  asText,
  isObject,
  type Json,
  type JsonObject,
  listAt,
  objectAt,
  objectEntries,
  stringAt,
  valueAt,
} from "../../source/json-value.ts";
import type { Link, SiteSettings } from "../../spec/model.ts";
import type { SpecSources } from "../../spec/preset.ts";
import { findReleases } from "./releases.ts";
import { readToml } from "./toml.ts";

const CONFIG_PATHS = [
  "config/_default/hugo.toml",
  "config/_default/config.toml",
  "hugo.toml",
  "config.toml",
];
const SPEC_REPOSITORY = "https://github.com/matrix-org/matrix-spec";

function linksOf(entries: Json[]): Link[] {
  return entries
    .filter(isObject)
    .sort((left, right) => Number(asText(left.weight)) - Number(asText(right.weight)))
    .flatMap(({ name, url }) =>
      typeof name === "string" && typeof url === "string" ? [{ name, url }] : [],
    );
}

function versionOf(params: JsonObject | undefined): SiteSettings["version"] {
  const version = objectAt(params, "version");
  if (!version) return undefined;
  const written = process.env.HUGO_PARAMS_VERSION_STATUS ?? version.status;
  const status = written === "stable" || written === "historical" ? written : "unstable";
  const isNumbered = status !== "unstable" && version.major !== undefined;
  const label = isNumbered ? `v${asText(version.major)}.${asText(version.minor)}` : "unstable";
  return { label, status, latestUrl: stringAt(version, "current_version_url") };
}

function addressOf(baseUrl = ""): Pick<SiteSettings, "site" | "base"> {
  const [, site, path = ""] = /^(https?:\/\/[^/]+)?(.*)$/s.exec(baseUrl) ?? [];
  return { site, base: `/${path}/`.replace(/\/+/g, "/") };
}

function formatsOf({ data, layout }: SpecSources): SiteSettings["formats"] {
  const path =
    data.find(`${layout.dataPrefix}string-formats`) ??
    data.find(`${layout.dataPrefix}custom-formats`);
  const entries = objectEntries(path && data.raw(path)).map(
    ([format, { title, url }]): [string, Link] => {
      const address = typeof url === "string" ? url : "";
      return [
        format,
        {
          name: asText(title ?? format),
          url: /^(https?:|\/)/.test(address) ? address : `/${address}`,
        },
      ];
    },
  );
  return new Map(entries);
}

function publishIcon(names: string[], { tree, assets }: SpecSources): string | undefined {
  const published = names
    .map((name) => `icons/${name}`)
    .filter((path) => tree.isFile(`assets/${path}`));
  for (const path of published) assets.set(path, `assets/${path}`);
  return published[0];
}

export function matrixSettings(sources: SpecSources): Partial<SiteSettings> {
  const found = {
    releases: findReleases(sources),
    formats: formatsOf(sources),
    logo: publishIcon(["logo.svg"], sources),
    favicon: publishIcon(["favicon.svg", "favicon.ico"], sources),
  };
  const config = readToml(CONFIG_PATHS, sources);
  if (!config) return found;
  const params = objectAt(config, "params");
  const language = objectAt(config, "languages", "en");
  const repository = stringAt(params, "github_repo") ?? SPEC_REPOSITORY;
  return {
    ...found,
    ...addressOf(stringAt(config, "baseURL")),
    title: stringAt(config, "title") ?? stringAt(language, "title") ?? "",
    description: stringAt(language, "params", "description") ?? stringAt(language, "description"),
    copyright: stringAt(params, "copyright"),
    editUrl: `${repository}/edit/${stringAt(params, "github_branch") ?? "main"}/`,
    menu: linksOf([...listAt(config, "menus", "main"), ...listAt(config, "menu", "main")]),
    footerLinks: linksOf(
      ["bottom", "user", "developer"].flatMap((group) => listAt(params, "links", group)),
    ),
    collapsed: valueAt(params, "ui", "rendered_data_collapsed") === true,
    version: versionOf(params),
  };
}

/** The repository that release tags and pull requests are in. */
export function repositoryOf({ editUrl }: SiteSettings): string {
  return editUrl?.match(/^(.*)\/edit\/[^/]+\/$/)?.[1] ?? SPEC_REPOSITORY;
}
