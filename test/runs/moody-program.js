// Doubles numbers. A string in place of the number says how to misbehave.
import { spawn } from "node:child_process";
import { appendFileSync } from "node:fs";
import { createInterface } from "node:readline";

const [log] = process.argv.slice(2);
const say = (answer) => console.log(JSON.stringify(answer));
if (log) appendFileSync(log, `${process.pid}\n`);

const moods = {
  crash() {
    console.error("out of cheese");
    process.exit(3);
  },
  hang() {
    const child = spawn(process.execPath, ["-e", "setTimeout(() => {}, 60_000)"]);
    if (log) appendFileSync(log, `${child.pid}\n`);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60_000);
  },
  chatter: () => console.log("Doubling now"),
  stutter() {
    say({ output: { twice: 0 } });
    say({ output: { twice: 0 } });
  },
  misname() {
    console.error("doubled");
    say({ output: { double: 0 } });
  },
  ignore: () => console.error("too hard"),
  burrow: () => console.log(`{"output": {"twice": ${"[".repeat(50_000)}${"]".repeat(50_000)}}}`),
  shrug: () => say({ error: "Not written yet.", unsupported: true }),
  refuse: () => say({ error: "Not a number." }),
};

for await (const line of createInterface({ input: process.stdin })) {
  const { value } = JSON.parse(line).input;
  if (typeof value === "string") moods[value]();
  else say({ output: { twice: value * 2 } });
}
