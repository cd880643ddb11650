import { receiveReport, routeReport } from "../reference/index.ts";
import {
  defineRunner,
  jsonField,
  listOf,
  nullable,
  object,
  shapeField,
  string,
  textField,
} from "./fields.ts";

const roomField = shapeField({
  roomId: string,
  members: listOf(string),
  eventIds: listOf(string),
  powerLevels: nullable(object),
  creators: nullable(listOf(string)),
});

export const reportRunners = {
  "route-report": defineRunner({
    inputs: {
      report: jsonField(object),
      eventId: textField,
      reporterId: textField,
      serverName: textField,
      room: roomField,
    },
    mainInput: "report",
    outputs: ["status", "errcode", "target", "recipients", "destinations", "details"],
    run: ({ room, ...request }) => routeReport(request, room),
  }),

  "receive-report": defineRunner({
    inputs: { edu: jsonField(object), origin: textField, serverName: textField, room: roomField },
    mainInput: "edu",
    outputs: ["accepted", "recipients", "details"],
    run: ({ room, ...incoming }) => receiveReport(incoming, room),
  }),
};
