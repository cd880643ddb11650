import type { Anchor, LinkUse } from "../../../spec/model.ts";
import type { Finding } from "./links.ts";

const METHOD = /\b(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|TRACE|QUERY)\b/g;

/** A link that says `PUT /rooms` and leads to `GET /rooms` was most likely copied from its neighbour. */
export function checkMethod({ text }: LinkUse, target: Anchor | undefined): Finding | undefined {
  if (target?.kind !== "endpoint") return undefined;
  const title = target.trail.at(-1) ?? "";
  const [method] = title.match(METHOD) ?? [];
  const named: string[] = text?.match(METHOD) ?? [];
  if (method === undefined || named.length === 0 || named.includes(method)) return undefined;
  return { code: "link-mismatch", message: `This link says ${named[0]}, but leads to ${title}.` };
}
