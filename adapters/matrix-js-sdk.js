// Puts matrix-js-sdk's push processor behind the protocol of `specproof run`:
//
//   specproof conform vectors.jsonl -- node adapters/matrix-js-sdk.js

import { createInterface } from "node:readline";
import { MatrixEvent, RoomState } from "matrix-js-sdk";
import { PushProcessor } from "matrix-js-sdk/lib/pushprocessor.js";

/** The SDK's own room state, built from the facts in a vector's context. */
function roomState(roomId, { userId, displayName, memberCount, powerLevels, creators }, sender) {
  const stateEvent = (type, stateKey, content, from = stateKey) =>
    new MatrixEvent({ type, state_key: stateKey, content, sender: from, room_id: roomId });
  const [creator = "@creator:example.invalid", ...otherCreators] = creators ?? [];
  const creation = creators
    ? { room_version: "12", additional_creators: otherCreators }
    : { room_version: "11" };

  const state = new RoomState(roomId);
  state.setStateEvents([
    stateEvent("m.room.create", "", creation, creator),
    stateEvent("m.room.member", sender, { membership: "join" }),
    stateEvent("m.room.member", userId, { membership: "join", displayname: displayName }),
    stateEvent("m.room.power_levels", "", powerLevels ?? {}, creator),
  ]);
  if (memberCount !== undefined) state.setJoinedMemberCount(memberCount);
  return state;
}

function push({ rules, event, context }) {
  const currentState = roomState(event.room_id, context, event.sender);
  // All that the processor asks of a client. A real one would want a homeserver.
  const client = {
    pushRules: { global: rules },
    credentials: { userId: context.userId },
    getSafeUserId: () => context.userId,
    getRoom: () => ({ currentState }),
    supportsIntentionalMentions: () => true,
  };
  const processor = new PushProcessor(client);
  const { rule, actions } = processor.actionsAndRuleForEvent(new MatrixEvent(event));

  const tweaks = { ...actions?.tweaks };
  if (tweaks.highlight === false) delete tweaks.highlight;
  return { ruleId: rule?.rule_id ?? null, notify: actions?.notify ?? false, tweaks };
}

function answer(line) {
  try {
    const { runner, input } = JSON.parse(line);
    if (runner !== "push") return { error: `Unknown runner "${runner}".`, unsupported: true };
    return { output: push(input) };
  } catch (error) {
    return { error: error.message };
  }
}

for await (const line of createInterface({ input: process.stdin })) {
  process.stdout.write(`${JSON.stringify(answer(line))}\n`);
}
