import type { ExampleData } from "../files/example-data.ts";

const requests = new Map<string, Promise<unknown>>();

async function download(href: string): Promise<unknown> {
  const response = await fetch(href);
  if (!response.ok) throw new Error(`${href} answered with status ${response.status}.`);
  return response.json();
}

/** A file that the build wrote. It is fetched once, unless that fails. */
export function fetchJson<Data>(href: string | undefined): Promise<Data> {
  if (!href) return Promise.reject(new Error("This site has no data for it."));
  let request = requests.get(href);
  if (!request) {
    request = download(href);
    requests.set(href, request);
    request.catch(() => requests.delete(href));
  }
  return request as Promise<Data>;
}

export function fetchData(href: string | undefined): Promise<ExampleData> {
  return href ? fetchJson(href) : Promise.resolve({ notes: [], keys: [], runs: [] });
}
