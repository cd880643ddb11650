import { posix } from "node:path";
import type { Table } from "mdast";
import { joined } from "../../source/excerpt.ts";
import { asText, listAt, stringAt } from "../../source/json-value.ts";
import { type MarkdownFile, splitFrontMatter } from "../../source/markdown/front-matter.ts";
import { SourceFile } from "../../source/source-file.ts";
import type { GeneratedFile, Page, Spec } from "../../spec/model.ts";
import { expandMarkdown } from "../../spec/pages/expand.ts";
import { timeOf } from "../../spec/pages/page-set.ts";
import type { SpecBuilder } from "../../spec/preset.ts";
import { includeFile } from "../../spec/shortcodes/include.ts";
import { hostOf, type Shortcode } from "../../spec/shortcodes/shortcode.ts";
import { hugoConfig, isOtherHugoSite, repositoryOf } from "./hugo-config.ts";
import { type Cell, link, paragraph, table, text } from "./mdast.ts";
import { unreleasedChanges } from "./news.ts";

/** Up to v1.11 the whole changelog is one page. */
const SINGLE_PAGES = ["content/changelog/index.md", "content/changelog.md"];

export function unstableChangelog(builder: SpecBuilder): MarkdownFile[] {
  if (SINGLE_PAGES.some((path) => builder.tree.isFile(path)) || isOtherHugoSite(builder)) return [];
  const body = unreleasedChanges(builder, "##");
  if (!body) return [];
  const frontMatter = {
    title: "Changes since the last release",
    linkTitle: "Unstable",
    layout: "changelog",
    outputs: ["html", "checklist"],
    weight: -1,
    generated: true,
  };
  return [{ file: new SourceFile("content/changelog/unstable.md", body.text), frontMatter, body }];
}

function hasChecklist({ frontMatter }: Page): boolean {
  return listAt(frontMatter, "outputs").some(
    (output) => asText(output).toLowerCase() === "checklist",
  );
}

interface ReleaseFacts {
  gitUrl?: string;
  date?: string;
}

function factRows({ gitUrl, date }: ReleaseFacts): Cell[][] {
  const rows: Cell[][] = [];
  if (gitUrl) rows.push(["Git commit", [link(gitUrl, gitUrl)]]);
  if (date) rows.push(["Release date", date]);
  return rows;
}

const factTable = (rows: Cell[][]): Table[] =>
  rows.length === 0 ? [] : [table([["", ""], ...rows])];

function releaseFacts(page: Page, repository: string | undefined): ReleaseFacts {
  const isUnstable = page.url.endsWith("/unstable/");
  const revision = isUnstable
    ? (stringAt(page.frontMatter, "params", "commit") ?? "main")
    : page.linkTitle;
  const day = Date.parse(stringAt(page.frontMatter, "date")?.slice(0, 10) ?? "");
  return {
    gitUrl: repository && `${repository}/tree/${revision}`,
    date: isUnstable || !day ? undefined : dateInWords(new Date(day)),
  };
}

const MONTHS =
  "January February March April May June July August September October November December".split(
    " ",
  );

/** Written out here because `Intl` takes longer to start than the rest of this file takes to run. */
function dateInWords(date: Date): string {
  return `${MONTHS[date.getUTCMonth()]} ${date.getUTCDate()}, ${date.getUTCFullYear()}`;
}

export function finishChangelogs(pages: Page[], builder: SpecBuilder): void {
  const isOwn = !isOtherHugoSite(builder);
  for (const page of pages) {
    if (isOwn && page.frontMatter.layout === "changelog-index") page.redirect = "";
    if (page.redirect === "") page.redirect = pages.find((child) => child.parent === page)?.url;
    if (!isOwn || page.frontMatter.layout !== "changelog") continue;
    const rows = factRows(releaseFacts(page, repositoryOf(builder)));
    if (hasChecklist(page)) {
      rows.push(["Checklist", [link(`${page.url}checklist.md`, "checklist.md")]]);
    }
    page.tree.children.unshift(...factTable(rows));
  }
}

/** The changelog as tasks, for implementers to tick off. */
function checklistOf(page: Page, spec: Spec): GeneratedFile {
  const { gitUrl, date } = releaseFacts(page, repositoryOf(spec));
  const commit = gitUrl ? `| Git commit | ${gitUrl} |\n` : "";
  const facts = date ? `| | |\n|---|---|\n${commit}| Release date | ${date} |\n\n` : "";
  const tasks = splitFrontMatter(page.file, () => {})
    .body.text.trim()
    .replace(/^- /gm, "- [ ] ");
  return {
    path: `${page.url.slice(1)}checklist.md`,
    text: `# ${page.title}\n\n${facts}${tasks}\n`,
  };
}

export function changelogFiles(spec: Spec): GeneratedFile[] {
  const { pages, settings, tree } = spec;
  if (isOtherHugoSite({ tree, report: () => {} })) return [];
  return [
    ...pages.filter(hasChecklist).map((page) => checklistOf(page, spec)),
    { path: "versions.json", text: `${JSON.stringify(settings.releases, null, 2)}\n` },
  ];
}

const changelogs: Shortcode = {
  expand(call) {
    const { context } = call;
    const { builder } = context;
    const { page } = hostOf(call);
    if (!page.file.path.endsWith("/index.md")) {
      // Where releases are pages, this one forwards to the newest, which is known once all are built.
      page.redirect = "";
      return [];
    }
    const siblings = builder.tree
      .list(posix.dirname(page.file.path))
      .filter((path) => path.endsWith(".md") && path !== page.file.path);
    const releases = siblings
      .flatMap((path) => builder.tree.read(path) ?? [])
      .map((file) => splitFrontMatter(file, builder.report));
    releases.sort((left, right) => timeOf(right) - timeOf(left));
    const news = siblings.some((path) => path.endsWith("/unstable.md"))
      ? undefined
      : unreleasedChanges(builder, "###");
    const unreleased = news
      ? expandMarkdown({
          ...context,
          source: joined(["## Changes since the last release\n\n", news], call.span),
        })
      : [];
    return [
      ...unreleased,
      ...releases.flatMap(({ file }) => includeFile(posix.relative("content", file.path), call)),
    ];
  },
};

const changelogDescription: Shortcode = {
  expand({ context }) {
    const { version } = context.builder.settings;
    const subject =
      version?.status === "unstable"
        ? "the unstable version"
        : `version ${version?.label ?? "unknown"}`;
    return [
      paragraph(
        text(
          `You are reading ${subject} of this specification. These are the changes that led to it.`,
        ),
      ),
    ];
  },
};

/** Up to v1.4 a release's own changes were still news fragments. */
const changelogChanges: Shortcode = {
  expand({ context, span }) {
    const { builder } = context;
    const { version } = builder.settings;
    const repository = repositoryOf(builder);
    const facts = {
      gitUrl: repository && `${repository}/tree/${version?.label}`,
      date: stringAt(hugoConfig(builder), "params", "version", "release_date"),
    };
    const isReleased = version !== undefined && version.status !== "unstable";
    const news = unreleasedChanges(builder, "###") ?? "No significant changes.\n";
    const source = joined(["## Changes since last release {#api-changes}\n\n", news], span);
    return [
      ...factTable(isReleased ? factRows(facts) : []),
      ...expandMarkdown({ ...context, source }),
    ];
  },
};

const changelogRendered: Shortcode = {
  required: ["p"],
  expand: (call) => includeFile(`../layouts/partials/${call.args.p}`, call),
};

export const changelogShortcodes = {
  "changelog/changelog-changes": changelogChanges,
  "changelog/changelog-rendered": changelogRendered,
  "changelog/changelogs": changelogs,
  "changelog/changelog-description": changelogDescription,
};
