/** The wording of the items in a report. Changes that say the same thing share one. */
import { counted } from "../../report/summary.ts";
import type { Change, Place } from "../change.ts";
import { groupBy } from "../pair-up.ts";
import { joined, type Phrase, plainText, say, someOf, unquoted } from "../phrase.ts";

export interface Entry {
  line: Phrase;
  notes: Phrase[];
}

const PLACES_SHOWN = 3;
const FIELDS_SHOWN = 8;

/** A part is in our words, unless its status is something that an author made up. */
function partName(part: string): Phrase {
  return /^([1-5][\dX]{2} )?[a-z ]+$/.test(part) ? unquoted(part) : say`${part}`;
}

function placeName({ name, part, field }: Place): Phrase {
  return joined([name, ...(part ? [partName(part)] : []), ...(field ? [field] : [])], " ");
}

const subjectOf = ({ subject, part, field }: Change): Phrase =>
  placeName({ name: subject, part, field });

export function namesEntry({ subject }: Change): Entry {
  return { line: say`${subject}`, notes: [] };
}

function reachNotes({ area, places, impact }: Change, most: number): Phrase[] {
  if (area !== "api") {
    return places.length > 0 ? [say`for ${someOf(places.map(placeName), most)}`] : [];
  }
  if (places.length < 2) return [];
  const worst = places.filter((place) => place.impact === impact);
  const ordered = [...worst, ...places.filter((place) => place.impact !== impact)];
  const names = ordered.map(({ name, part }) => placeName({ name, part }));
  const share = worst.length < places.length ? `, ${impact} in the first ${worst.length}` : "";
  return [
    say`reaches ${unquoted(counted(places.length, "place") + share)}: ${someOf(names, most)}`,
  ];
}

function sourceNotes({ area, impact, source }: Change): Phrase[] {
  const isPlaceNamed = ["anchors", "diagnostics", "proofs", "results"].includes(area);
  if (!source || impact === "compatible" || isPlaceNamed) return [];
  const place = `${source.file}:${source.line}`;
  return [source.version === "old" ? say`was at ${place}` : say`at ${place}`];
}

/** Turns `was added` into `were added`, and so on, for a list of fields. */
function inPlural(message: Phrase): Phrase {
  const verbs: Record<string, string> = { was: "were", is: "are", has: "have" };
  return message.map(({ text, isQuoted }) => ({
    text: isQuoted ? text : text.replace(/\b(was|is|has)\b/g, (verb) => verbs[verb] ?? verb),
    isQuoted,
  }));
}

function entryOf([first, ...others]: Change[], showAll: boolean): Entry[] {
  if (!first) return [];
  const limit = (most: number): number => (showAll ? Number.POSITIVE_INFINITY : most);
  const notes = [...reachNotes(first, limit(PLACES_SHOWN)), ...sourceNotes(first)];
  if (others.length === 0) return [{ line: say`${subjectOf(first)} ${first.message}`, notes }];
  const group = [first, ...others];
  if (first.field === undefined) {
    const subjects = someOf(group.map(subjectOf), limit(PLACES_SHOWN));
    return [{ line: say`${subjects}: each ${first.message}`, notes: [] }];
  }
  const paths = group.map(({ field = "" }) => field);
  const parent = /^(.*)\.[\w-]+$/.exec(first.field)?.[1];
  const field = parent && paths.every((path) => path.startsWith(`${parent}.`)) ? parent : undefined;
  const owner = placeName({ name: first.subject, part: first.part, field });
  const names = paths.map((path) => (field ? path.slice(field.length + 1) : path));
  const fields = someOf(names, first.impact === "breaking" ? names.length : limit(FIELDS_SHOWN));
  return [{ line: say`${owner}: ${fields} ${inPlural(first.message)}`, notes }];
}

/** Fields of one owner go together, and so do whole endpoints, unless that could hide a breakage. */
function likenessKey(change: Change): unknown {
  const { area, code, impact, subject, part, field, message, places } = change;
  if (area !== "api" || (impact === "breaking" && field === undefined)) return change;
  const reach = places.map((place) => [place.name, place.part]);
  const owner = field === undefined && places.length === 1 ? [] : [subject, part, !field, reach];
  return JSON.stringify([code, plainText(message), ...owner]);
}

export function entriesOf(changes: Change[], showAll: boolean): Entry[] {
  return [...groupBy(changes, likenessKey).values()].flatMap((group) => entryOf(group, showAll));
}
