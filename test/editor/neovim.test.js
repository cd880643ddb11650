import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fence, USER_SCHEMA } from "../support/checking.js";
import { cliCommand, makeFolder, repository } from "../support/cli.js";

const isMissing = spawnSync("nvim", ["--version"]).error !== undefined && !process.env.CI;
if (isMissing) console.warn("skipped, because nvim is not on the PATH: the test in a real editor");

test.skipIf(isMissing)("Neovim marks, mends, completes and explains an unsaved example", () => {
  const cwd = makeFolder({
    "content/_index.md": fence('json {schema="api/user"}', '{"name": 7}'),
    "api/user.yaml": USER_SCHEMA,
  });
  const home = makeFolder();
  const env = {
    ...process.env,
    HOME: home,
    SEEN: join(home, "seen.json"),
    SERVER: JSON.stringify([...cliCommand, "lsp", "--stdio"]),
  };
  const script = join(repository, "test/editor/neovim.lua");
  spawnSync("nvim", ["--headless", "--clean", "-n", "-S", script], { cwd, env, timeout: 150_000 });
  expect(JSON.parse(readFileSync(env.SEEN, "utf8"))).toEqual({
    opened: ["7"],
    unsaved: ['"admn"', '"adress"'],
    fixed: '{"name": "Zoë 😀", "role": "admin", "address": {"city": "A"}}',
    hover: expect.stringContaining("What to call them."),
    completion: ["age", "extras"],
    definition: "api/user.yaml",
    status: "validated against api/user",
  });
});
