/** What the version picker offers before it has read the latest release's list. */
import type { SiteSettings } from "../../spec/model.ts";
import type { Links } from "../urls/links.ts";
import type { Frame, NamedLink } from "./view-model.ts";

type Versions = Pick<SiteSettings, "releases" | "version">;

function latestOf({ version }: Versions, links: Links): string | undefined {
  const url = version?.latestUrl && links.written(version.latestUrl);
  return url ? url.replace(/\/?([?#].*)?$/, "/") : undefined;
}

/** Releases are published beside this site or, if it stands alone, beside the latest one. */
function folderOf(settings: Versions, links: Links): string {
  const { base } = links.address;
  const sibling = base === "/" ? (latestOf(settings, links) ?? base) : base;
  return sibling.replace(/(?<![/:])\/[^/]+\/$|^\/[^/]+\/$/, "/");
}

export function releaseLinks(settings: Versions, links: Links): NamedLink[] {
  const folder = folderOf(settings, links);
  return settings.releases.map(({ name }) => ({
    name,
    href:
      name === settings.version?.label
        ? links.address.base
        : `${folder}${encodeURIComponent(name)}/`,
  }));
}

export function versionPicker(
  settings: Versions,
  links: Links,
): Pick<Frame, "releases" | "releaseList"> {
  const latest = latestOf(settings, links);
  const hasList = settings.releases.length > 0;
  if (!latest && !hasList) return { releases: [] };

  const unstable = hasList ? [{ name: "unstable", date: "" }] : [];
  const named = releaseLinks({ ...settings, releases: [...unstable, ...settings.releases] }, links);
  const releases = latest ? [{ name: "Latest", href: latest }, ...named] : named;
  // A site at the root of its origin has no releases beside it, and it asks no other origin.
  if (links.address.base === "/") return { releases };
  const folder = folderOf(settings, links);
  const listFolder = latest ? new URL(latest, "https://own.invalid").pathname : `${folder}latest/`;
  return { releases, releaseList: { href: `${listFolder}versions.json`, folder } };
}
