import { realpathSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { TextStore } from "../../src/source/text-store.ts";
import { makeFolder, writeFiles } from "../support/cli.js";

afterEach(() => vi.useRealTimers());

function storeWithFile() {
  const folder = realpathSync(makeFolder({ "a.md": "One" }));
  const store = new TextStore();
  const path = join(folder, "a.md");
  return { folder, path, read: () => store.get("a.md", path)?.file };
}

test("a file that was saved a moment ago is read again, since it may change unseen", () => {
  const { path, read } = storeWithFile();
  vi.setSystemTime(statSync(path).ctimeMs + 100);
  expect(read()).not.toBe(read());
});

test("an older file is kept until it changes, even if its size and date stay", () => {
  const { folder, path, read } = storeWithFile();
  utimesSync(path, 1000, 1000);
  vi.setSystemTime(Date.now() + 60_000);
  expect(read()).toBe(read());
  const { ctimeMs } = statSync(path);
  while (statSync(path).ctimeMs === ctimeMs) {
    writeFiles(folder, { "a.md": "Two" });
    utimesSync(path, 1000, 1000);
  }
  expect(read().text).toBe("Two");
});
