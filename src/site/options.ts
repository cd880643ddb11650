import type { Preset } from "../preset.ts";
import type { AddressOptions } from "./urls/address.ts";

export interface SpecproofOptions extends AddressOptions {
  /** The specification's folder. The default is the Astro project's root. */
  root?: string;
  /** The formats, cues and runners of a protocol. The default is Matrix. */
  preset?: Preset;
  /** Write the site even if the specification has errors. The build still fails. */
  keepGoing?: boolean;
  /** A file of accepted problems, as `specproof check --write-baseline` writes it. */
  baseline?: string;
  /** A config file to use in place of the root's `specproof.yaml`. */
  config?: string;
  /** `false` neither reads nor writes the cache. */
  cache?: boolean;
}
