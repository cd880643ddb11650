/** The changelog of what is not yet released, from one file a change, as towncrier arranges it. */

import { type Excerpt, embedded, joined, wholeFile } from "../../source/excerpt.ts";
import { asText, isObject, type JsonObject, listAt } from "../../source/json-value.ts";
import { spanOfPath, startOf } from "../../source/source-file.ts";
import { didYouMean } from "../../source/suggest.ts";
import type { SpecBuilder } from "../../spec/preset.ts";
import { compareVersions } from "../../spec/slug.ts";
import { repositoryOf } from "./hugo-config.ts";
import { readToml } from "./toml.ts";

const FRAGMENT = /^changelogs\/([^/]+)\/newsfragments\/([^/.]+)\.([^/.]+)(?:\.\d+)?(?:\.md)?$/;
const TOWNCRIER_CONFIG = "changelogs/pyproject.toml";
const USUAL_TYPES = ["breaking", "deprecation", "new", "removal", "feature", "clarification"];

interface Fragment {
  section: string;
  pullRequest: string;
  type: string;
  content: Excerpt;
}

function readFragments({ tree }: SpecBuilder): Fragment[] {
  return tree.list("changelogs").flatMap((path) => {
    const [, section, pullRequest = "", type = ""] = FRAGMENT.exec(path) ?? [];
    const file = section && tree.read(path);
    if (!file) return [];
    const indented = file.text.trim().replaceAll("\n", "\n  ");
    return [
      {
        section,
        pullRequest,
        type,
        content: embedded(indented, wholeFile(file).spanOf(0, file.text.length)),
      },
    ];
  });
}

/** Display names by folder or extension, in the configured order. */
function namesOf(
  config: JsonObject | undefined,
  list: string,
  key: string,
  fallback: string[],
): Map<string, string> {
  const entries = listAt(config, "tool", "towncrier", list).filter(isObject);
  if (entries.length === 0) return new Map(fallback.map((name) => [name, name]));
  return new Map(entries.map((entry) => [asText(entry[key]), asText(entry.name)]));
}

/** Fragments with the same text make one item. */
function listOf(fragments: Fragment[], repository: string): (string | Excerpt)[] {
  const ordered = fragments.toSorted((left, right) =>
    compareVersions(left.pullRequest, right.pullRequest),
  );
  const firsts = ordered.filter(
    (fragment) =>
      fragment === ordered.find((other) => other.content.text === fragment.content.text),
  );
  return firsts.flatMap(({ content }) => {
    const numbers = ordered
      .filter((other) => other.content.text === content.text)
      .map((other) => other.pullRequest);
    const links = numbers
      .filter((number) => /^\d+$/.test(number))
      .map((number) => `[#${number}](${repository}/issues/${number})`);
    return ["- ", content, links.length > 0 ? ` (${links.join(", ")})\n` : "\n"];
  });
}

function checkKnown(
  { section, type, content }: Fragment,
  sections: string[],
  types: string[],
  { report }: SpecBuilder,
): void {
  const [what, name, known] = sections.includes(section)
    ? ["type", type, types]
    : ["section", section, sections];
  if (known.includes(name)) return;
  const message = `The changelog has no ${what} "${name}", so this entry is left out.${didYouMean(name, known)}`;
  report({ code: "bad-news-fragment", span: startOf(content.spanOf(0, 0).file), message });
}

/** Nothing for a release that has no fragments. `marks` are those of a section's heading. */
export function unreleasedChanges(builder: SpecBuilder, marks: string): Excerpt | undefined {
  const fragments = readFragments(builder);
  const config = readToml([TOWNCRIER_CONFIG], builder);
  if (fragments.length === 0 && !(config && builder.settings.version?.status === "unstable")) {
    return undefined;
  }
  const sections = namesOf(
    config,
    "section",
    "path",
    fragments.map((fragment) => fragment.section),
  );
  const types = namesOf(config, "type", "directory", USUAL_TYPES);
  for (const fragment of fragments) {
    checkKnown(fragment, [...sections.keys()], [...types.keys()], builder);
  }
  const pieces = [...sections].flatMap(([section, title]) => {
    const groups = [...types].flatMap(([type, label]) => {
      const members = fragments.filter(
        (fragment) => fragment.section === section && fragment.type === type,
      );
      return members.length === 0
        ? []
        : [`**${label}**\n\n`, ...listOf(members, repositoryOf(builder.settings)), "\n"];
    });
    return [
      `${marks} ${title}\n\n`,
      ...(groups.length > 0 ? groups : ["No significant changes.\n\n"]),
    ];
  });
  return joined(pieces, spanOfPath(TOWNCRIER_CONFIG));
}
