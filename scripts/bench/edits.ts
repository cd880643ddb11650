/** How long a running process takes from an edit that breaks a link to that link's diagnostic. */
import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { type Command, start } from "./measure.ts";

const PAUSE_MILLISECONDS = 1000;
let edits = 0;

function printed(server: ChildProcess, text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    let output = "";
    const listen = (chunk: Buffer): void => {
      output += chunk;
      if (output.includes(text)) resolve();
    };
    for (const stream of [server.stdout, server.stderr]) {
      stream?.removeAllListeners("data").on("data", listen);
    }
    server
      .removeAllListeners("exit")
      .once("exit", () => reject(new Error(`The server ended:\n${output}`)));
  });
}

async function timeEdits(
  server: ChildProcess,
  count: number,
  append: (text: string) => void,
): Promise<number[]> {
  const seconds: number[] = [];
  while (seconds.length < count) {
    await setTimeout(PAUSE_MILLISECONDS);
    const anchor = `edit-${++edits}-of-many`;
    const reported = printed(server, anchor);
    const began = performance.now();
    append(`\n[Edit](#${anchor})\n`);
    await reported;
    seconds.push((performance.now() - began) / 1000);
  }
  server.kill();
  await once(server, "exit");
  return seconds;
}

export async function devLatencies(dev: Command, page: string, count: number): Promise<number[]> {
  const server = start(dev, "pipe");
  await printed(server, "Serving at");
  return timeEdits(server, count, (text) => appendFileSync(page, text));
}

export async function editorLatencies(
  lsp: Command,
  page: string,
  count: number,
): Promise<number[]> {
  const server = start(lsp, "pipe");
  const send = (method: string, params: object, id?: number): void => {
    const body = JSON.stringify({ jsonrpc: "2.0", id, method, params });
    server.stdin?.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  };
  const uri = pathToFileURL(page).href;
  let text = readFileSync(page, "utf8");
  let version = 1;
  send("initialize", { capabilities: {} }, 1);
  send("textDocument/didOpen", { textDocument: { uri, version, text, languageId: "markdown" } });
  await printed(server, "publishDiagnostics");
  return timeEdits(server, count, (added) => {
    text += added;
    send("textDocument/didChange", {
      textDocument: { uri, version: ++version },
      contentChanges: [{ text }],
    });
  });
}
