import { join } from "node:path";
import { basePreset } from "../check/base-preset.ts";
import type { Preset } from "../preset.ts";
import { packageRoot } from "../source/package-info.ts";
import type { SourceTree } from "../source/source-tree.ts";
import type { Layout } from "../spec/model.ts";
import { matrixConventions } from "./checks/conventions.ts";
import { matrixFormats } from "./checks/identifiers.ts";
import { matrixCodes } from "./codes.ts";
import { pushRuleComparison } from "./diff/push-rules.ts";
import { withNamedRules } from "./named-rules.ts";
import { describeMatrixApi, tablePrefix } from "./pages/apis.ts";
import { changelogFiles, finishChangelogs, unstableChangelog } from "./pages/changelog.ts";
import { addEarlyAnchors, isFragment } from "./pages/early-releases.ts";
import { matrixSettings } from "./pages/hugo-config.ts";
import { matrixShortcodes } from "./pages/shortcodes.ts";
import { catalogue } from "./playground/catalogue.ts";
import { runners } from "./runners/index.ts";
import { resultViews } from "./views/index.ts";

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

const sourcePath = (path: string): string => join(packageRoot, "src/matrix", path);

/** Everything that specproof knows about Matrix. */
export const matrixPreset: Preset = {
  layout,
  shortcodes: matrixShortcodes,
  runners,
  formats: matrixFormats,
  historyKeys: { addedIn: "x-addedInMatrixVersion", changedIn: "x-changedInMatrixVersion" },
  settings: matrixSettings,
  extraPages: unstableChangelog,
  isFragment,
  finishPages(pages, builder) {
    finishChangelogs(pages, builder);
    addEarlyAnchors(pages, builder);
  },
  tablePrefix,
  describeApi: (api, spec) => describeMatrixApi(api, spec) ?? basePreset.describeApi(api, spec),
  generatedFiles: changelogFiles,
  conventions: matrixConventions,
  codes: matrixCodes,
  resultViews,
  styles: [sourcePath("views/trace.css")],
  playground: { ...catalogue, code: [{ module: sourcePath("playground/browser.ts"), runners }] },
  endpointLabels: ({ rateLimited }) => [rateLimited ? "Rate-limited" : "Not rate-limited"],
  comparisons: [pushRuleComparison],
  completeVector: withNamedRules,
};

/**
 * For a tree that names no preset and shows no sign of Matrix. It keeps what an author has to ask
 * for by name, such as a runner or a shortcode, and guesses nothing from Matrix's ways.
 */
export const neutralPreset: Preset = {
  ...matrixPreset,
  historyKeys: basePreset.historyKeys,
  tablePrefix: undefined,
  playground: { ...matrixPreset.playground, listsOnlyUsed: true },
  describeApi: basePreset.describeApi,
  conventions: basePreset.conventions,
  endpointLabels: basePreset.endpointLabels,
};
