import { posix } from "node:path";
import type { RootContent } from "mdast";
import { flatten } from "../../schema/flatten.ts";
import { compareText, stringAt } from "../../source/json-value.ts";
import { fieldsBlock } from "../../spec/blocks/schema.ts";
import type { EventType } from "../../spec/model.ts";
import { urlOfContent } from "../../spec/pages/build-page.ts";
import { blockContext, findSchema, showEvent } from "../../spec/shortcodes/data.ts";
import { includeFile } from "../../spec/shortcodes/include.ts";
import { baseShortcodes } from "../../spec/shortcodes/index.ts";
import {
  type Shortcode,
  type ShortcodeCall,
  ShortcodeError,
} from "../../spec/shortcodes/shortcode.ts";
import { changelogShortcodes } from "./changelog.ts";
import { proposalTables, sasEmojis } from "./data-tables.ts";
import { moduleNames } from "./early-releases.ts";
import { text } from "./mdast.ts";

function includeModule(file: string, call: ShortcodeCall, name?: string): RootContent[] {
  const label = name ?? file.charAt(0).toUpperCase() + file.slice(1).replaceAll("_", " ");
  return includeFile(`client-server-api/modules/${file}`, call, { module: label });
}

const csModules: Shortcode = {
  expand: (call) => moduleNames(call.context.builder).flatMap((file) => includeModule(file, call)),
};

const csModule: Shortcode = {
  optional: ["name", "filename"],
  expand(call) {
    const { name, filename } = call.args;
    const file = filename ?? name;
    if (!file) {
      throw new ShortcodeError("bad-shortcode", '"cs-module" needs the argument "filename".');
    }
    // Before v1.17 the name was the file's, which makes a poor label.
    return includeModule(file, call, (filename && name) || undefined);
  },
};

const roomVersionFragment: Shortcode = {
  required: ["name"],
  optional: ["withVersioning"],
  expand: (call) =>
    includeFile(`rooms/fragments/${call.args.name}`, call, {
      isUnversioned: call.args.withVersioning !== "true",
    }),
};

const eventGroup: Shortcode = {
  required: ["group_name"],
  expand(call) {
    const prefix = call.args.group_name ?? "";
    const weightOf = ({ schema }: EventType): number => Number(schema["x-weight"] ?? 0);
    const events = [...call.context.builder.events.values()].filter(({ name }) =>
      name.startsWith(prefix),
    );
    if (events.length === 0) {
      throw new ShortcodeError("missing-include", `No event's name starts with "${prefix}".`);
    }
    events.sort(
      (left, right) => weightOf(left) - weightOf(right) || compareText(left.name, right.name),
    );
    return events.map(({ name }) => showEvent(name, call));
  },
};

const MESSAGE_PREFIX = "m.room.message$";
const FIRST_MSGTYPES = ["m.text", "m.emote", "m.notice", "m.image", "m.file"];
/** Their own modules show these. */
const OMITTED_MSGTYPES = ["m.server_notice", "m.key.verification.request"];

const msgtypes: Shortcode = {
  expand(call) {
    const names = [...call.context.builder.events.keys()].filter((name) =>
      name.startsWith(MESSAGE_PREFIX),
    );
    const present = names.map((name) => name.slice(MESSAGE_PREFIX.length)).sort(compareText);
    const ordered = new Set([
      ...FIRST_MSGTYPES.filter((msgtype) => present.includes(msgtype)),
      ...present,
    ]);
    return [...ordered]
      .filter((msgtype) => !OMITTED_MSGTYPES.includes(msgtype))
      .map((msgtype) => showEvent(MESSAGE_PREFIX + msgtype, call, { name: msgtype }));
  },
};

function sentenceCase(title: string): string {
  const words = title.replace(/(?<=[a-z])(?=[A-Z])|_/g, " ").toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

const eventFields: Shortcode = {
  required: ["event_type"],
  expand(call) {
    const { eventFolder } = call.context.builder.layout;
    const { schema, name } = findSchema(
      `${eventFolder}/schema/core-event-schema/${call.args.event_type}`,
      call,
    );
    const title = sentenceCase(stringAt(flatten(schema), "title") ?? name);
    return [{ type: "schema", block: fieldsBlock(schema, title, blockContext(call)) }];
  },
};

/** Hugo's own: the address of a page, or of another of its outputs. */
const pageReference: Shortcode = {
  required: ["path"],
  optional: ["outputFormat"],
  isInline: true,
  expand({ args, context, span }) {
    const [written = "", anchor] = (args.path ?? "").split("#");
    const candidates = [
      posix.join(posix.dirname(span.file.path), written),
      posix.join("content", written),
    ];
    const files = candidates.flatMap((path) => [path, `${path}.md`, posix.join(path, "_index.md")]);
    const file =
      written === "" ? span.file.path : files.find((path) => context.builder.tree.isFile(path));
    if (file === undefined) {
      throw new ShortcodeError("broken-link", `There is no page "${written}".`);
    }
    const output = args.outputFormat?.toLowerCase() === "checklist" ? "checklist.md" : "";
    return [text(urlOfContent(file) + output + (anchor ? `#${anchor}` : ""))];
  },
};

export const matrixShortcodes: Record<string, Shortcode> = {
  ...baseShortcodes,
  ...changelogShortcodes,
  "boxes/added-in-paragraph": { isPaired: true, expand: (call) => call.body() },
  "cs-module": csModule,
  "cs-modules": csModules,
  "rver-fragment": roomVersionFragment,
  "event-group": eventGroup,
  "event-fields": eventFields,
  msgtypes,
  "sas-emojis": sasEmojis,
  "proposal-tables": proposalTables,
  ref: pageReference,
  relref: pageReference,
};
