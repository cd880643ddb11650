import { isContainer, type JsonContainer } from "./json-value.ts";
import { sideTable } from "./side-table.ts";

/** How large a value would be if every shared part were written out. */
export interface Extent {
  values: number;
  depth: number;
}

const extents = sideTable<JsonContainer, Extent>();

/** A long string costs as much as several small values. */
const BYTES_PER_VALUE = 128;

/** Takes time in proportion to the distinct parts, however often they repeat. */
export function extentOf(container: JsonContainer): Extent {
  let extent = extents.get(container);
  if (extent) return extent;
  extent = { values: 1, depth: 1 };
  for (const member of Object.values(container)) {
    if (isContainer(member)) {
      const inner = extentOf(member);
      extent.values += inner.values;
      extent.depth = Math.max(extent.depth, inner.depth + 1);
    } else {
      extent.values +=
        1 + (typeof member === "string" ? Math.floor(member.length / BYTES_PER_VALUE) : 0);
    }
  }
  extents.set(container, extent);
  return extent;
}
