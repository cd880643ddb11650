import type { ExampleData } from "../files/example-data.ts";

const requests = new Map<string, Promise<ExampleData>>();

async function download(href: string): Promise<ExampleData> {
  const response = await fetch(href);
  if (!response.ok) throw new Error(`${href} answered with status ${response.status}.`);
  return response.json();
}

/** Fetches once, unless that fails. */
export function fetchData(href: string | undefined): Promise<ExampleData> {
  if (!href) return Promise.resolve({ notes: [], keys: [], runs: [] });
  let request = requests.get(href);
  if (!request) {
    request = download(href);
    requests.set(href, request);
    request.catch(() => requests.delete(href));
  }
  return request;
}
