import { expect, test } from "vitest";
import { configuredLinks } from "../../src/site/pages/navigation.ts";
import { releaseLinks } from "../../src/site/pages/releases.ts";
import { resolveAddress } from "../../src/site/urls/address.ts";
import { Links } from "../../src/site/urls/links.ts";

const linksAt = (base) => new Links({ pages: [], settings: {} }, { base });

test.each([
  [[{}], { site: undefined, base: "/" }],
  [[{ base: "v1" }], { site: undefined, base: "/v1/" }],
  [[{ site: "https://a.org/v1" }], { site: "https://a.org", base: "/v1/" }],
  [[{ site: "https://a.org/v1", base: "/" }], { site: "https://a.org", base: "/" }],
  [[{ site: "https://a.org" }, { base: "/b/" }], { site: "https://a.org", base: "/b/" }],
])("the address of %j", (choices, address) => {
  expect(resolveAddress(...choices)).toEqual(address);
});

test.each([
  ["/v2/", undefined, "/v1/"],
  ["/spec/v2/", "https://a.org/latest", "/spec/v1/"],
  ["/", "https://a.org/latest", "https://a.org/v1/"],
  ["/", "https://a.org/", "https://a.org/v1/"],
  ["/", undefined, "/v1/"],
])("under %s, with the latest release at %s, v1 is at %s", (base, latestUrl, href) => {
  const settings = {
    releases: [{ name: "v2" }, { name: "v1" }],
    version: { label: "v2", latestUrl },
  };
  expect(releaseLinks(settings, linksAt(base)).map((link) => link.href)).toEqual([base, href]);
});

test("a link in the config cannot run code", () => {
  const written = [
    { name: "Bad", url: " JavaScript:go()" },
    { name: "Own", url: "/about/" },
  ];
  expect(configuredLinks(written, linksAt("/v1/"))).toEqual([{ name: "Own", href: "/v1/about/" }]);
});
