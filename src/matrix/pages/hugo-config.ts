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
import { sideTable } from "../../source/side-table.ts";
import type { SourceTree } from "../../source/source-tree.ts";
import type { Link, SiteSettings, Spec } from "../../spec/model.ts";
import type { SpecSources } from "../../spec/preset.ts";
import { findReleases } from "./releases.ts";
import { readToml } from "./toml.ts";

type Sources = Pick<SpecSources, "tree" | "report">;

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

const configs = sideTable<SourceTree, { config?: JsonObject }>();

export function hugoConfig(sources: Sources): JsonObject | undefined {
  const known = configs.get(sources.tree) ?? { config: readToml(CONFIG_PATHS, sources) };
  configs.set(sources.tree, known);
  return known.config;
}

const isMatrixCheckout = (tree: SourceTree): boolean => tree.isFolder("data/api/client-server");

/** A Hugo site that does not keep its releases as Matrix does means other things by its files. */
export function isOtherHugoSite(sources: Sources): boolean {
  const config = hugoConfig(sources);
  const hasStatus = valueAt(config, "params", "version", "status") !== undefined;
  return config !== undefined && !hasStatus && !isMatrixCheckout(sources.tree);
}

export function matrixSettings(sources: SpecSources): Partial<SiteSettings> {
  const found = {
    releases: isOtherHugoSite(sources) ? [] : findReleases(sources),
    formats: formatsOf(sources),
    logo: publishIcon(["logo.svg"], sources),
    favicon: publishIcon(["favicon.svg", "favicon.ico"], sources),
  };
  const config = hugoConfig(sources);
  if (!config) return found;
  const params = objectAt(config, "params");
  const language = objectAt(config, "languages", "en");
  const repository = stringAt(params, "github_repo") ?? usualRepository(sources.tree);
  const branch = stringAt(params, "github_branch") ?? "main";
  return {
    ...found,
    ...addressOf(stringAt(config, "baseURL")),
    title: stringAt(config, "title") ?? stringAt(language, "title") ?? "",
    description: stringAt(language, "params", "description") ?? stringAt(language, "description"),
    copyright: stringAt(params, "copyright"),
    ...(repository && { editUrl: `${repository}/edit/${branch}/` }),
    menu: linksOf([...listAt(config, "menus", "main"), ...listAt(config, "menu", "main")]),
    footerLinks: linksOf(
      ["bottom", "user", "developer"].flatMap((group) => listAt(params, "links", group)),
    ),
    collapsed: valueAt(params, "ui", "rendered_data_collapsed") === true,
    version: versionOf(params),
  };
}

function usualRepository(tree: SourceTree): string | undefined {
  return isMatrixCheckout(tree) ? SPEC_REPOSITORY : undefined;
}

/** The repository that release tags and pull requests are in, if it is known. */
export function repositoryOf({ settings, tree }: Pick<Spec, "settings" | "tree">) {
  return settings.editUrl?.match(/^(.*)\/edit\/[^/]+\/$/)?.[1] ?? usualRepository(tree);
}
