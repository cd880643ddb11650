import { serverNameOf } from "../identifiers.ts";
import { isObject, type JsonObject, quote } from "../json.ts";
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

export interface IncomingReport {
  edu: JsonObject;
  /** The server that signed the transaction. */
  origin: string;
  /** The receiving server. */
  serverName: string;
}

export type ReportReceipt = {
  /** False when the EDU is ignored. */
  accepted: boolean;
  /** The local moderators, who each get `notice`. */
  recipients: string[];
  details: ReportDetails | null;
  notice: JsonObject | null;
  reason: string;
};

function ignored(reason: string): ReportReceipt {
  return { accepted: false, recipients: [], details: null, notice: null, reason };
}

/**
 * What a homeserver does with a report from another server.
 * @see https://github.com/matrix-org/matrix-spec-proposals/pull/2938
 */
export function receiveReport(incoming: IncomingReport, room: ReportRoom): ReportReceipt {
  const { origin, serverName } = incoming;
  const details = readEdu(incoming.edu);
  if (typeof details === "string") return ignored(details);
  if (serverNameOf(details.reporter_id) !== origin) {
    return ignored(`${origin} cannot speak for ${details.reporter_id}.`);
  }
  if (details.room_id !== room.roomId || usersOn(serverName, room.members).length === 0) {
    return ignored(`${serverName} is not in the room ${details.room_id}.`);
  }
  const grounds = groundsToRefuse(room, details.event_id, details.reporter_id);
  if (grounds) return ignored(grounds);

  const recipients = usersOn(serverName, moderatorsOf(room));
  if (recipients.length === 0) {
    const reason = `The room has no moderator on ${serverName}.`;
    return { accepted: true, recipients, details, notice: null, reason };
  }
  const reason = `The moderators on ${serverName} are ${recipients.join(", ")}.`;
  return { accepted: true, recipients, details, notice: noticeContent(details), reason };
}

/** The report in an EDU, or what makes the EDU invalid. */
function readEdu({ edu_type: type, content }: JsonObject): ReportDetails | string {
  if (type !== REPORT_TYPE && type !== UNSTABLE_REPORT_TYPE) {
    return `The EDU's type is ${quote(type)}, so it is not a report.`;
  }
  if (!isObject(content) || content.msgtype !== type) {
    return 'The EDU needs a content whose "msgtype" repeats its type.';
  }
  const { body, room_id, event_id, reporter_id } = content;
  if (
    typeof body !== "string" ||
    typeof room_id !== "string" ||
    typeof event_id !== "string" ||
    typeof reporter_id !== "string"
  ) {
    return 'The content needs "body", "room_id", "event_id" and "reporter_id" as strings.';
  }
  const details = { msgtype: type, room_id, event_id, reporter_id, ...assessmentOf(content) };
  return faultInAssessment(content) ?? details;
}
