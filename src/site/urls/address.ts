import { InputError } from "../../source/input-error.ts";
import type { Address } from "../../spec/model.ts";

export interface AddressOptions {
  /** Where the site will be served, such as `https://spec.example.org`. */
  site?: string;
  /** The path that it will be served under. The default is the path of `site`. */
  base?: string;
}

function parseSite(site: string): URL {
  const url = URL.canParse(site) ? new URL(site) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !url.search && !url.hash) return url;
  throw new InputError(`The site must be a URL such as https://spec.example.org, not "${site}".`);
}

function parseBase(base: string): string {
  const segments = base.split("/").filter(Boolean);
  if (/[?#\\]|:\/\//.test(base) || segments.some((segment) => /^(\.|%2e){1,2}$/i.test(segment))) {
    throw new InputError(`The base must be a path such as /v1.2/, not "${base}".`);
  }
  return new URL(["", ...segments, ""].join("/"), "https://base.invalid").pathname;
}

/** Takes each part from the first of `choices` to give it. */
export function resolveAddress(...choices: AddressOptions[]): Address {
  let site: string | undefined;
  let base: string | undefined;
  for (const choice of choices) {
    const url = choice.site === undefined ? undefined : parseSite(choice.site);
    site ??= url?.origin;
    base ??= choice.base ?? (url?.pathname === "/" ? undefined : url?.pathname);
  }
  return { site, base: parseBase(base ?? "/") };
}
