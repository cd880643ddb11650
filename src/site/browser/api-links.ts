import { deepLinkKeys } from "../../spec/api-pages/deep-link-keys.ts";
import type { DeepLinkTable } from "../files/deep-links.ts";
import { ASSET_FOLDER } from "../files/example-data.ts";
import { setUpEmbeds } from "./api-embeds.ts";
import { targetOf } from "./dom.ts";
import { setUpTabs } from "./tabs.ts";

function decodedAnchor(): string {
  try {
    return decodeURIComponent(location.hash.slice(1));
  } catch {
    return location.hash.slice(1);
  }
}

/** Follows an anchor that the page lacks, if it is one that Redoc or Swagger UI would have given. */
async function followDeepLink(): Promise<void> {
  const { api, base = "/" } = document.body.dataset;
  const anchor = decodedAnchor();
  if (anchor === "" || targetOf(location.hash)) return;
  if (!api && !anchor.includes("/")) return;
  const response = await fetch(`${base}${ASSET_FOLDER}/deep-links.json`);
  if (!response.ok || anchor !== decodedAnchor()) return;
  const tables: DeepLinkTable[] = await response.json();
  const here = location.pathname.slice(base.length).replace(/index\.html$/, "");
  const own = tables.filter(({ pages }) => pages.includes(here));
  const keys = deepLinkKeys(anchor);
  const found = [...own, ...tables].flatMap(({ links }) => keys.flatMap((key) => links[key] ?? []));
  if (found[0] !== undefined) location.replace(base + found[0]);
}

export function setUpApiPages(): void {
  // The page is usable where it is, if the table cannot be had.
  const follow = () => void followDeepLink().catch(() => {});
  follow();
  addEventListener("hashchange", follow);
  if (!document.body.dataset.api) return;
  setUpTabs();
  setUpEmbeds();
}
