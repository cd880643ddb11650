import { type JsonObject, property, RejectedInput } from "../json.ts";
import { compareCodePoints } from "../signing/canonical-json.ts";

interface Child {
  roomId: string;
  timestamp: number;
  order?: string;
}

/**
 * The room IDs of a space's children, in the order in which they are shown. An event without a
 * list of servers in `via` makes no child.
 * @see https://spec.matrix.org/v1.19/client-server-api/#ordering-of-children-within-a-space
 */
export function orderSpaceChildren(events: JsonObject[]): string[] {
  const children = events.flatMap((event, index) => (hasVia(event) ? readChild(event, index) : []));
  return children.sort(compareChildren).map(({ roomId }) => roomId);
}

function hasVia(event: JsonObject): boolean {
  const via = property(event, "content", "via");
  return Array.isArray(via) && via.length > 0;
}

function readChild(event: JsonObject, index: number): Child {
  const { state_key: roomId, origin_server_ts: timestamp } = event;
  if (typeof roomId !== "string" || typeof timestamp !== "number") {
    throw new RejectedInput(`Child ${index + 1} needs a "state_key" and an "origin_server_ts".`);
  }
  const order = property(event, "content", "order");
  const isValid = typeof order === "string" && /^[\x20-\x7E]{1,50}$/.test(order);
  return { roomId, timestamp, order: isValid ? order : undefined };
}

function compareChildren(left: Child, right: Child): number {
  return (
    Number(left.order === undefined) - Number(right.order === undefined) ||
    compareCodePoints(left.order ?? "", right.order ?? "") ||
    left.timestamp - right.timestamp ||
    compareCodePoints(left.roomId, right.roomId)
  );
}
