/** A list of `m.space.child` events that the text says are in order. */
import type { Instance } from "../../check/parsed-example.ts";
import { mergeValues } from "../../check/run/names.ts";
import { type Json, stringAt, valueAt } from "../../source/json-value.ts";
import { spanAt } from "../../source/origin.ts";
import type { Fence } from "../../spec/example.ts";
import { type Claims, matchesIn, spanOfAll, type Trial } from "./claims.ts";
import { listItemsAt } from "./prose.ts";

const SAYS_ORDERED =
  /\b(?:following|these)\b[^.]*\bchildren\b[^.]*\b(?:being|are|correctly)\s+(?:ordered|sorted)\b(?!\s+(?:as|by))/i;

export async function runSpaceOrders(claims: Claims): Promise<void> {
  for (const fence of claims.fences) {
    const instance = claims.read(fence)?.instances[0];
    const children = instance?.value;
    if (!instance || !Array.isArray(children)) continue;
    if (!children.some((child) => stringAt(child, "type") === "m.space.child")) continue;
    if (!SAYS_ORDERED.test(fence.context.before.text.slice(-400))) continue;

    // Reversed, so that a program cannot pass the vector by leaving the list as it is.
    const request = { input: { children: completed(children).toReversed() }, span: instance.span };
    const trial = await claims.run(fence, "order-space-children", request);
    const order = trial?.output.order;
    if (!trial || !Array.isArray(order)) continue;
    if (expectEventOrder(trial, instance, children, order)) expectListOrder(trial, fence, order);
  }
}

/** A property that no child shows was trimmed for brevity, and is taken to be the same in all. */
function completed(children: Json[]): Json[] {
  const isShown = (...path: string[]): boolean =>
    children.some((child) => valueAt(child, ...path) !== undefined);
  const trimmed = {
    ...(!isShown("origin_server_ts") && { origin_server_ts: 0 }),
    ...(!isShown("content", "via") && { content: { via: ["example.org"] } }),
  };
  return children.map((child) => mergeValues(trimmed, child));
}

function expectEventOrder(
  trial: Trial,
  instance: Instance,
  children: Json[],
  order: Json[],
): boolean {
  const written = children.map((child) => stringAt(child, "state_key") ?? "");
  const firstWrong = written.findIndex((roomId, index) => roomId !== order[index]);
  if (firstWrong === -1) return true;

  // If one child has moved, it stands at one end of the stretch that differs.
  const lastWrong = written.findLastIndex((roomId, index) => roomId !== order[index]);
  const explains = (index: number): boolean =>
    written.toSpliced(index, 1).join() === order.filter((id) => id !== written[index]).join();
  const moved = [...new Set([firstWrong, lastWrong])].filter(explains);
  for (const index of moved.length > 0 ? moved : [firstWrong]) {
    const hasOrder = stringAt(children[index], "content", "order") !== undefined;
    const path = hasOrder ? ["content", "order"] : ["origin_server_ts"];
    const place = order.indexOf(written[index] ?? "") + 1;
    const actual = place === 0 ? 'has no "via", so it is not a child' : `belongs in place ${place}`;
    const message = `${written[index]} is shown in place ${index + 1}, but ${actual}.`;
    trial.fail(spanAt(children, [String(index), ...path], instance.span), message);
  }
  return false;
}

/** The numbered list under the fence: "`!b:example.org` is first because…" */
function expectListOrder(trial: Trial, { context }: Fence, order: Json[]): void {
  for (const [index, item] of listItemsAt(context.after, 0).entries()) {
    const [{ roomId } = {}] = matchesIn(item, /^`(?<roomId>[^`]+)` is (?:first|next|last)\b/dg);
    if (!roomId) return;
    if (roomId.text === order[index]) continue;
    const message = `The text puts ${roomId.text} in place ${index + 1}, where ${order[index] ?? "nothing"} belongs.`;
    trial.fail(spanOfAll(roomId), message);
  }
}
