import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { beforeAll, expect, test } from "vitest";
import { describeShared, sharedPath } from "../support/shared.js";
import { matrixSite } from "../support/shared-site.js";
import { articleOf, build, deadLinks, filesIn } from "./support.js";

/** The client-server page of v1.19, as Hugo builds it. */
const HUGO_GZIPPED_BYTES = 377_000;

describeShared("the site of Matrix v1.19", () => {
  let site;
  beforeAll(async () => {
    site = await matrixSite();
  });

  test("has every page, id, field, phrase and file of the Hugo site", () => {
    const expected = ["site-v1.19.json", "openapi-v1.19"].map((name) =>
      sharedPath("expected", name),
    );
    const command = [sharedPath("tools/site-parity"), site.out, ...expected];
    const parity = spawnSync("python3", command, { encoding: "utf8" });
    expect(parity.stdout).not.toContain("differs");
    expect(parity.stdout).toContain("pages 44/44");
    expect(parity.status).toBe(0);
  });

  test("marks the mistakes that the release ships, and fails", () => {
    expect(site.status).toBe(1);
    expect(site.html("client-server-api")).toContain('data-status="failed"');
  });

  test("keeps the longest page smaller than Hugo's", () => {
    expect(gzipSync(site.html("client-server-api")).length).toBeLessThan(HUGO_GZIPPED_BYTES);
  });

  test("has no dead link, but for those that the check reports", () => {
    const unreported = deadLinks(site.out, "/v1.19/").filter(
      (link) => !site.stdout.includes(link.split(/#| -> \/v1\.19/).at(-1)),
    );
    expect(unreported).toEqual([]);
  });

  test("gives each module a page of its own, which names the whole page as canonical", () => {
    const html = site.html("client-server-api/push-notifications");
    expect(html).toContain('id="push-rules"');
    expect(html).not.toContain('id="post_matrixclientv3createroom"');
    expect(html).toContain(
      'rel="canonical" href="https://spec.matrix.org/v1.19/client-server-api/"',
    );
  });

  test("renders mathematics, and loads its styles only where there is some", () => {
    const mathIn = (url) => [...new Set(site.html(url).match(/assets\/math-|class="katex"/g))];
    expect(mathIn("olm-megolm/olm")).toEqual(["assets/math-", 'class="katex"']);
    expect(mathIn("client-server-api")).toEqual([]);
  });
});

describeShared("the site of Matrix v1.8", () => {
  const root = sharedPath("corpus/matrix-spec-v1.8");
  const read = (path) => readFileSync(join(root, path), "utf8");
  let site;
  beforeAll(() => {
    site = build(root, ["--keep-going"]);
  });

  test("shows each operation of each file that a page asks for", () => {
    const sources = filesIn(join(root, "content")).map((path) => read(`content/${path}`));
    const calls = [...sources.join("\n").matchAll(/http-api\s+spec="([^"]+)"\s+api="([^"]+)"/g)];
    const operations = calls.flatMap(
      ([, spec, api]) =>
        read(`data/api/${spec}/${api}.yaml`).match(/^ {4}(get|put|post|delete):/gm) ?? [],
    );
    const pages = filesIn(site.out).filter((path) => /^[^/]+\/index\.html$/.test(path));
    const shown = pages.flatMap((path) => site.read(path).match(/class="example curl"/g) ?? []);
    expect(operations.length).toBeGreaterThan(150);
    expect(shown.length).toBe(operations.length);
  });

  test("leaves no shortcode unhandled", () => {
    const pages = filesIn(site.out).filter((path) => path.endsWith(".html"));
    const hasLeftover = (path) =>
      /\{\{(%|&#x3C;|&lt;)|class="failure"/.test(articleOf(site.read(path)));
    expect(pages.length).toBeGreaterThan(20);
    expect(pages.filter(hasLeftover)).toEqual([]);
  });
});
