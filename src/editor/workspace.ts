/** The open documents, the specifications that they belong to, and what the editor has been told. */
import { relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { PublishDiagnosticsParams } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { CheckResult } from "../check/results.ts";
import type { CheckOptions } from "../project.ts";
import { normalise } from "../source/encoding.ts";
import { SourceFile } from "../source/source-file.ts";
import type { CheckedFile } from "./cursor.ts";
import { toEditorDiagnostic } from "./diagnostics.ts";
import { LiveCheck } from "./live-check.ts";
import { isInside, realPath, rootOf } from "./roots.ts";

export interface Client {
  publish(params: PublishDiagnosticsParams): void;
  warn(message: string): void;
  checked(): void;
}

const IS_SOURCE = /\.(md|markdown|ya?ml|json|toml)$/i;
const IS_NOISE = /[/\\](\.git|node_modules)[/\\]/;

function fileOf(uri: string): string | undefined {
  try {
    return realPath(fileURLToPath(uri));
  } catch {
    // It is no file of this machine.
    return undefined;
  }
}

const pathIn = (root: string, file: string): string => relative(root, file).replaceAll(sep, "/");

export class Workspace {
  /** The folders that the editor has open. */
  folders: string[] = [];
  readonly #options: CheckOptions;
  readonly #client: Client;
  /** By absolute path. */
  readonly #open = new Map<string, TextDocument>();
  /** By root. */
  readonly #checks = new Map<string, LiveCheck>();
  /** For each root, the diagnostics last sent for each file, as JSON. */
  readonly #published = new Map<string, Map<string, string>>();
  /** Open documents that have changed since their diagnostics were sent. */
  readonly #edited = new Set<string>();

  constructor(options: CheckOptions, client: Client) {
    this.#options = options;
    this.#client = client;
  }

  edit(document: TextDocument): void {
    const file = fileOf(document.uri);
    if (!file || !IS_SOURCE.test(file) || IS_NOISE.test(file)) return;
    this.#open.set(file, document);
    this.#edited.add(file);
    this.#checkOf(file);
    this.notice([document.uri]);
  }

  close(uri: string): void {
    if (this.#open.delete(fileOf(uri) ?? "")) this.notice([uri]);
  }

  /** Checks again whatever these files may be a part of. */
  notice(uris: string[]): void {
    const files = uris.filter((uri) => !IS_NOISE.test(uri)).flatMap((uri) => fileOf(uri) ?? []);
    for (const [root, check] of this.#checks) {
      if (files.some((file) => isInside(root, file) || check.runsCodeIn(file))) check.schedule();
    }
  }

  /** Nothing for a document that is not open, or that no check has been able to read. */
  async checkedFile(uri: string): Promise<CheckedFile | undefined> {
    const absolute = fileOf(uri) ?? "";
    if (!this.#open.has(absolute)) return undefined;
    const check = this.#checkOf(absolute);
    const result = await check.current();
    const text = normalise(this.#open.get(absolute)?.getText() ?? "");
    const file = new SourceFile(pathIn(check.root, absolute), text);
    const uriOf = (path: string): string => this.#uriOf(resolve(check.root, path));
    return result && { result, file, uriOf, bindings: check.bindings };
  }

  /** Binds an open document's examples as they would be with another text. */
  bindAs(uri: string, text: string): void {
    const file = fileOf(uri) ?? "";
    const check = this.#checkOf(file);
    check.bindAs(pathIn(check.root, file), text);
  }

  #rootOf(file: string): string {
    return rootOf(file, this.folders.map(realPath));
  }

  /** An open document keeps the spelling that the editor gave it. */
  #uriOf(file: string): string {
    const folder = this.folders.find((each) => isInside(realPath(each), file));
    const spelt = folder ? resolve(folder, relative(realPath(folder), file)) : file;
    return this.#open.get(file)?.uri ?? pathToFileURL(spelt).href;
  }

  #checkOf(file: string): LiveCheck {
    const root = this.#rootOf(file);
    const check =
      this.#checks.get(root) ??
      new LiveCheck(root, this.#options, {
        unsaved: () => this.#unsavedIn(root),
        onResult: (result) => this.#publish(root, result),
        onFailure: (message) => this.#client.warn(`specproof: ${message}`),
      });
    this.#checks.set(root, check);
    return check;
  }

  #unsavedIn(root: string): Map<string, string> {
    const inside = [...this.#open].filter(([file]) => isInside(root, file));
    return new Map(inside.map(([file, open]) => [pathIn(root, file), normalise(open.getText())]));
  }

  #publish(root: string, { diagnostics }: CheckResult): void {
    const uriOf = (path: string): string => this.#uriOf(resolve(root, path));
    const before = this.#published.get(root) ?? new Map<string, string>();
    const after = new Map<string, string>();
    const edited = [...this.#edited].filter((file) => this.#rootOf(file) === root);
    const reported = diagnostics.map(({ file }) => resolve(root, file));
    for (const file of new Set([...edited, ...reported, ...before.keys()])) {
      // A specification within this one is checked by itself.
      if (isInside(root, file) && this.#rootOf(file) !== root) continue;
      const path = pathIn(root, file);
      const own = diagnostics.filter((diagnostic) => diagnostic.file === path);
      const list = own.map((diagnostic) => toEditorDiagnostic(diagnostic, uriOf));
      const text = JSON.stringify(list);
      if (list.length > 0) after.set(file, text);
      if (!this.#edited.delete(file) && before.get(file) === text) continue;
      const version = this.#open.get(file)?.version;
      this.#client.publish({ uri: this.#uriOf(file), version, diagnostics: list });
    }
    this.#published.set(root, after);
    this.#client.checked();
  }
}
