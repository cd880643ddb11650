/** Reads the anchors that Redoc and Swagger UI give. The browser runs this too. */

/** Each tool has its own rule for case, spaces and punctuation, so only letters and digits count. */
function folded(name: string): string {
  return name
    .toLowerCase()
    .replaceAll("&", "and")
    .replace(/[^a-z\d\u0080-\uffff]/g, "");
}

type Kind = "tag" | "operation" | "route" | "section" | "schema";

export function deepLinkKey(kind: Kind, ...names: string[]): string {
  return [kind, ...names.map(folded)].join(":");
}

/** A route keeps its slashes, or else `/a/b` and `/ab` would be one. */
export function routeKey(method: string, path: string): string {
  return deepLinkKey("route", method, ...path.split("/").filter(Boolean));
}

/** For an operation whose ID differs from another's only in case or punctuation. */
export function exactOperationKey(operationId: string): string {
  return `operation=${operationId}`;
}

export function operationKeys(operationId: string): string[] {
  return [exactOperationKey(operationId), deepLinkKey("operation", operationId)];
}

export function schemeKey(name: string): string {
  return `scheme=${name}`;
}

const METHOD = /^(get|put|post|delete|options|head|patch|trace|query)$/i;

/** What follows `#` or `#tag/NAME/` in Redoc. */
function redocKeys([kind = "", name = "", ...rest]: string[], tag?: string): string[] {
  const within = tag === undefined ? [] : [tag];
  if (kind === "operation") {
    const id = [name, ...rest].join("/");
    return [...operationKeys(id), deepLinkKey("operation", name)];
  }
  if (kind === "paths" || kind === "webhooks") {
    return [routeKey(rest[0] ?? "", name.replaceAll("~1", "/").replaceAll("~0", "~"))];
  }
  if (kind === "section") {
    // Redoc shortens a heading in another script to its Latin letters, so the last part may be all that fits.
    const names = [[name, ...rest].join(""), ...rest.slice(-1)];
    return names.map((each) => deepLinkKey("section", ...within, each));
  }
  if (kind === "schema" || kind === "model") return [deepLinkKey("schema", name)];
  if (METHOD.test(kind)) return [routeKey(kind, [name, ...rest].join("/"))];
  if (tag === undefined) return [];
  return [deepLinkKey("section", tag, [kind, name, ...rest].join(""))];
}

/** What follows `#/` in Swagger UI, or a JSON pointer into the document. */
function swaggerKeys(segments: string[]): string[] {
  const [first = "", second = "", third = ""] = segments;
  if (first === "components" && second === "schemas") return [deepLinkKey("schema", third)];
  if (first === "paths" && third !== "") return redocKeys(segments);
  if (second === "") return [deepLinkKey("tag", first)];
  const isSchema = /^(definitions|\$defs|schemas)$/.test(first);
  return [
    ...(isSchema ? [deepLinkKey("schema", second)] : []),
    ...operationKeys(segments.at(-1) ?? ""),
  ];
}

/** What a decoded anchor may stand for, likeliest first. */
export function deepLinkKeys(anchor: string): string[] {
  const segments = anchor.replace(/^!/, "").replace(/\/$/, "").split("/");
  const [first = "", second = "", ...rest] = segments;
  if (segments.length === 1) {
    const [, model] = /^model-(.+)/.exec(first) ?? [];
    const [, operation] = /^operations-[^-]+-(.+)/.exec(first) ?? [];
    const [, tag] = /^operations-tag-(.+)/.exec(first) ?? [];
    if (model) return [deepLinkKey("schema", model)];
    if (tag) return [deepLinkKey("tag", tag)];
    return operation ? operationKeys(operation) : [deepLinkKey("section", first)];
  }
  if (first === "") return swaggerKeys(segments.slice(1));
  if (first !== "tag") return redocKeys(segments);
  const wholeTag = deepLinkKey("tag", [second, ...rest].join(""));
  return rest.length === 0 ? [wholeTag] : [...redocKeys(rest, second), wholeTag];
}
