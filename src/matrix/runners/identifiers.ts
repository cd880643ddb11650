import { splitPropertyPath } from "../reference/index.ts";
import {
  boolean,
  defineLazyRunner,
  defineRunner,
  jsonField,
  optionalField,
  textField,
} from "./fields.ts";

export const identifierRunners = {
  "parse-server-name": defineLazyRunner({
    inputs: { serverName: textField },
    mainInput: "serverName",
    outputs: ["host", "port", "kind"],
    load: () => import("../reference/identifiers/server-name.ts"),
    run: ({ serverName }, { parseServerName }) => parseServerName(serverName),
  }),

  "parse-link": defineLazyRunner({
    inputs: { uri: textField },
    mainInput: "uri",
    outputs: ["identifier", "eventId", "via", "action"],
    load: () => import("../reference/identifiers/links.ts"),
    run: ({ uri }, { parseLink }) => parseLink(uri),
  }),

  "map-localpart": defineLazyRunner({
    inputs: { text: textField, keepCase: optionalField(jsonField(boolean)) },
    mainInput: "text",
    outputs: ["localpart"],
    mainOutput: "localpart",
    load: () => import("../reference/identifiers/localpart.ts"),
    run: ({ text, keepCase }, { mapToLocalpart }) => ({
      localpart: mapToLocalpart(text, { keepCase }),
    }),
  }),

  "canonical-address": defineLazyRunner({
    inputs: { address: textField, medium: textField },
    mainInput: "address",
    outputs: ["address"],
    mainOutput: "address",
    load: () => import("../reference/identifiers/third-party.ts"),
    run: ({ address, medium }, { canonicalAddress }) => ({
      address: canonicalAddress(address, medium),
    }),
  }),

  "identity-hash": defineLazyRunner({
    inputs: { address: textField, medium: textField, pepper: textField },
    mainInput: "address",
    outputs: ["hash"],
    mainOutput: "hash",
    load: () => import("../reference/identifiers/third-party.ts"),
    run: ({ address, medium, pepper }, { identityHash }) => identityHash(address, medium, pepper),
  }),

  "split-property-path": defineRunner({
    inputs: { path: textField },
    mainInput: "path",
    outputs: ["names"],
    mainOutput: "names",
    run: ({ path }) => ({ names: splitPropertyPath(path) }),
  }),
};
