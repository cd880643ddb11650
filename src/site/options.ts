import type { Preset } from "../preset.ts";
import type { CheckOptions } from "../project.ts";
import type { AddressOptions } from "./urls/address.ts";

export interface SpecproofOptions
  extends AddressOptions,
    Pick<CheckOptions, "reference" | "referenceTimeout"> {
  /** The specification's folder. The default is the Astro project's root. */
  root?: string;
  /** A preset, `plain`, `matrix`, or the path of a module. By default, the config or the sources decide. */
  preset?: Preset | string;
  /** Write the site even if the specification has errors. The build still fails. */
  keepGoing?: boolean;
  /** A file of accepted problems, as `specproof check --write-baseline` writes it. */
  baseline?: string;
  /** A config file to use in place of the root's `specproof.yaml`. */
  config?: string;
  /** `false` neither reads nor writes the cache. */
  cache?: boolean;
}

export function checkOptionsOf(options: SpecproofOptions): CheckOptions {
  const { preset, reference, referenceTimeout, cache, baseline, config } = options;
  return { preset, reference, referenceTimeout, cache, baseline, config, forSite: true };
}
