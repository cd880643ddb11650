import {
  defineLazyRunner,
  jsonField,
  listOf,
  mapOf,
  object,
  optionalField,
  string,
  textField,
} from "../fields.ts";
import { historyVectors } from "./vectors.ts";

const load = () => import("../../reference/rooms/index.ts");

const events = jsonField(listOf(object));
const rejected = optionalField(jsonField(listOf(string)));

const roomHistory = defineLazyRunner({
  inputs: { history: textField, roomVersion: textField, before: optionalField(textField) },
  mainInput: "history",
  outputs: ["rejected", "won", "lost", "state"],
  load: () => import("./play.ts"),
  run: (request, { playHistory }) => playHistory(request),
});

export const roomRunners = {
  "room-history": { ...roomHistory, vectors: historyVectors },

  authorize: defineLazyRunner({
    inputs: {
      event: jsonField(object),
      roomVersion: textField,
      state: events,
      rejected,
      keys: optionalField(jsonField(mapOf(mapOf(string)))),
    },
    mainInput: "event",
    outputs: ["allowed"],
    load,
    run: (request, { authorize }) => authorize(request),
  }),

  "resolve-state": defineLazyRunner({
    inputs: {
      events,
      roomVersion: textField,
      stateSets: jsonField(listOf(listOf(string))),
      rejected,
    },
    mainInput: "events",
    outputs: ["state"],
    load,
    run: (request, { resolveState }) => resolveState(request),
  }),

  "server-acl": defineLazyRunner({
    inputs: {
      acl: jsonField((value, where) => (value === null ? null : object(value, where))),
      server: textField,
    },
    mainInput: "acl",
    outputs: ["allowed"],
    load,
    run: ({ acl, server }, { checkServerAcl }) => checkServerAcl(acl, server),
  }),
};
