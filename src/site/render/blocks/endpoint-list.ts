import type { Element } from "hast";
import { compareText, sortedByKey } from "../../../source/json-value.ts";
import type { EndpointBlock } from "../../../spec/blocks/types.ts";
import { fragment } from "../../urls/links.ts";
import { h } from "../h.ts";
import { methodBadge } from "./message.ts";

function item({ id, method, path, deprecated }: EndpointBlock): Element {
  const name = h("code", path.trim());
  return h(
    "li",
    h("a", { href: fragment(id) }, methodBadge(method), " ", deprecated ? h("s", name) : name),
  );
}

/** A page's endpoints by module. Those outside any module come first. */
export function endpointList(endpoints: EndpointBlock[]): Element | undefined {
  const groups = new Map<string, Map<string, EndpointBlock>>();
  for (const endpoint of endpoints) {
    const group = groups.get(endpoint.module ?? "") ?? new Map<string, EndpointBlock>();
    const key = `${endpoint.path.trim()} ${endpoint.method}`;
    if (!group.has(key)) group.set(key, endpoint);
    groups.set(endpoint.module ?? "", group);
  }
  if (groups.size === 0) return undefined;
  const count = [...groups.values()].reduce((sum, group) => sum + group.size, 0);
  const byModule = [...groups].sort(([left], [right]) => compareText(left, right));
  return h(
    "details.endpoint-list",
    h("summary", `List of endpoints (${count})`),
    byModule.map(([module, group]) => [
      module || groups.size > 1 ? h("p", module || "Required") : undefined,
      h(
        "ul",
        sortedByKey([...group]).map(([, endpoint]) => item(endpoint)),
      ),
    ]),
  );
}
