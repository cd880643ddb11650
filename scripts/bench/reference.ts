/** What 10,000 cases cost through `--reference`, against the program's own time plus the check's. */
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { scratchFolder } from "./corpus.ts";
import { median } from "./measure.ts";

const CLI = fileURLToPath(new URL("../../bin/specproof.js", import.meta.url));
const TABLES = 100;
const ROWS = 100;
const ROUNDS = 5;

const PROGRAM = `import json, sys
for line in sys.stdin:
    print(json.dumps({"output": {"twice": 2 * json.loads(line)["input"]["value"]}}), flush=True)
`;

const tables = Array.from({ length: TABLES }, (_, table) =>
  Array.from({ length: ROWS }, (_, row) => table * ROWS + row),
);

function fenceOf(values: number[]): string {
  const rows = values.map((value) =>
    JSON.stringify({ name: `${value}`, value, output: 2 * value }),
  );
  return `\`\`\`json {run="double" cases=true}\n[${rows.join(",\n")}]\n\`\`\`\n`;
}

const root = scratchFolder();
const files = {
  "specproof.yaml": "runners:\n  double: {inputs: {value: json}, outputs: [twice]}\n",
  "README.md": ["# Doubling\n", ...tables.map(fenceOf)].join("\n"),
  "reference.py": PROGRAM,
};
for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
const requests = tables
  .flat()
  .map((value) => `${JSON.stringify({ runner: "double", input: { value } })}\n`);

function secondsOf([program = "", ...args]: string[], input?: string): number {
  const began = performance.now();
  const { status } = spawnSync(program, args, { cwd: root, input });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} ended with status ${status}.`);
  return (performance.now() - began) / 1000;
}

const check = [process.execPath, CLI, "check", "--no-cache"];
const rounds = Array.from({ length: ROUNDS }, () => ({
  program: secondsOf(["python3", "reference.py"], requests.join("")),
  check: secondsOf(check),
  both: secondsOf([...check, "--reference", "python3 reference.py"]),
}));
const medianOf = (key: keyof (typeof rounds)[number]): number =>
  median(rounds.map((round) => round[key]));
const ratio = medianOf("both") / (medianOf("program") + medianOf("check"));

console.log(`${requests.length} cases, the median of ${ROUNDS} rounds`);
console.log(`  the program alone      ${medianOf("program").toFixed(2)} s`);
console.log(`  the check alone        ${medianOf("check").toFixed(2)} s`);
console.log(
  `  check --reference      ${medianOf("both").toFixed(2)} s, ${ratio.toFixed(2)} times their sum`,
);
