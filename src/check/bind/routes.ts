/** Which request a stretch of a page is about, from the request lines in its text and fences. */
import { slice, wholeFile } from "../../source/excerpt.ts";
import type { SourceFile } from "../../source/source-file.ts";
import type { Fence } from "../../spec/example.ts";
import { type HttpRequest, readHttp, requestsIn } from "../read/http.ts";

/** Headings that divide the account of one endpoint, and do not begin another. */
const PART_OF_ENDPOINT =
  /^\W*(?:(?:http|example|sample|success(?:ful)?|error|query|path)\s+)*(?:requests?|responses?|routes?|urls?|endpoint|path|method|definition|syntax|usage|examples?|curl|body|payload|parameters|headers)\W*(?:\(.*|body|example|url)?\W*$/i;
const BLOCK =
  /^[ \t>]*(?<marker>`{3,}|~{3,})[^\n`]*\n(?<code>[\s\S]*?)^[ \t>]*\k<marker>.*|^(?<hashes>#{1,6}) +(?<title>.*)|^(?<line>\S.*)\n(?<rule>=+|-+)[ \t]*$|^(?=.{0,40}[A-Z]{3}).{1,300}$/dgm;
/** A line that gives a request line and nothing else, but for a label and markup. */
const ROUTE_LINE =
  /^[\s>*_|+`-]*(?:[\w ]{1,20}[*_]*:[\s*_|`]*)?[A-Z]+[\s*_`|]+\S+(?: HTTP\/[\d.]+)?[\s*_|`.]*$/;

interface Section {
  depth: number;
  title: string;
  parent?: Section;
}

interface Place {
  start: number;
  section: Section;
  /** The last request line above, with the section that describes its endpoint. */
  route?: { request: HttpRequest; section: Section };
}

function enclosing(section: Section | undefined): Section[] {
  return section ? [section, ...enclosing(section.parent)] : [];
}

function placesOf(file: SourceFile): Place[] {
  const page = wholeFile(file);
  let place: Place = { start: 0, section: { depth: 0, title: "" } };
  const places = [place];
  for (const { 0: text, index, groups = {}, indices } of file.text.matchAll(BLOCK)) {
    let { section, route } = place;
    const title = groups.title ?? groups.line;
    if (title !== undefined) {
      const depth = groups.hashes?.length ?? (groups.rule?.startsWith("=") ? 1 : 2);
      section = { depth, title, parent: enclosing(section).find((outer) => outer.depth < depth) };
    }
    const code = indices?.groups?.code;
    const isStatement = !groups.marker && (title !== undefined || ROUTE_LINE.test(text));
    const request = code
      ? readHttp(slice(page, ...code)).findLast((message) => message.request)?.request
      : isStatement
        ? requestsIn(text)[0]
        : undefined;
    if (request) {
      const home = enclosing(section).find((each) => !PART_OF_ENDPOINT.test(each.title));
      route = { request, section: home ?? section };
    }
    place = { start: index, section, route };
    places.push(place);
  }
  return places;
}

const known = new WeakMap<SourceFile, Place[]>();

function placeAt(file: SourceFile, offset: number): Place | undefined {
  const places = known.get(file) ?? placesOf(file);
  known.set(file, places);
  let [low, high] = [0, places.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if ((places[middle]?.start ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return places[low];
}

/** The request of the section that a fence is in, with the headings since then, innermost first. */
export function routeOf({ span }: Fence): { request: HttpRequest; headings: string[] } | undefined {
  const place = /\.(ya?ml|json)$/i.test(span.file.path)
    ? undefined
    : placeAt(span.file, span.start);
  if (!place?.route) return undefined;
  const sections = enclosing(place.section);
  const distance = sections.indexOf(place.route.section);
  if (distance === -1) return undefined;
  return {
    request: place.route.request,
    headings: sections.slice(0, distance).map(({ title }) => title),
  };
}
