/**
 * All that follows the first colon of a user ID or an old-style event ID, port included.
 * @see https://spec.matrix.org/v1.19/appendices/#common-identifier-format
 */
export function serverNameOf(identifier: string): string | undefined {
  const colon = identifier.indexOf(":");
  return colon === -1 ? undefined : identifier.slice(colon + 1);
}
