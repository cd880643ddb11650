import { posix } from "node:path";
import { joined } from "../../source/excerpt.ts";
import { asText, listAt, stringAt } from "../../source/json-value.ts";
import { type MarkdownFile, splitFrontMatter } from "../../source/markdown/front-matter.ts";
import { SourceFile } from "../../source/source-file.ts";
import type { GeneratedFile, Page, SiteSettings, Spec } from "../../spec/model.ts";
import { expandMarkdown } from "../../spec/pages/expand.ts";
import { timeOf } from "../../spec/pages/page-set.ts";
import type { SpecBuilder } from "../../spec/preset.ts";
import { includeFile } from "../../spec/shortcodes/include.ts";
import { hostOf, type Shortcode } from "../../spec/shortcodes/shortcode.ts";
import { repositoryOf } from "./hugo-config.ts";
import { type Cell, link, paragraph, table, text } from "./mdast.ts";
import { unreleasedChanges } from "./news.ts";

/** Up to v1.11 the whole changelog is one page, which joins the files beside it. */
const SINGLE_PAGE = "content/changelog/index.md";

export function unstableChangelog(builder: SpecBuilder): MarkdownFile[] {
  const body = builder.tree.isFile(SINGLE_PAGE) ? undefined : unreleasedChanges(builder, "##");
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

function releaseFacts(page: Page, settings: SiteSettings): { gitUrl: string; date?: string } {
  const isUnstable = page.url.endsWith("/unstable/");
  const revision = isUnstable
    ? (stringAt(page.frontMatter, "params", "commit") ?? "main")
    : page.linkTitle;
  const day = Date.parse(stringAt(page.frontMatter, "date")?.slice(0, 10) ?? "");
  return {
    gitUrl: `${repositoryOf(settings)}/tree/${revision}`,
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

export function finishChangelogs(pages: Page[], { settings }: SpecBuilder): void {
  for (const page of pages) {
    if (page.frontMatter.layout === "changelog-index") page.redirect = "";
    if (page.redirect === "") page.redirect = pages.find((child) => child.parent === page)?.url;
    if (page.frontMatter.layout !== "changelog") continue;
    const { gitUrl, date } = releaseFacts(page, settings);
    const rows: Cell[][] = [
      ["", ""],
      ["Git commit", [link(gitUrl, gitUrl)]],
    ];
    if (date) rows.push(["Release date", date]);
    if (hasChecklist(page)) {
      rows.push(["Checklist", [link(`${page.url}checklist.md`, "checklist.md")]]);
    }
    page.tree.children.unshift(table(rows));
  }
}

/** The changelog as tasks, for implementers to tick off. */
function checklistOf(page: Page, settings: SiteSettings): GeneratedFile {
  const { gitUrl, date } = releaseFacts(page, settings);
  const facts = date
    ? `| | |\n|---|---|\n| Git commit | ${gitUrl} |\n| Release date | ${date} |\n\n`
    : "";
  const tasks = splitFrontMatter(page.file, () => {})
    .body.text.trim()
    .replace(/^- /gm, "- [ ] ");
  return {
    path: `${page.url.slice(1)}checklist.md`,
    text: `# ${page.title}\n\n${facts}${tasks}\n`,
  };
}

export function changelogFiles({ pages, settings }: Spec): GeneratedFile[] {
  return [
    ...pages.filter(hasChecklist).map((page) => checklistOf(page, settings)),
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

export const changelogShortcodes = {
  "changelog/changelogs": changelogs,
  "changelog/changelog-description": changelogDescription,
};
