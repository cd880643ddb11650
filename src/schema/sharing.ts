/** Spares the resolver work, without changing what it gives. */
import { isContainer, isObject, type Json, type JsonContainer } from "../source/json-value.ts";
import { sideTable } from "../source/side-table.ts";

const referenceHolders = sideTable<JsonContainer, boolean>();

export function holdsReference(container: JsonContainer): boolean {
  let holds = referenceHolders.get(container);
  if (holds === undefined) {
    holds = isObject(container) && typeof container.$ref === "string";
    holds ||= Object.values(container).some(
      (member) => isContainer(member) && holdsReference(member),
    );
    referenceHolders.set(container, holds);
  }
  return holds;
}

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
