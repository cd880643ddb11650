/** Starts `specproof lsp` for each folder of the workspace. All else happens in the server. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { commands, type ExtensionContext, type WorkspaceFolder, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { type Settings, serverCommand } from "./command.ts";

const CONFIG_NAMES = ["specproof.yaml", "specproof.yml"];

let clients: LanguageClient[] = [];
/** Restarts wait for each other, so that no server is started twice or left behind. */
let pending = Promise.resolve();

export function activate({ subscriptions }: ExtensionContext): Promise<void> {
  subscriptions.push(
    commands.registerCommand("specproof.restart", restart),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("specproof")) void restart();
    }),
  );
  return restart();
}

export function deactivate(): Promise<void> {
  pending = pending.then(stopAll);
  return pending;
}

function restart(): Promise<void> {
  pending = pending.then(stopAll).then(startAll);
  return pending;
}

async function stopAll(): Promise<void> {
  await Promise.allSettled(clients.map((client) => client.dispose()));
  clients = [];
}

async function startAll(): Promise<void> {
  const folders = workspace.isTrusted ? (workspace.workspaceFolders ?? []) : [];
  clients = folders.flatMap((folder) => clientFor(folder) ?? []);
  // A client that fails to start tells the user itself.
  await Promise.allSettled(clients.map((client) => client.start()));
}

function clientFor(folder: WorkspaceFolder): LanguageClient | undefined {
  const configuration = workspace.getConfiguration("specproof", folder.uri);
  if (folder.uri.scheme !== "file" || !configuration.get("enable", true)) return undefined;
  const settings: Settings = {
    path: configuration.get("path", ""),
    preset: configuration.get("preset", ""),
    reference: configuration.get("reference", ""),
    arguments: configuration.get("arguments", []),
  };
  const cwd = folder.uri.fsPath;
  const command = serverCommand(cwd, settings);
  if (!command) {
    reportMissing(folder, settings);
    return undefined;
  }
  const pattern = {
    baseUri: folder.uri.toString(),
    pattern: "**/*.{md,markdown,yaml,yml,json,toml}",
  };
  return new LanguageClient(
    "specproof",
    `specproof (${folder.name})`,
    { ...command, options: { cwd } },
    { workspaceFolder: folder, documentSelector: [{ scheme: "file", pattern }] },
  );
}

/** Most folders that hold Markdown have nothing to do with specproof, and get no message. */
function reportMissing({ name, uri }: WorkspaceFolder, { path }: Settings): void {
  if (path) {
    void window.showErrorMessage(`The setting "specproof.path" names ${path}, which is not there.`);
  } else if (CONFIG_NAMES.some((file) => existsSync(join(uri.fsPath, file)))) {
    void window.showWarningMessage(
      `specproof is not installed for ${name}. Install it, and run "specproof: Restart".`,
    );
  }
}
