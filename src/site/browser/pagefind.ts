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

let loading: Promise<Pagefind> | undefined;

async function load(): Promise<Pagefind> {
  const pagefind: Pagefind = await import(`${base}pagefind/pagefind.js`);
  await pagefind.options({ basePath: `${base}pagefind/`, baseUrl: base, excerptLength: 22 });
  return pagefind;
}

export function loadPagefind(): Promise<Pagefind> {
  loading ??= load();
  return loading;
}
