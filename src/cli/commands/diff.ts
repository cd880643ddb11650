import { byImpact, diff } from "../../diff/diff.ts";
import { failureTests } from "../../diff/fail-on.ts";
import { findSkipped } from "../../diff/omissions.ts";
import { formatJson } from "../../diff/report/json.ts";
import { formatMarkdown } from "../../diff/report/markdown.ts";
import { sectionsOf, summaryLine } from "../../diff/report/sections.ts";
import { formatText } from "../../diff/report/text.ts";
import { checkOut, loadVersion } from "../../diff/versions.ts";
import { loadPreset } from "../../preset-module/load.ts";
import { defaultPreset } from "../../presets.ts";
import { printable, wantsColour } from "../../report/text.ts";
import { InputError } from "../../source/input-error.ts";
import { oneOf, parseArguments } from "../arguments.ts";
import { CODE_OPTIONS, CODE_USAGE, codeOptions } from "../code-options.ts";
import { keepStdoutForResults } from "../stdout.ts";

export const usage = `Usage: specproof diff OLD NEW [OPTIONS]

Shows what changed for implementers and readers. OLD and NEW are each a folder or a git revision.

  --format FORMAT  text (the default), markdown or json
  --root DIR       The specification is in this subfolder
  --fail-on KINDS  Exit 1 on any of these, separated by commas:
                     breaking  a change that breaks clients or servers
                     notable   that, or any other change that needs review
                     anchors   a link into the site that breaks or leads elsewhere
                     results   an example whose run gives another result
                     proofs    an example that is proved less well than it was
                     push      a change to the default push rules
                     errors    a new error
                     warnings  a new error or warning
                     any       any change at all
  --all            Cut no list short
  --no-cache       Neither read nor write the cache

${CODE_USAGE}`;

const OPTIONS = {
  format: { type: "string", default: "text" },
  root: { type: "string", default: "." },
  "fail-on": { type: "string", multiple: true },
  all: { type: "boolean" },
  "no-cache": { type: "boolean" },
  ...CODE_OPTIONS,
} as const;

export async function main(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, OPTIONS, 2);
  const [oldName, newName] = positionals;
  if (!oldName || !newName) {
    throw new InputError('Name two folders or git revisions, as in "specproof diff main .".');
  }
  keepStdoutForResults();
  const format = oneOf("format", values.format, ["text", "markdown", "json"]);
  const code = codeOptions(values);
  const preset = values.preset === undefined ? defaultPreset : await loadPreset(values.preset);
  const extras = preset.comparisons ?? [];
  const tests = failureTests(extras);
  const failOn = (values["fail-on"] ?? [])
    .flatMap((list) => list.split(","))
    .map((kind) => oneOf("fail-on", kind.trim(), [...tests.keys()]));

  const options = { ...code, cache: !values["no-cache"] };
  const where = { root: values.root, preset };
  const [old, current] = [checkOut(oldName, where), checkOut(newName, where)];
  if (current.isEmpty) {
    throw new InputError(
      `${newName} has no specification in "${values.root}". --root names its folder.`,
    );
  }
  if (old.isEmpty) console.error(`${oldName} has no specification there, so everything is new.`);
  const skipped = findSkipped(old, current);
  for (const note of skipped.notes) console.error(printable(note));
  const [before, after] = [await loadVersion(old, options), await loadVersion(current, options)];
  const changes = byImpact([...diff(before, after, extras), ...skipped.changes]);

  const sections = sectionsOf(changes, extras, values.all ?? false);
  const formatters = {
    text: () => formatText(sections, summaryLine(changes), wantsColour(process.stdout)),
    markdown: () => formatMarkdown(sections, summaryLine(changes)),
    json: () => formatJson(changes),
  };
  process.stdout.write(formatters[format]());
  if (changes.length === 0 && format !== "json") {
    console.error(skipped.notes.length > 0 ? "Nothing differs in what was read." : "No changes.");
  }
  const met = failOn.filter((kind) => changes.some((change) => tests.get(kind)?.(change)));
  if (met.length > 0) console.error(`Failed because of --fail-on ${met.join(",")}.`);
  return met.length > 0 ? 1 : 0;
}
