import { posix } from "node:path";
import type { Preset } from "../preset.ts";
import { stringAt } from "../source/json-value.ts";
import { baseShortcodes } from "../spec/shortcodes/index.ts";
import { commonCues } from "./bind/cues.ts";

/** Knows no protocol: `content/` and `api/`, the common shortcodes and cues, and no runners. */
export const basePreset: Preset = {
  layout: () => ({
    dataPrefix: "",
    apiFolder: "api",
    eventFolder: "api/event-schemas",
    schemaFolders: ["api"],
  }),
  shortcodes: baseShortcodes,
  runners: {},
  codes: {},
  formats: {},
  historyKeys: { addedIn: "x-addedIn", changedIn: "x-changedIn" },
  describeApi({ name, files }, { settings }) {
    const document = files[0]?.document;
    const version = settings.version?.label ?? stringAt(document, "info", "version") ?? "unstable";
    const title = stringAt(document, "info", "title") ?? name;
    return {
      path: posix.join(name && `${name.replace(/-api$/, "")}-api`, "api.json"),
      header: { info: { title, version } },
    };
  },
  conventions: ({ spec, schemas }) => ({ cues: Object.values(commonCues(spec, schemas)) }),
};
