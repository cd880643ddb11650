// A program for `conform` to test, which does whatever each request's `do` input says.
// With --buffer it writes nothing until its input ends.

import { createInterface } from "node:readline";

const held = [];
const write = process.argv.includes("--buffer") ? (line) => held.push(line) : console.log;
let answered = 0;

for await (const line of createInterface({ input: process.stdin })) {
  const { input } = JSON.parse(line);
  if (input.do === "crash" || (input.do === "crash unless first" && answered > 0)) {
    console.error("out of teapots");
    process.exit(3);
  }
  if (input.do === "hang") await new Promise(() => setInterval(() => {}, 1000));
  if (input.do === "echo") write(JSON.stringify({ output: { line } }));
  else write(typeof input.say === "string" ? input.say : JSON.stringify(input.say));
  answered++;
}
for (const line of held) console.log(line);
