import { serverNameOf } from "../identifiers.ts";
import { type JsonObject, quote } from "../json.ts";
import { levelAt, powerLevelOf, type RoomPower } from "../power-levels.ts";

/* What both ends of a report share.
 * https://github.com/matrix-org/matrix-spec-proposals/pull/2938 */

export const REPORT_TYPE = "m.server_notice.content_report";
export const UNSTABLE_REPORT_TYPE = "org.matrix.msc2938.content_report";

const NATURES = ["abuse.spam", "abuse.moderation"];
const DEFAULT_KICK_AND_BAN_LEVEL = 50;

/** What a server knows about a room. */
export interface ReportRoom extends RoomPower {
  roomId: string;
  /** The joined users. */
  members: string[];
  eventIds: string[];
}

/** The content of a notice or EDU, apart from its `body`, whose wording is each server's own. */
export type ReportDetails = {
  msgtype: string;
  room_id: string;
  event_id: string;
  reporter_id: string;
  score?: number;
  reason?: string;
  nature?: string;
};

/** The members who can both kick and ban. */
export function moderatorsOf(room: ReportRoom): string[] {
  const levels = ["kick", "ban"].map((key) => levelAt(room, key) ?? DEFAULT_KICK_AND_BAN_LEVEL);
  const members = [...new Set(room.members)].sort();
  return members.filter((member) => powerLevelOf(member, room) >= Math.max(...levels));
}

export function usersOn(serverName: string, userIds: string[]): string[] {
  return userIds.filter((userId) => serverNameOf(userId) === serverName);
}

/** Why a room takes no report from this user about this event, if it does not. */
export function groundsToRefuse(room: ReportRoom, eventId: string, reporterId: string) {
  if (!room.eventIds.includes(eventId)) return `The room has no event ${eventId}.`;
  if (!room.members.includes(reporterId)) return `${reporterId} is not a member of the room.`;
  return undefined;
}

/** What is wrong with the reporter's own words, if anything. */
export function faultInAssessment({ score, reason }: JsonObject): string | undefined {
  const isScore = typeof score === "number" && Number.isInteger(score);
  if (score !== undefined && !(isScore && score >= -100 && score <= 0)) {
    return `"score" must be an integer from -100 to 0, but is ${quote(score)}.`;
  }
  if (reason !== undefined && typeof reason !== "string") {
    return `"reason" must be a string, but is ${quote(reason)}.`;
  }
  return undefined;
}

/** The reporter's own words that are passed on. An unknown `nature` is dropped. */
export function assessmentOf({ score, reason, nature }: JsonObject): Partial<ReportDetails> {
  return {
    ...(typeof score === "number" && { score }),
    ...(typeof reason === "string" && { reason }),
    ...(typeof nature === "string" && NATURES.includes(nature) && { nature }),
  };
}

export function noticeContent(details: ReportDetails): JsonObject {
  return { body: `${details.reporter_id} reported an event in ${details.room_id}`, ...details };
}
