/** Spares the resolver work, without changing what it gives. */
import type { Json, JsonContainer } from "../../source/json-value.ts";
import { sideTable } from "../../source/side-table.ts";

const lastCopies = sideTable<JsonContainer, { parts: Json[]; copy: JsonContainer }>();

/**
 * The copy that was last made of `raw`, if that was from the very same parts. In `dev`, whatever was
 * worked out about an unchanged schema then stays attached to it.
 */
export function copyOf<Copy extends JsonContainer>(
  raw: JsonContainer,
  parts: Json[],
  make: () => Copy,
): Copy {
  const last = lastCopies.get(raw);
  if (
    last?.parts.length === parts.length &&
    last.parts.every((part, index) => part === parts[index])
  ) {
    return last.copy as Copy;
  }
  const copy = make();
  lastCopies.set(raw, { parts, copy });
  return copy;
}
