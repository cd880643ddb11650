import type { JsonObject } from "../source/json-value.ts";

const text = (description: string): JsonObject => ({ type: "string", description });
const webAddress = (description: string): JsonObject => ({
  ...text(description),
  pattern: "^https?://",
});

const links = (description: string): JsonObject => ({
  type: "array",
  description,
  items: {
    type: "object",
    properties: { name: text("The link's text."), url: text("Where it leads.") },
    required: ["name", "url"],
    additionalProperties: false,
  },
});

const patterns = (description: string): JsonObject => ({
  type: "array",
  description,
  items: { type: "string", minLength: 1 },
});

const runner: JsonObject = {
  type: "object",
  additionalProperties: false,
  required: ["inputs", "outputs"],
  properties: {
    inputs: {
      type: "object",
      description: "The kind of each input. One with a question mark may be left out.",
      minProperties: 1,
      additionalProperties: { enum: ["json", "string", "json?", "string?"] },
    },
    mainInput: text("The input that the fence itself fills. Defaults to the first."),
    outputs: {
      type: "array",
      description: "The keys of the answer that another implementation must reproduce.",
      minItems: 1,
      items: { type: "string" },
    },
    mainOutput: text("The output that a fence may hold alone. Defaults to the only one."),
  },
};

/** Gives each option its type and documentation. `config.schema.json` is written from it. */
export const configSchema: JsonObject = {
  $schema: "https://json-schema.org/draft/2020-12/schema",
  title: "specproof.yaml",
  description: "The settings of a specification that specproof builds. Every key is optional.",
  type: "object",
  additionalProperties: false,
  properties: {
    title: text("The name of the site. Defaults to the Hugo config's, then to the front page's."),
    description: text("One sentence about the site, for search engines."),
    copyright: text("The copyright holder, shown in the footer."),
    site: webAddress("The origin that the site is served from. The default for --site."),
    base: text("The path that the site is served under. The default for --base."),
    repository: webAddress("The GitHub repository, from which edit links are made."),
    editUrl: webAddress(
      "The start of an edit link, to which a file's path is appended. Overrides repository.",
    ),
    logo: text("The path of an image for the header, relative to the root."),
    menu: links("Links in the header."),
    footerLinks: links("Links in the footer."),
    collapsed: { type: "boolean", description: "Whether endpoints and events start closed." },
    version: {
      type: "object",
      description: "The release that this tree is.",
      additionalProperties: false,
      required: ["label"],
      properties: {
        label: text("Its name, such as v1.2."),
        status: {
          enum: ["stable", "unstable", "historical"],
          description: "Any status but stable adds a banner.",
        },
        latestUrl: webAddress("Where the banner sends readers."),
      },
    },
    preset: {
      enum: ["plain", "matrix"],
      description: "The protocol whose conventions apply. By default, the sources decide.",
    },
    runners: {
      type: "object",
      description: "The runners that the program named by --reference answers, by name.",
      additionalProperties: runner,
    },
    include: patterns("What to read, as glob patterns, when finding it is not enough."),
    exclude: patterns("What to leave unread, as glob patterns."),
    baseline: text(
      "The path of a baseline file, relative to the root. The default for --baseline.",
    ),
    severity: {
      type: "object",
      description: "A severity for each diagnostic code that should not have its default.",
      additionalProperties: { enum: ["error", "warning", "off"] },
    },
  },
};
