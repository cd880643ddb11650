import { beforeAll, expect, test } from "vitest";
import { generatedFiles } from "../../src/check/generated-files.ts";
import { diff } from "../../src/diff/diff.ts";
import { Site } from "../../src/site/site.ts";
import { checkFiles, expectMarked } from "../support/checking.js";
import { checkCorpus } from "../support/corpus.js";
import { describeShared } from "../support/shared.js";
import { exportText, faultsOf } from "./support.js";

const page = (frontMatter, body) => `---\n${frontMatter}\n---\n\n${body}\n`;
const htmlOf = async (result, url) => (await Site.open(result, { base: "/" })).view(url).html;

test("an early release has its modules, definition ids and changelog", async () => {
  const result = await expectMarked({
    "config.toml":
      '[params.version]\nstatus = "stable"\nmajor = "1"\nminor = "4"\nrelease_date = "May 1, 2022"',
    "data/api/client-server/definitions/thing.yaml": "title: Thing\ntype: object",
    "content/client-server-api/_index.md": page("title: CS", "## Modules\n\n{{% cs-modules %}}"),
    "content/client-server-api/modules/a.md": page(
      "type: module\nweight: 20",
      '### Later\n\n[Up](#modules), [a thing](#thing) and [old](#a-namex-old).\n\n{{% definition path="api/client-server/definitions/thing" %}}',
    ),
    "content/client-server-api/modules/b.md": page(
      "type: module\nweight: 10",
      '### Sooner\n\n#### <a name="x"> Old',
    ),
    "content/changelog.md": page(
      "title: Changelog",
      '{{% changelog/changelog-changes %}}\n\n{{% changelog/changelog-rendered p="changelogs/v1.3.md" %}}',
    ),
    "changelogs/client_server/newsfragments/12.feature": "Add things.",
    "layouts/partials/changelogs/v1.3.md": "## v1.3",
  });
  expect(result.spec.pages.map(({ url }) => url).sort()).toEqual([
    "/",
    "/changelog/",
    "/client-server-api/",
  ]);
  expect(await htmlOf(result, "/client-server-api/")).toMatch(
    /Sooner.*id="a-namex-old".*Later.*id="thing"/s,
  );
  expect(await htmlOf(result, "/changelog/")).toMatch(
    /May 1, 2022.*id="api-changes".*id="client-server-api".*Add things.*issues\/12.*id="v13"/s,
  );
});

test("another Hugo site gets nothing of Matrix's", async () => {
  const result = await checkFiles({
    "hugo.toml": 'title = "Seeds"\n[params]\nversion = "2.0"',
    "content/changelog/v2.0.md": page("title: Two\nlayout: changelog\ndate: 2024-01-01", "News."),
    "changelogs/api/newsfragments/1.bugfix": "A fix.",
  });
  const { settings, pages } = result.spec;
  expect(result.diagnostics).toEqual([]);
  expect(settings).toMatchObject({ title: "Seeds", releases: [] });
  expect(settings.editUrl).toBeUndefined();
  expect(pages.map(({ url }) => url)).toEqual(["/", "/changelog/v2.0/"]);
  expect(await htmlOf(result, "/changelog/v2.0/")).not.toMatch(/matrix|Git commit/i);
  expect(generatedFiles(result, { base: "/" }).map(({ path }) => path)).not.toContain(
    "versions.json",
  );
});

describeShared("Matrix in Swagger 2.0", () => {
  const releases = {};
  beforeAll(async () => {
    for (const name of ["v1.1", "v1.7", "v1.8", "v1.19"]) {
      releases[name] = await checkCorpus(`matrix-spec-${name}`);
    }
  });

  test.each([
    ["v1.1", 203],
    ["v1.7", 218],
  ])("%s shows its %i operations, its modules and its changelog", (name, count) => {
    const { spec, diagnostics } = releases[name];
    const nodes = spec.pages.flatMap(({ tree }) => tree.children);
    const shown = nodes.filter(({ type }) => type === "endpoint").map(({ block }) => block.span);
    expect(new Set(shown).size).toBe(count);
    expect(nodes.filter(({ type }) => type === "failure")).toEqual([]);
    const anchorsAt = (url) => spec.pages.find((each) => each.url === url).anchors;
    expect(anchorsAt("/client-server-api/").has("push-notifications")).toBe(true);
    expect(anchorsAt("/changelog/").has("client-server-api")).toBe(true);
    expect(spec.pages.filter(({ url }) => /modules|fragments/.test(url))).toEqual([]);
    expect(diagnostics.filter(({ code }) => /shortcode|include|unresolved/.test(code))).toEqual([]);
  });

  test("the export of a Swagger release is valid wherever its source is", () => {
    const result = releases["v1.7"];
    const faults = result.spec.apis.flatMap((api) => faultsOf(exportText(result, api)));
    expect(faults.filter((fault) => !/responses [34]xx$/.test(fault))).toEqual([]);
  });

  test("diff sees through the change to OpenAPI 3", () => {
    const changes = diff(releases["v1.7"], releases["v1.8"], []).filter(
      ({ area }) => area === "api",
    );
    expect(
      changes.filter(({ code }) => /^(endpoint|body)-|server-removed|not-compared/.test(code)),
    ).toEqual([]);
  });

  test("diff works from v1.1 to v1.19", () => {
    const changes = diff(releases["v1.1"], releases["v1.19"], []);
    const added = changes
      .filter(({ code }) => code === "endpoint-added")
      .map(({ subject }) => subject);
    expect(added).toContain("GET /_matrix/client/v1/media/config");
    expect(added).not.toContain("GET /_matrix/client/v3/sync");
    expect(changes.filter(({ code }) => code === "not-compared")).toEqual([]);
  });
});
