/** Characters that Astro's router decodes or cuts at, and paths that it keeps for error pages. */
const AWKWARD = /[%#?\\\p{Cc}]|\s\/$|^\/(404|500)\/$|\.html\/$/u;

export const STAND_IN_FOLDER = "specproof-stand-ins";

/** Where Astro writes a page whose own URL it would mangle. The build then moves it there. */
export function standInFor(url: string, index: number): string | undefined {
  const isAwkward = AWKWARD.test(url) || url !== url.normalize();
  return isAwkward ? `${STAND_IN_FOLDER}/${index}` : undefined;
}
