/** Makes a Matrix checkout several times its size, from copies that no cache can mistake for one another. */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";

const APIS = /\b(application-service|client-server|identity|push-gateway|server-server)(?=["/])/g;

function distinct(text: string, copy: number): string {
  return text
    .replace(/\.$/gm, ` (copy ${copy}).`)
    .replace(/\bexample\.(org|com)\b/g, `example${copy}.$1`);
}

function copyPage(path: string, text: string, copy: number): [string, string] {
  const linked = text
    .replace(
      /cs-module name="([^"]*)" filename="/g,
      `include name="$1" path="copy${copy}/client-server-api/modules/`,
    )
    .replace(/rver-fragment name="/g, `include path="copy${copy}/rooms/fragments/`)
    .replace(/(event|desired_example_name|group_name)="m\./g, `$1="c${copy}.m.`)
    .replace(/\{\{% (http-api|definition) .*/g, (tag) => tag.replace(APIS, `$1-${copy}`));
  return [path.replace("content/", `content/copy${copy}/`), linked];
}

function copyData(path: string, text: string, copy: number): [string, string] {
  const renamed = (reference: string): string =>
    reference
      .replace(APIS, `$1-${copy}`)
      .replace(/(?<=event-schemas\/(schema|examples)\/)m\./, `c${copy}.m.`);
  return [renamed(path), text.replace(/\$ref.*/g, renamed)];
}

export function enlarge(root: string, times: number): void {
  const entries = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const paths = entries.map((entry) =>
    relative(root, join(entry.parentPath, entry.name)).replaceAll(sep, "/"),
  );
  for (const path of paths.filter((candidate) => /^(content|data)\//.test(candidate))) {
    const text = readFileSync(join(root, path), "utf8");
    for (let copy = 2; copy <= times; copy++) {
      const [target, copied] = (path.startsWith("content/") ? copyPage : copyData)(
        path,
        text,
        copy,
      );
      // The few shared files, such as the core event schemas, stay single.
      if (target === path) continue;
      mkdirSync(dirname(join(root, target)), { recursive: true });
      writeFileSync(join(root, target), distinct(copied, copy));
    }
  }
}
