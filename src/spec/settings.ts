import { posix } from "node:path";
import { findCheckout } from "../source/git-checkout.ts";
import type { JsonObject } from "../source/json-value.ts";
import { valueSpan } from "../source/origin.ts";
import { findHost } from "./links/repository-host.ts";
import type { SiteSettings } from "./model.ts";
import type { SpecSources } from "./preset.ts";

/** The config's keys that are site settings just as they are written. */
const SITE_KEYS = /^(title|description|copyright|site|base|editUrl|menu|footerLinks|collapsed)$/;

function publishLogo({ config, tree, assets, report }: SpecSources): string | undefined {
  if (config.logo === undefined) return undefined;
  if (!tree.isFile(config.logo) || !/\.(svg|png|webp|jpe?g|gif)$/i.test(config.logo)) {
    const message = `The logo "${config.logo}" is not an image in the specification.`;
    report({ code: "bad-config", span: valueSpan(config as JsonObject, "logo"), message });
    return undefined;
  }
  const published = `icons/${posix.basename(config.logo)}`;
  assets.set(published, config.logo);
  return published;
}

/** The config wins over what the preset finds, which wins over the defaults. */
export function resolveSettings(sources: SpecSources): SiteSettings {
  const { repository, version } = sources.config;
  const entries = Object.entries(sources.config).filter(([key]) => SITE_KEYS.test(key));
  const shared: Partial<SiteSettings> = Object.fromEntries(entries);
  const defaults = {
    title: "",
    menu: [],
    footerLinks: [],
    collapsed: false,
    releases: [],
    formats: new Map(),
  };
  const settings: SiteSettings = { ...defaults, ...sources.preset.settings?.(sources), ...shared };
  const isRepository = sources.files.kind === "repository";
  if ((repository !== undefined || isRepository) && shared.editUrl === undefined) {
    const checkout = isRepository ? findCheckout(sources.tree.root) : undefined;
    settings.editUrl = findHost(sources.config, checkout)?.editUrl;
  }
  if (version) settings.version = { status: "stable", ...version };
  settings.logo = publishLogo(sources) ?? settings.logo;
  return settings;
}
