/** The algorithms of a room: who may send what, and which state stands where branches meet. */

export { type Authorization, type AuthorizeRequest, authorize } from "./authorize.ts";
export {
  type Conflict,
  type ResolutionTrace,
  type ResolveRequest,
  resolveState,
  type StateResolution,
  type TracedStep,
} from "./resolve-state.ts";
export type { RuleStep } from "./rule.ts";
export { type AclDecision, checkServerAcl } from "./server-acl.ts";
