import type { JsonPath } from "../source/json-value.ts";

export function decodeUri(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Reads a JSON Pointer, with or without its `#`. */
export function parsePointer(pointer: string): string[] {
  const parts = pointer.replace(/^#/, "").split("/").slice(1);
  return parts.map((part) => decodeUri(part).replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** Writes a pointer with its `#`, or nothing for the empty path. */
export function formatPointer(path: JsonPath): string {
  const parts = path.map((part) => part.replaceAll("~", "~0").replaceAll("/", "~1"));
  return path.length === 0 ? "" : `#/${parts.join("/")}`;
}

/** A path as an author would say it: `content.body`, `users[0]`, `content["m.mentions"]`. */
export function describePath(path: JsonPath): string {
  const parts = path.map((part, index) => {
    if (/^\d+$/.test(part)) return `[${part}]`;
    if (path.length > 1 && !/^[\w-]+$/.test(part)) return `[${JSON.stringify(part)}]`;
    return index === 0 ? part : `.${part}`;
  });
  return parts.join("");
}
