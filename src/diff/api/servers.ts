/** Where an endpoint is served. A new base path is a move of the endpoint, and is not repeated here. */
import { asText, listAt, stringAt } from "../../source/json-value.ts";
import { valueSpan } from "../../source/origin.ts";
import type { Operation, Server } from "../../spec/openapi/model.ts";
import { TEMPLATE_VARIABLE } from "../../spec/openapi/servers.ts";
import { type Side, sourceOf } from "../change.ts";
import { BREAKS, type Finding, HARMLESS, NOTABLE } from "../finding.ts";
import { say } from "../phrase.ts";

const MAX_ADDRESSES = 64;

/** Text and the names of variables, in turn. */
function piecesOf({ definition }: Server): string[] {
  return (stringAt(definition, "url") ?? "").replace(/\/$/, "").split(TEMPLATE_VARIABLE);
}

function choicesOf({ definition }: Server, variable: string): string[] {
  return listAt(definition, "variables", variable, "enum").map(asText);
}

/** Its URL with each listed value of a variable, and the default of one that lists none. */
function addressesOf(server: Server): string[] {
  let addresses = [""];
  piecesOf(server).forEach((piece, index) => {
    const usual = stringAt(server.definition, "variables", piece, "default") ?? `{${piece}}`;
    const values = index % 2 === 0 ? [piece] : new Set([usual, ...choicesOf(server, piece)]);
    addresses = addresses.flatMap((start) => [...values].map((value) => start + value));
    addresses.length = Math.min(addresses.length, MAX_ADDRESSES);
  });
  return addresses;
}

function offers(server: Server, address: string): boolean {
  // The offsets in the address up to which the pieces so far can match.
  let ends = [0];
  piecesOf(server).forEach((piece, index) => {
    const values = index % 2 === 0 ? [piece] : choicesOf(server, piece);
    const from = Math.min(...ends);
    const next =
      values.length === 0
        ? Array.from({ length: address.length + 1 }, (_, end) => end).filter((end) => end >= from)
        : ends.flatMap((at) =>
            values
              .filter((value) => address.startsWith(value, at))
              .map(({ length }) => at + length),
          );
    ends = [...new Set(next)];
  });
  return ends.includes(address.length);
}

/** The addresses of `own` that `other` does not offer. */
function unmatched(own: Operation, other: Operation, side: Side) {
  return own.servers.flatMap((server) =>
    addressesOf(server).flatMap((address) => {
      const moved = address.endsWith(own.basePath)
        ? address.slice(0, address.length - own.basePath.length) + other.basePath
        : address;
      if (other.servers.some((each) => offers(each, moved) || offers(each, address))) return [];
      return {
        address: address || "/",
        source: sourceOf(side, valueSpan(server.definition, "url")),
      };
    }),
  );
}

export function compareServers(before: Operation, after: Operation): Finding[] {
  const lost = unmatched(before, after, "old").map(({ address, source }) => {
    // Clients use the first server unless they are told otherwise.
    const isUsual = after.servers.length > 0 && address === before.servers[0]?.url;
    const message = say`no longer has the server ${address}`;
    return { code: "server-removed", effect: isUsual ? BREAKS : NOTABLE, message, source };
  });
  const gained = unmatched(after, before, "new").map(({ address, source }) => {
    const message = say`now has the server ${address}`;
    return { code: "server-added", effect: HARMLESS, message, source };
  });
  return [...lost, ...gained];
}
