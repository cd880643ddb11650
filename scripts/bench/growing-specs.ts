/** Specifications of any size, each of which grows in one way. All give file contents by path. */

type Files = Record<string, string>;

const WORDS = "request server client token room event state version field value error list".split(
  " ",
);

function paragraph(seed: number): string {
  const words = Array.from(
    { length: 24 },
    (_, index) => WORDS[(seed * (index + 1)) % WORDS.length],
  );
  return `Rule ${seed} says: ${words.join(" ")}.`;
}

const numbers = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);
const page = (title: string, body: string): string => `---\ntitle: ${title}\n---\n\n${body}\n`;

export function manySections(count: number): Files {
  const sections = numbers(count).map((number) => `## Section ${number}\n\n${paragraph(number)}`);
  return { "content/long.md": page("Long", sections.join("\n\n")) };
}

export function manyPages(count: number): Files {
  const pages = numbers(count).map((number) => [
    `content/flat/page-${number}.md`,
    page(`Page ${number}`, paragraph(number)),
  ]);
  return { "content/flat/_index.md": page("Flat", ""), ...Object.fromEntries(pages) };
}

/** Ten pages to a folder. */
export function manyFolders(count: number): Files {
  const pages = numbers(count).map((number) => [
    `content/part-${Math.ceil(number / 10)}/${number % 10 === 1 ? "_index" : number}.md`,
    page(`Page ${number}`, paragraph(number)),
  ]);
  return Object.fromEntries(pages);
}
