import { basePreset } from "../check/base-preset.ts";
import { error, warning } from "../check/codes.ts";
import type { Preset } from "../check/preset.ts";
import type { SourceTree } from "../source/source-tree.ts";
import type { Layout } from "../spec/model.ts";
import { matrixConventions } from "./checks/conventions.ts";
import { matrixFormats } from "./checks/identifiers.ts";
import { describeMatrixApi, tablePrefix } from "./pages/apis.ts";
import { changelogFiles, finishChangelogs, unstableChangelog } from "./pages/changelog.ts";
import { matrixSettings } from "./pages/hugo-config.ts";
import { matrixShortcodes } from "./pages/shortcodes.ts";
import { runners } from "./runners/index.ts";

const HUGO_LAYOUT: Layout = {
  dataPrefix: "data/",
  apiFolder: "data/api",
  eventFolder: "data/event-schemas",
  schemaFolders: ["data/api", "data/event-schemas", "data/schemas"],
};

function layout(tree: SourceTree): Layout {
  const hasSchemasInData = HUGO_LAYOUT.schemaFolders.some((folder) => tree.isFolder(folder));
  const isHugo = hasSchemasInData || (tree.isFolder("data") && !tree.isFolder("api"));
  return isHugo ? HUGO_LAYOUT : basePreset.layout(tree);
}

/** Everything that specproof knows about Matrix. The command line always uses it. */
export const matrixPreset: Preset = {
  layout,
  shortcodes: matrixShortcodes,
  runners,
  formats: matrixFormats,
  historyKeys: { addedIn: "x-addedInMatrixVersion", changedIn: "x-changedInMatrixVersion" },
  settings: matrixSettings,
  extraPages: unstableChangelog,
  finishPages: finishChangelogs,
  tablePrefix,
  describeApi: (api, spec) => describeMatrixApi(api, spec) ?? basePreset.describeApi(api, spec),
  generatedFiles: changelogFiles,
  conventions: matrixConventions,
  codes: {
    "bad-identifier": error("Correct the value, or write a <placeholder>."),
    "unknown-constant": warning("Correct the value. If it is right, name it in the text."),
    "bad-condition": error("A condition with a missing or malformed parameter never matches."),
    "unknown-condition": error(
      "Correct the kind. One that is only proposed needs a namespace prefix.",
    ),
    "unknown-action": error('An action is "notify", or an object with "set_tweak".'),
    "inverted-interval": warning(
      "An interval cannot span midnight. Mind that the second one falls on the next day.",
    ),
    "unreachable-rule": error("Narrow the earlier rule, or move this one ahead of it."),
    "unverified-signature": warning(
      "Implementers copy examples into tests. Sign it again, or shorten it to a clear placeholder.",
    ),
    "unverified-hash": warning("Hash the event again, or shorten the hash to a clear placeholder."),
    "bad-news-fragment": warning("Name it changelogs/SECTION/newsfragments/NUMBER.TYPE."),
  },
};
