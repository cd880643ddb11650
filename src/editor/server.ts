/** The language server: wiring between the protocol and the features. */
import { fileURLToPath } from "node:url";
import {
  type ClientCapabilities,
  CodeActionKind,
  CodeLensRefreshRequest,
  createConnection,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  type Position,
  type ServerCapabilities,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { CheckOptions } from "../project.ts";
import { packageVersion } from "../source/package-info.ts";
import { withoutHalfTyped } from "./completion/half-typed.ts";
import { complete } from "./completion/index.ts";
import { type Cursor, cursorAt } from "./cursor.ts";
import { findDefinition } from "./definition.ts";
import { hover } from "./hover.ts";
import { quickFixes } from "./quick-fixes.ts";
import { statusLenses } from "./status.ts";
import { Workspace } from "./workspace.ts";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ['"', "{", "#", "@", "/"] },
  hoverProvider: true,
  definitionProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  codeLensProvider: { resolveProvider: false },
};

const START: Position = { line: 0, character: 0 };

function foldersOf({ workspaceFolders, rootUri }: InitializeParams): string[] {
  const uris = workspaceFolders?.map(({ uri }) => uri) ?? [rootUri ?? ""];
  return uris.filter((uri) => uri.startsWith("file:")).map((uri) => fileURLToPath(uri));
}

export function startServer(options: CheckOptions): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  let client: ClientCapabilities = {};
  const workspace = new Workspace(options, {
    publish: (params) => void connection.sendDiagnostics(params),
    warn: (message) => void connection.sendNotification("window/showMessage", { type: 2, message }),
    checked() {
      if (!client.workspace?.codeLens?.refreshSupport) return;
      connection.sendRequest(CodeLensRefreshRequest.type).catch(() => {});
    },
  });

  /** Answers from a check of the text as it is now. */
  async function answer<Result>(
    { textDocument, position = START }: { textDocument: { uri: string }; position?: Position },
    feature: (cursor: Cursor) => Result | undefined,
  ): Promise<Result | null> {
    const checked = await workspace.checkedFile(textDocument.uri);
    return (checked && feature(cursorAt(checked, position))) ?? null;
  }

  connection.onInitialize((params) => {
    client = params.capabilities;
    workspace.folders = foldersOf(params);
    return {
      capabilities: CAPABILITIES,
      serverInfo: { name: "specproof", version: packageVersion() },
    };
  });
  connection.onInitialized(() => {
    if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    const watchers = [{ globPattern: "**/*" }];
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers })
      .catch(() => {});
  });
  documents.onDidChangeContent(({ document }) => workspace.edit(document));
  documents.onDidSave(({ document }) => workspace.notice([document.uri]));
  documents.onDidClose(({ document }) => workspace.close(document.uri));
  connection.onDidChangeWatchedFiles(({ changes }) =>
    workspace.notice(changes.map(({ uri }) => uri)),
  );
  connection.onCompletion(async (params) => {
    const items = await answer(params, complete);
    const readable = items?.length === 0 ? await answer(params, withoutHalfTyped) : null;
    if (readable === null) return items;
    workspace.bindAs(params.textDocument.uri, readable);
    return answer(params, complete);
  });
  connection.onHover((params) => answer(params, hover));
  connection.onDefinition((params) => answer(params, findDefinition));
  connection.onCodeAction((params) => answer(params, (cursor) => quickFixes(cursor, params.range)));
  connection.onCodeLens((params) => answer(params, statusLenses));
  documents.listen(connection);
  connection.listen();
}
