import type { RunnerEntry } from "../../site/playground/catalogue.ts";

const group = "Rooms";
const roomVersion = "12";

const history = `alice sets up a public room
bob joins
alice sets levels bob=50
fork
  bob sets the topic to Mine
meanwhile
  alice bans bob
merge
`;

const create = {
  event_id: "$create",
  type: "m.room.create",
  state_key: "",
  sender: "@alice:example.org",
  content: { room_version: roomVersion },
  origin_server_ts: 1,
  prev_events: [],
  auth_events: [],
};

const join = {
  type: "m.room.member",
  state_key: "@alice:example.org",
  sender: "@alice:example.org",
  room_id: "!create",
  content: { membership: "join" },
  origin_server_ts: 2,
  prev_events: ["$create"],
  auth_events: [],
};

/** How the playground lists the room runners. */
export const roomEntries: Record<string, RunnerEntry> = {
  "room-history": {
    title: "Play a room's history",
    group,
    starter: { history, roomVersion },
    inputs: { before: { label: "Earlier history", isLong: true, isLast: true } },
    // A whole history with a conflict shows the most.
    rank: (input, { lost }) => Number(!input.before && Array.isArray(lost) && lost.length > 0),
  },
  authorize: {
    title: "Authorise an event",
    group,
    starter: { event: join, roomVersion, state: [create] },
    inputs: {
      state: { label: "Auth events" },
      rejected: { label: "IDs of rejected events" },
      keys: { label: "Known public keys" },
    },
  },
  "resolve-state": {
    title: "Resolve state",
    group,
    starter: {
      events: [create, { event_id: "$join", ...join }],
      roomVersion,
      stateSets: [["$create"], ["$create", "$join"]],
    },
    inputs: { rejected: { label: "IDs of rejected events" } },
  },
  "server-acl": {
    title: "Apply a server ACL",
    group,
    starter: { acl: { allow: ["*"], deny: ["*.example.com"] }, server: "spam.example.com" },
    inputs: { acl: { label: "ACL" } },
  },
};
