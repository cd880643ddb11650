import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { makeFolder, repository } from "../support/cli.js";
import { copyOfCheckout, shell, userEnv } from "./support.js";

const library = createRequire(join(repository, "package.json")).resolve(
  "vscode-languageserver/node",
);

/** A language server that notes how it was started, once a client has greeted it. */
const SERVER = `#!/usr/bin/env node
const connection = require(${JSON.stringify(library)}).createConnection();
connection.onInitialized(() => {
  require("node:fs").writeFileSync("started.json", JSON.stringify(process.argv.slice(1)));
});
connection.listen();
`;
const PACKAGED = "node_modules/specproof/bin/specproof.js";

let extension;
let listing;

beforeAll(() => {
  extension = join(copyOfCheckout(), "editors/vscode");
  const env = { ...userEnv, PATH: process.env.PATH };
  listing = shell("npm ci && npm run package", extension, env);
}, 900_000);

const folderWith = (files) => realpathSync(makeFolder(files));

/** The messages that the extension shows, and for each folder what it starts there. */
function open(folders, { isTrusted, path = [] } = {}) {
  const workspace = { bundle: join(extension, "dist/extension.js"), folders, isTrusted };
  const host = [join(extension, "test/host.cjs"), JSON.stringify(workspace)];
  const env = { ...userEnv, PATH: [...path, userEnv.PATH].join(delimiter) };
  const messages = JSON.parse(execFileSync(process.execPath, host, { env, encoding: "utf8" }));
  const started = folders
    .map((folder) => join(folder.path, "started.json"))
    .map((file) => (existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined));
  return { messages, started };
}

test("it packs to a .vsix that holds the bundle and no sources", () => {
  expect(listing).toContain("Packaged: specproof.vsix");
  const archive = readFileSync(join(extension, "specproof.vsix"), "latin1");
  expect(archive).toContain("extension/dist/extension.js");
  expect(archive).not.toMatch(/extension\/(src|test|node_modules)\//);
});

test("each folder gets its own copy, with its own settings", () => {
  const first = folderWith({ [PACKAGED]: SERVER });
  const second = folderWith({ [PACKAGED]: SERVER, "spec/README.md": "" });
  const settings = { preset: "my preset.ts", reference: "python3 r.py", arguments: ["--no-cache"] };
  const options = ["--preset", "my preset.ts", "--reference", "python3 r.py", "--no-cache"];
  expect(open([{ path: first }, { path: join(second, "spec"), settings }])).toEqual({
    messages: [],
    started: [
      [join(first, PACKAGED), "lsp", "--stdio"],
      [join(second, PACKAGED), "lsp", "--stdio", ...options],
    ],
  });
});

test("a setting comes before the folder's copy, and the PATH after it", () => {
  const tools = folderWith({ specproof: SERVER });
  chmodSync(join(tools, "specproof"), 0o755);
  const named = folderWith({ [PACKAGED]: SERVER, "other.js": SERVER });
  const own = folderWith({ [PACKAGED]: SERVER });
  const folders = [
    { path: named, settings: { path: "other.js" } },
    { path: own },
    { path: folderWith() },
  ];
  expect(open(folders, { path: [tools] }).started.map(([program]) => program)).toEqual([
    join(named, "other.js"),
    join(own, PACKAGED),
    join(tools, "specproof"),
  ]);
});

test("nothing starts in a workspace that is not trusted, or a folder that is switched off", () => {
  const path = folderWith({ [PACKAGED]: SERVER });
  expect(open([{ path }], { isTrusted: false }).started).toEqual([undefined]);
  expect(open([{ path, settings: { enable: false } }]).started).toEqual([undefined]);
});

test("a missing program is reported only where it is wanted", () => {
  const folders = [
    { path: folderWith() },
    { path: folderWith({ "specproof.yaml": "" }) },
    { path: folderWith(), settings: { path: "gone" } },
  ];
  expect(open(folders).messages).toEqual([
    'specproof is not installed for folder 1. Install it, and run "specproof: Restart".',
    'The setting "specproof.path" names gone, which is not there.',
  ]);
});
