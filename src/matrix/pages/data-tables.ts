/** Tables that are made from JSON files. */

import type { RootContent } from "mdast";
import {
  asText,
  isObject,
  type Json,
  type JsonObject,
  listAt,
  stringAt,
} from "../../source/json-value.ts";
import { buildHeading } from "../../spec/pages/headings.ts";
import { findData } from "../../spec/shortcodes/data.ts";
import type { Shortcode, ShortcodeCall } from "../../spec/shortcodes/shortcode.ts";
import { type Cell, commaSeparated, link, paragraph, table, text } from "./mdast.ts";

export const sasEmojis: Shortcode = {
  expand(call) {
    const emojis = listAt(
      call.context.builder.data.raw(findData("data-definitions/sas-emoji.json", call)),
    ).filter(isObject);
    const rows = emojis.map(({ number, emoji, unicode, description }): Cell[] => [
      asText(number),
      asText(emoji),
      [{ type: "inlineCode", value: asText(unicode) }],
      asText(description),
    ]);
    return [table([["Number", "Emoji", "Unicode", "Description"], ...rows])];
  },
};

function people(names: Json[]): Cell {
  const logins = names
    .map((name) => asText(name).replace(/^@/, ""))
    .filter((login) => login !== "");
  return commaSeparated(
    logins.map((login) => link(`https://github.com/${encodeURIComponent(login)}`, `@${login}`)),
  );
}

/** An entry of `documentation` is an address, or a Markdown link to one. */
function documents(entries: Json[]): Cell {
  const urls = entries.flatMap((entry) => /https?:\/\/[^\s)>]+/.exec(asText(entry))?.[0] ?? []);
  return commaSeparated(urls.map((url, index) => link(url, String(index + 1))));
}

function proposalRow(proposal: JsonObject): Cell[] {
  return [
    [link(asText(proposal.url), asText(proposal.number))],
    asText(proposal.title),
    asText(proposal.created_at).slice(0, 10),
    asText(proposal.updated_at).slice(0, 10),
    documents([proposal.documentation ?? []].flat()),
    people(listAt(proposal, "authors")),
    people([proposal.shepherd ?? null]),
  ];
}

function stateSection(state: JsonObject, { context }: ShortcodeCall): RootContent[] {
  const title = [text(stringAt(state, "title") ?? "")];
  const heading = buildHeading({ type: "heading", depth: 3, children: title }, title, context);
  const rows = listAt(state, "proposals").filter(isObject).map(proposalRow);
  if (rows.length === 0) return [heading, paragraph(text("No proposal is at this stage."))];
  return [
    heading,
    table([["MSC", "Title", "Created", "Updated", "Docs", "Authors", "Shepherd"], ...rows]),
  ];
}

/** Its data file is fetched from GitHub and not committed, so it may well be absent. */
export const proposalTables: Shortcode = {
  expand(call) {
    const { data, layout } = call.context.builder;
    const path = data.find(`${layout.dataPrefix}msc/proposals.json`);
    return listAt(path && data.raw(path))
      .filter(isObject)
      .flatMap((state) => stateSection(state, call));
  },
};
