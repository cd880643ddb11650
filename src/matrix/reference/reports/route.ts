import { serverNameOf } from "../identifiers.ts";
import { type JsonObject, quote, without } from "../json.ts";
import {
  assessmentOf,
  faultInAssessment,
  groundsToRefuse,
  moderatorsOf,
  noticeContent,
  REPORT_TYPE,
  type ReportDetails,
  type ReportRoom,
  UNSTABLE_REPORT_TYPE,
  usersOn,
} from "./report.ts";

const UNSTABLE_TARGET = "org.matrix.msc2938.target";

export interface ReportRequest {
  /** The request's body. */
  report: JsonObject;
  eventId: string;
  reporterId: string;
  /** The reporter's homeserver, which does the routing. */
  serverName: string;
}

export type ReportRouting = {
  status: 200 | 400 | 404;
  errcode: string | null;
  /** Who the report goes to, unless it was refused. */
  target: "homeserver_admins" | "room_moderators" | null;
  /** The local moderators, who each get `notice`. */
  recipients: string[];
  /** The other servers that have a moderator, which each get `edu` once. */
  destinations: string[];
  details: ReportDetails | null;
  notice: JsonObject | null;
  edu: JsonObject | null;
  reason: string;
};

function unrouted(status: ReportRouting["status"], errcode: string | null, reason: string) {
  const nothingSent = { recipients: [], destinations: [], details: null, notice: null, edu: null };
  return { status, errcode, target: null, ...nothingSent, reason };
}

/**
 * What a homeserver does with a report from one of its users. A request that uses the unstable
 * name of `target` is passed on under the unstable type.
 * @see https://github.com/matrix-org/matrix-spec-proposals/pull/2938
 */
export function routeReport(request: ReportRequest, room: ReportRoom): ReportRouting {
  const { report, eventId, reporterId, serverName } = request;
  const isStable = report.target !== undefined;
  const { [isStable ? "target" : UNSTABLE_TARGET]: target = "homeserver_admins" } = report;
  if (target !== "homeserver_admins" && target !== "room_moderators") {
    return unrouted(400, "M_INVALID_PARAM", `The target is ${quote(target)}, which is unknown.`);
  }
  // The proposal leaves a report to the admins as it was, and v1.19 gives `score` no meaning.
  const judged = target === "room_moderators" ? report : without(report, ["score"]);
  const fault = faultInAssessment(judged);
  if (fault) return unrouted(400, "M_INVALID_PARAM", fault);
  const grounds = groundsToRefuse(room, eventId, reporterId);
  if (grounds) return unrouted(404, "M_NOT_FOUND", grounds);
  if (target === "homeserver_admins") {
    return { ...unrouted(200, null, "The report stays with the server's admins."), target };
  }

  const moderators = moderatorsOf(room);
  if (moderators.length === 0) return unrouted(404, "M_NOT_FOUND", "The room has no moderator.");
  const recipients = usersOn(serverName, moderators);
  const servers = new Set(moderators.flatMap((moderator) => serverNameOf(moderator) ?? []));
  const destinations = [...servers].filter((server) => server !== serverName).sort();

  const details: ReportDetails = {
    msgtype: isStable ? REPORT_TYPE : UNSTABLE_REPORT_TYPE,
    room_id: room.roomId,
    event_id: eventId,
    reporter_id: reporterId,
    ...assessmentOf(report),
  };
  const content = noticeContent(details);
  return {
    status: 200,
    errcode: null,
    target,
    recipients,
    destinations,
    details,
    notice: recipients.length > 0 ? content : null,
    edu: destinations.length > 0 ? { edu_type: details.msgtype, content } : null,
    reason: `The members who can both kick and ban are ${moderators.join(", ")}.`,
  };
}
