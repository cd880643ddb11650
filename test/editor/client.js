import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { createMessageConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { cliCommand } from "../support/cli.js";

/** A small editor. In the text that it is given, `‸` marks the cursor. */
export async function startEditor(root, flags = []) {
  const [program, ...args] = cliCommand;
  const server = spawn(program, [...args, "lsp", "--stdio", "--no-cache", ...flags]);
  const connection = createMessageConnection(server.stdout, server.stdin);
  const uriOf = (path) => pathToFileURL(join(root, path)).href;
  const published = new Map();
  const versions = new Map();
  const messages = [];
  connection.onNotification("textDocument/publishDiagnostics", (params) =>
    published.set(params.uri, params),
  );
  connection.onNotification("window/showMessage", ({ message }) => messages.push(message));
  connection.listen();
  await connection.sendRequest("initialize", { rootUri: uriOf(""), capabilities: {} });

  async function write(path, marked = readFileSync(join(root, path), "utf8")) {
    const [uri, text] = [uriOf(path), marked.replace("‸", "")];
    const version = (versions.get(uri) ?? 0) + 1;
    versions.set(uri, version);
    const [method, params] =
      version === 1
        ? ["didOpen", { textDocument: { uri, version, text, languageId: "" } }]
        : ["didChange", { textDocument: { uri, version }, contentChanges: [{ text }] }];
    await connection.sendNotification(`textDocument/${method}`, params);
    await expect
      .poll(() => published.get(uri)?.version, { timeout: 60_000, interval: 5 })
      .toBe(version);
    const document = TextDocument.create(uri, "", version, text);
    const position = document.positionAt(Math.max(0, marked.indexOf("‸")));
    const ask = (what, more) =>
      connection.sendRequest(`textDocument/${what}`, { textDocument: { uri }, position, ...more });
    const edited = (edits) => TextDocument.applyEdits(document, edits);
    return { uri, ask, edited, textIn: (range) => document.getText(range) };
  }

  return {
    write,
    uriOf,
    messages,
    diagnostics: (path) => published.get(uriOf(path))?.diagnostics ?? [],
    close(path) {
      versions.delete(uriOf(path));
      published.delete(uriOf(path));
      return connection.sendNotification("textDocument/didClose", {
        textDocument: { uri: uriOf(path) },
      });
    },
    stop() {
      connection.dispose();
      server.kill();
    },
  };
}
