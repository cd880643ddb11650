/** What the playground offers, and what it fills in where the site has no example to start from. */
import type { Catalogue } from "../../site/playground/catalogue.ts";
import { carryOver, derive } from "./carry-over.ts";
import { clientEntries } from "./clients.ts";
import { roomEntries } from "./rooms.ts";
import { serverEntries } from "./servers.ts";

export const catalogue: Catalogue = {
  entries: { ...serverEntries, ...roomEntries, ...clientEntries },
  derive,
  carryOver,
};
