// The reference runners with one classic mistake: the last matching push rule wins.

import { createInterface } from "node:readline";
import { answerRequest } from "../../src/conform/protocol.ts";
import { runners } from "../../src/matrix/runners/index.ts";

function reversePriorities(input) {
  const kinds = Object.entries(input.rules).map(([kind, rules]) => [kind, rules.toReversed()]);
  return runners.push.run({ ...input, rules: Object.fromEntries(kinds) });
}

const wrongRunners = { ...runners, push: { ...runners.push, run: reversePriorities } };

for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(await answerRequest(line, wrongRunners)));
}
