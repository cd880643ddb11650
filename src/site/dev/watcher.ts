import { basename, relative, sep } from "node:path";
import { watch } from "chokidar";
import { messageOf } from "../../source/input-error.ts";
import type { Spec } from "../../spec/model.ts";
import { SOURCE_FOLDERS } from "../build/out-folder.ts";

/** An editor may write a file in several steps. */
const SETTLE_MILLISECONDS = 15;

const EDITOR_FILE = /^\.#|^\.git$|~$|\.sw[a-z]$|^4913$/;

/** Calls `onChange` after each change to a source file, and never while an earlier call is running. */
export function watchSources(
  { tree: { root }, layout }: Spec,
  onChange: (path: string) => Promise<void>,
) {
  const presetFolders = layout.schemaFolders.map((folder) => folder.split("/")[0]);
  const folders = new Set([...SOURCE_FOLDERS, ...presetFolders]);
  const isIgnored = (path: string) => {
    const [top = "", ...rest] = relative(root, path).split(sep);
    if (EDITOR_FILE.test(basename(path))) return true;
    const isSourceFile = rest.length === 0 && /\.(ya?ml|toml|json|md)$/.test(top);
    return top !== "" && !isSourceFile && !folders.has(top);
  };
  const watcher = watch(root, {
    ignored: isIgnored,
    ignoreInitial: true,
    followSymlinks: false,
    atomic: false,
  });

  let changed: string | undefined;
  let timer: NodeJS.Timeout | undefined;
  let running = Promise.resolve();
  const run = async () => {
    const path = changed;
    changed = undefined;
    if (path !== undefined) await onChange(path);
  };
  watcher.on("all", (_, path) => {
    changed = relative(root, path);
    clearTimeout(timer);
    timer = setTimeout(() => {
      running = running.then(run);
    }, SETTLE_MILLISECONDS);
  });
  watcher.on("error", (error) => console.error(`specproof: ${messageOf(error)}`));
  return watcher;
}
