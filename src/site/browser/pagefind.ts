export interface Hit {
  /** Within the site, without the base path. */
  raw_url: string;
  /** HTML, in which Pagefind has escaped the text and marked the matches. */
  excerpt: string;
  meta: { title: string; kind: string; trail?: string; section?: string };
}

export interface Match {
  data(): Promise<Hit>;
}

interface Pagefind {
  options(options: object): Promise<void>;
  search(query: string): Promise<{ results: Match[] }>;
}

export const base = document.body.dataset.base ?? "/";

/** What defines a name should beat what mentions it, and a long definition is no worse for it. */
const RANKING = {
  metaWeights: { name: 20, title: 2, trail: 0, kind: 0, section: 0 },
  pageLength: 0.1,
  termSimilarity: 6,
};

let loading: Promise<Pagefind> | undefined;

async function load(): Promise<Pagefind> {
  const pagefind: Pagefind = await import(`${base}pagefind/pagefind.js`);
  await pagefind.options({
    basePath: `${base}pagefind/`,
    baseUrl: base,
    excerptLength: 22,
    ranking: RANKING,
  });
  return pagefind;
}

export function loadPagefind(): Promise<Pagefind> {
  loading ??= load();
  return loading;
}
