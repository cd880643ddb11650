import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { runWorkflow } from "../init/workflow.js";
import { makeFolder, repository, writeFiles } from "../support/cli.js";
import { commitAll, copyOfCheckout, nodes, projectWith, shell, userEnv } from "./support.js";

const SPECPROOF = "node_modules/.bin/specproof";
const pinned = nodes[1].env;
const projects = {};
let tarball;

beforeAll(() => {
  const checkout = copyOfCheckout();
  tarball = join(checkout, shell("npm pack", checkout).trim().split("\n").at(-1));
  projects["a tarball"] = projectWith(tarball);
  projects["a git URL"] = projectWith(`git+${pathToFileURL(checkout)}`);
}, 900_000);

describe.each(["a tarball", "a git URL"])("installed from %s", (source) => {
  test.each(nodes)("init and build work on Node $version", ({ version, env }) => {
    const project = projects[source];
    const [spec, site] = [`spec-${version}`, `site-${version}`];
    const output = shell(
      `${SPECPROOF} init ${spec} && ${SPECPROOF} build ${spec} --out ${site}`,
      project,
      env,
    );
    expect(output).toContain("0 errors, 0 warnings");
    expect(readFileSync(join(project, site, "notes/index.html"), "utf8")).toContain(
      "Store a note.",
    );
    for (const path of ["pagefind/pagefind.js", "notes-api/api.json", "vectors.jsonl"]) {
      expect(existsSync(join(project, site, path)), path).toBe(true);
    }
    for (const path of [".gitignore", ".github/workflows/specproof.yml"]) {
      expect(existsSync(join(project, spec, path)), path).toBe(true);
    }
  });

  test("it holds only what it needs", () => {
    const installed = join(projects[source], "node_modules/specproof");
    const needed =
      /^(adapters|bin|dist|docs|src|templates|node_modules|config\.schema\.json|package\.json|LICENSE|README\.md)$/;
    expect(readdirSync(installed).filter((name) => !needed.test(name))).toEqual([]);
    for (const tool of ["node", "vitest", "matrix-js-sdk", "playwright-core"]) {
      expect(existsSync(join(installed, "..", tool)), tool).toBe(false);
    }
  });
});

test.each(nodes)("the exports load on Node $version", ({ env }) => {
  const project = projects["a tarball"];
  writeFiles(project, {
    "exports.js": `
      import { createRequire } from "node:module";
      import main, { check } from "specproof";
      import integration from "specproof/astro";
      import { evaluatePushRules } from "specproof/reference";
      const { examples } = await check("node_modules/specproof/templates/starter");
      const { notify } = evaluatePushRules({}, {}, { userId: "@alice:example.org" });
      const { title } = createRequire(import.meta.url)("specproof/config.schema.json");
      console.log(main().name, integration().name, examples.size > 0, notify, title);`,
  });
  expect(shell("node exports.js", project, env)).toBe(
    "specproof specproof true false specproof.yaml\n",
  );
});

test.each(["nodenext", "preserve"])(
  "the types compile in a strict project with module %s",
  (module) => {
    const project = projects["a tarball"];
    cpSync(join(repository, "test/package/consumer.ts"), join(project, "consumer.ts"));
    cpSync(join(repository, "test/fixtures/released/consumer.ts"), join(project, "released.ts"));
    const tsc = join(repository, "node_modules/typescript/bin/tsc");
    // Astro's own declarations need tools that it does not install, so only ours and the consumer's count.
    const output = shell(
      `node "${tsc}" --noEmit --strict --module ${module} --listFiles consumer.ts released.ts || true`,
      project,
      pinned,
    );
    expect(output).toContain("specproof/dist/types/index.d.ts");
    expect(
      output.match(/^(error|(consumer|released)\.ts\(|node_modules\/specproof\/).*/gm),
    ).toBeNull();
  },
);

test("check and diff write nothing to a read-only root", () => {
  const [project, root] = [projects["a tarball"], makeFolder()];
  shell(`${SPECPROOF} init "${root}" && chmod -R a-w "${root}"`, project);
  // The superuser could write regardless, so the listing is compared too.
  const before = readdirSync(root, { recursive: true });
  try {
    expect(shell(`${SPECPROOF} check "${root}"`, project)).toContain("0 errors, 0 warnings");
    expect(shell(`${SPECPROOF} diff "${root}" "${root}"`, project)).toBe("");
    expect(readdirSync(root, { recursive: true })).toEqual(before);
  } finally {
    shell(`chmod -R u+w "${root}"`, project);
  }
});

test("the example with its own preset builds against the installed package", () => {
  const example = join(projects["a tarball"], "parcels");
  const filter = (path) => !/parcels[/\\](node_modules|dist|\.astro)/.test(path);
  cpSync(join(repository, "examples/parcels"), example, { recursive: true, filter });
  expect(shell("../node_modules/.bin/astro build", example, pinned)).toContain("3 executed");
  expect(existsSync(join(example, "dist/index.html"))).toBe(true);
});

test.each(nodes)(
  "a preset in TypeScript gets its playground on Node $version",
  ({ version, env }) => {
    const project = projects["a tarball"];
    const example = `json-patch-${version}`;
    const library = "node_modules/fast-json-patch";
    cpSync(join(repository, "examples/json-patch"), join(project, example), { recursive: true });
    cpSync(join(repository, library), join(project, example, library), { recursive: true });
    const command = `../${SPECPROOF} build --preset preset.ts`;
    expect(shell(command, join(project, example), env)).not.toContain("No playground");
    expect(readFileSync(join(project, example, "site/index.html"), "utf8")).toContain("Try it");
  },
);

test("the workflow's scripts install specproof, summarise a change and build the site", () => {
  const spec = makeFolder();
  shell(`${SPECPROOF} init "${spec}"`, projects["a tarball"]);
  commitAll(spec);
  const path = "api/notes/definitions/note.yaml";
  writeFiles(spec, { [path]: readFileSync(join(spec, path), "utf8").replace("500", "100") });
  commitAll(spec);
  const { status, output, summary, site } = runWorkflow(
    spec,
    { SPECPROOF_SOURCE: tarball },
    userEnv,
  );
  expect(status, output).toBe(0);
  expect(summary).toContain("request body `text` changed `maxLength` from `500` to `100`");
  expect(existsSync(join(site, "index.html"))).toBe(true);
});
