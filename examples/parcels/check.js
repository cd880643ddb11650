// Checks the examples without building the site.
import { check } from "specproof";
import { parcelPreset } from "./preset.js";

const { diagnostics, examples } = await check(".", { preset: parcelPreset });
for (const { file, line, severity, message } of diagnostics) {
  console.log(`${file}:${line} ${severity}: ${message}`);
}
console.log(`Checked ${examples.size} examples.`);
process.exitCode = diagnostics.some(({ severity }) => severity === "error") ? 1 : 0;
