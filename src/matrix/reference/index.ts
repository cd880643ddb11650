/**
 * The part of the reference implementation that every check of Matrix loads: signing, push rules
 * and report routing. What is loaded on demand is exported from `public.ts` alone.
 */

export { type Json, type JsonObject, MAX_DEPTH, RejectedInput } from "./json.ts";
export { powerLevelOf, type RoomPower } from "./power-levels.ts";
export { applyActions, HISTORICAL_ACTIONS, isKnownAction, STRING_ACTIONS } from "./push/actions.ts";
export { CONDITION_KINDS, type ConditionKind, evaluateCondition } from "./push/conditions.ts";
export {
  evaluatePushRules,
  LEGACY_MENTION_RULE_IDS,
  MASTER_RULE_ID,
  type RankedRule,
  rulesInOrder,
} from "./push/evaluate.ts";
export { containsWords, globMatches, globMatchesWords } from "./push/glob.ts";
export { propertyAtPath, splitPropertyPath } from "./push/property-path.ts";
export { type SetRuleRequest, setPushRule } from "./push/set-rule.ts";
export { isInvertedInterval, isTimeZone } from "./push/time-and-day.ts";
export {
  type ConditionTrace,
  type PushContext,
  type PushResult,
  type PushRule,
  RULE_KINDS,
  type RuleKind,
  type Ruleset,
  type RuleTrace,
} from "./push/types.ts";
export { type IncomingReport, type ReportReceipt, receiveReport } from "./reports/receive.ts";
export { moderatorsOf, type ReportDetails, type ReportRoom } from "./reports/report.ts";
export { type ReportRequest, type ReportRouting, routeReport } from "./reports/route.ts";
export { decodeBase64, encodeBase64, encodeUrlSafeBase64 } from "./signing/base64.ts";
export {
  canonicaliseJsonText,
  canonicalJson,
  lenientCanonicalJson,
} from "./signing/canonical-json.ts";
export { publicKeyFromSeed } from "./signing/ed25519.ts";
export {
  contentHash,
  contentHashInVersion,
  eventId,
  type Hashed,
  referenceHash,
} from "./signing/event-hashes.ts";
export { isExactInteger, numberLiterals } from "./signing/number-literals.ts";
export { ROOM_VERSIONS, redactEvent } from "./signing/redaction.ts";
export {
  type EventVerification,
  type SignedEvent,
  signEvent,
  verifyEvent,
} from "./signing/sign-event.ts";
export {
  type KnownKeys,
  type SignedJson,
  type SigningKey,
  signJson,
  type Verification,
  type VerifyKey,
  verifyJson,
} from "./signing/sign-json.ts";
export {
  type FederationRequest,
  type SignedRequest,
  signRequest,
  verifyRequest,
} from "./signing/sign-request.ts";
