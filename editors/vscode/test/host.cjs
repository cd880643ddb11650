// Stands in for VS Code: activates the bundle on the workspace that the argument describes, shuts it
// down again, and prints the messages that it showed.
const Module = require("node:module");
const { pathToFileURL } = require("node:url");

const { bundle, folders, isTrusted = true } = JSON.parse(process.argv[2]);
const messages = [];

/** Has `known` as its members. Any other member can be called, extended or looked into. */
function anything(known = {}) {
  return new Proxy(function stub() {}, {
    get(target, key) {
      if (key in known) return known[key];
      if (key === "prototype") return target.prototype;
      return key === "then" || typeof key === "symbol" ? undefined : anything();
    },
    apply: () => anything(),
  });
}

const show = async (message) => void messages.push(message);

const vscode = anything({
  version: "1.91.0",
  EventEmitter: class {
    event = anything();
    fire() {}
    dispose() {}
  },
  env: { appName: "stub", language: "en" },
  window: anything({
    showErrorMessage: show,
    showWarningMessage: show,
    visibleTextEditors: [],
    tabGroups: anything({ all: [] }),
  }),
  workspace: anything({
    isTrusted,
    textDocuments: [],
    workspaceFolders: folders.map(({ path, settings = {} }, index) => ({
      name: `folder ${index}`,
      uri: { scheme: "file", fsPath: path, settings, toString: () => pathToFileURL(path).href },
    })),
    getConfiguration: (_, uri) => ({ get: (key, fallback) => uri?.settings[key] ?? fallback }),
  }),
});

const load = Module._load;
Module._load = (name, ...rest) => (name === "vscode" ? vscode : load(name, ...rest));

async function main() {
  const { activate, deactivate } = require(bundle);
  await activate({ subscriptions: [] });
  await deactivate();
  console.log(JSON.stringify(messages));
}

main();
