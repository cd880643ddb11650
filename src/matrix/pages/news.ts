/** The changelog of what is not yet released, from one file a change, as towncrier arranges it. */

import { type Excerpt, embedded, joined, wholeFile } from "../../source/excerpt.ts";
import { asText, isObject, type JsonObject, listAt, stringAt } from "../../source/json-value.ts";
import { spanOfPath, startOf } from "../../source/source-file.ts";
import { didYouMean } from "../../source/suggest.ts";
import type { SpecBuilder } from "../../spec/preset.ts";
import { compareVersions } from "../../spec/slug.ts";
import { repositoryOf } from "./hugo-config.ts";
import { readToml } from "./toml.ts";

const FRAGMENT = /^changelogs\/([^/]+)\/newsfragments\/([^/.]+)\.([^/.]+)(?:\.\d+)?(?:\.md)?$/;
const TOWNCRIER_CONFIG = "changelogs/pyproject.toml";
const USUAL_TYPES = ["breaking", "deprecation", "new", "removal", "feature", "clarification"];
const USUAL_SECTIONS = new Map([
  ["client_server", "Client-Server API"],
  ["server_server", "Server-Server API"],
  ["application_service", "Application Service API"],
  ["identity_service", "Identity Service API"],
  ["push_gateway", "Push Gateway API"],
  ["room_versions", "Room Versions"],
  ["appendices", "Appendices"],
  ["internal", "Internal"],
]);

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
  fallback: [string, string][],
): Map<string, string> {
  const entries = listAt(config, "tool", "towncrier", list).filter(isObject);
  if (entries.length === 0) return new Map(fallback);
  return new Map(
    entries.map((entry) => [asText(entry[key]), asText(entry.name).replace(/<\/?strong>/g, "")]),
  );
}

/** For a configuration that lists no sections, as before v1.8. */
function usualSections(folders: string[]): [string, string][] {
  const known = [...USUAL_SECTIONS].filter(([folder]) => folders.includes(folder));
  const others = folders.filter((folder) => !USUAL_SECTIONS.has(folder));
  return [...known, ...others.map((folder): [string, string] => [folder, folder])];
}

/** Fragments with the same text make one item. */
function listOf(fragments: Fragment[], linkFormat: string): (string | Excerpt)[] {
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
      .map((number) => linkFormat.replaceAll("{issue}", number));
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
  const folders = [
    ...fragments.map((fragment) => fragment.section),
    ...[...USUAL_SECTIONS.keys()].filter((name) => builder.tree.isFolder(`changelogs/${name}`)),
  ];
  const sections = namesOf(config, "section", "path", usualSections(folders));
  const repository = repositoryOf(builder);
  const linkFormat =
    stringAt(config, "tool", "towncrier", "issue_format") ??
    (repository ? `[#{issue}](${repository}/issues/{issue})` : "#{issue}");
  const types = namesOf(
    config,
    "type",
    "directory",
    USUAL_TYPES.map((type) => [type, type]),
  );
  for (const fragment of fragments) {
    checkKnown(fragment, [...sections.keys()], [...types.keys()], builder);
  }
  const pieces = [...sections].flatMap(([section, title]) => {
    const groups = [...types].flatMap(([type, label]) => {
      const members = fragments.filter(
        (fragment) => fragment.section === section && fragment.type === type,
      );
      return members.length === 0 ? [] : [`**${label}**\n\n`, ...listOf(members, linkFormat), "\n"];
    });
    return [
      `${marks} ${title}\n\n`,
      ...(groups.length > 0 ? groups : ["No significant changes.\n\n"]),
    ];
  });
  return joined(pieces, spanOfPath(TOWNCRIER_CONFIG));
}
