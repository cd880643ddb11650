/** A room as it grows, one event or merge at a time. */
import { didYouMean } from "../../../source/suggest.ts";
import { serverNameOf } from "../../reference/identifiers.ts";
import { quote, RejectedInput } from "../../reference/json.ts";
import { authSlots } from "../../reference/rooms/auth-selection.ts";
import { checkAgainstAuthEvents, checkAgainstState } from "../../reference/rooms/authorize.ts";
import {
  CREATE,
  createIdOf,
  POWER_LEVELS,
  type RoomEvent,
  type State,
  slot,
  slotOf,
} from "../../reference/rooms/event.ts";
import type { RuleStep } from "../../reference/rooms/index.ts";
import { idsOf, resolve } from "../../reference/rooms/resolve-state.ts";
import type { Step } from "./history.ts";
import { buildEvent } from "./pdu.ts";
import type { EventStatement } from "./statements.ts";
import { HOME_SERVER } from "./users.ts";

/** The end of a branch. */
export interface Tip {
  /** The index of the step that made it. The empty room has none. */
  step?: number;
  state: State;
  /** What the next event has as its `prev_events`, each with the state after it. */
  heads: { event: RoomEvent; state: State }[];
}

export class Timeline {
  readonly steps: Step[] = [];
  /** The rules that were tried on the latest event. */
  trace: RuleStep[] = [];
  /** Whether the steps that are now added come from the input `before`. */
  isEarlier = false;
  readonly #named = new Map<string, RoomEvent>();
  readonly #known: { version: number; events: Map<string, RoomEvent>; rejected: Set<string> };
  #create: RoomEvent | undefined;

  constructor(version: number) {
    this.#known = { version, events: new Map(), rejected: new Set() };
  }

  /** No event follows a rejected one, so the branch then ends where it did before. */
  send(statement: EventStatement, tip: Tip): Tip {
    const known = this.#known;
    const event = this.#build(statement, tip);
    if (known.events.has(event.id)) throw new RejectedInput("This very event was sent before.");
    const name = this.#nameFor(statement);
    this.#named.set(name, event);
    known.events.set(event.id, event);
    if (event.type === CREATE && tip.heads.length === 0) this.#create = event;

    const first = checkAgainstAuthEvents(event, known);
    const second = first.allowed ? checkAgainstState(event, tip.state, known) : first;
    const { allowed, rule, reason, trace } = second.allowed ? first : second;
    this.trace = trace;
    const implied = known.version >= 12 ? known.events.get(createIdOf(event) ?? "") : undefined;
    const step = this.steps.length;
    this.steps.push({
      kind: "event",
      ...this.#linkTo([tip]),
      name,
      label: statement.label ?? null,
      text: statement.text,
      id: event.id,
      pdu: event.pdu,
      cited: [...new Set([...(implied ? [implied.id] : []), ...event.authEvents])],
      passesOnAuthEvents: first.allowed,
      allowed,
      rule,
      reason,
    });
    if (!allowed) {
      known.rejected.add(event.id);
      return tip;
    }
    const state = event.stateKey === undefined ? tip.state : withEvent(tip.state, event);
    return { step, state, heads: [{ event, state }] };
  }

  /** The one tip that several lead to. */
  merge(tips: Tip[]): Tip {
    const [only, other] = new Set(tips);
    if (only && !other) return only;
    const heads = [...new Set(tips.flatMap((tip) => tip.heads))];
    const states = heads.map((head) => head.state);
    const { state, ...explanation } = resolve(states, this.#known);
    const sets = { stateSets: states.map(idsOf), state: idsOf(state) };
    const step = this.steps.length;
    this.steps.push({ kind: "merge", ...this.#linkTo(tips), ...sets, ...explanation });
    return { step, state, heads };
  }

  reset(name: string, tip: Tip): Tip {
    const event = this.#find(name);
    if (event.stateKey === undefined || this.#known.rejected.has(event.id)) {
      throw new RejectedInput(`${quote(name)} is not an accepted state event.`);
    }
    const state = withEvent(tip.state, event);
    const step = this.steps.length;
    this.steps.push({ kind: "reset", ...this.#linkTo([tip]), name });
    return { step, state, heads: tip.heads.map((head) => ({ event: head.event, state })) };
  }

  #linkTo(tips: Tip[]): Pick<Step, "parents" | "isEarlier"> {
    const parents = [...new Set(tips.flatMap(({ step }) => step ?? []))];
    return { parents, isEarlier: this.isEarlier };
  }

  #build(statement: EventStatement, { state, heads }: Tip): RoomEvent {
    const { version, events } = this.#known;
    const { sender, citing, alsoCiting = [] } = statement;
    const powerLevels = state.get(slot(POWER_LEVELS, ""))?.content;
    const idOf = (name: string): string => this.#find(name).id;
    const drafted = statement.action({ sender, version, powerLevels, idOf });
    const draft = { ...drafted, content: { ...drafted.content, ...statement.content } };

    const selected = authSlots({ stateKey: undefined, ...draft, sender }, version);
    const cited = citing?.map((name) => this.#find(name));
    const number = events.size + 1;
    return buildEvent(draft, {
      version,
      sender,
      roomId: this.#roomId(draft.type === CREATE && heads.length === 0 ? sender : undefined),
      number,
      time: statement.time ?? number,
      prevEvents: [...new Set(heads.map(({ event }) => event))],
      authEvents: [
        ...(cited ?? selected.flatMap((each) => state.get(each) ?? [])),
        ...alsoCiting.map((name) => this.#find(name)),
      ],
    });
  }

  /** `founder` is the sender of a create event that starts the room. */
  #roomId(founder: string | undefined): string {
    if (this.#known.version >= 12) return `!${this.#create?.id.slice(1) ?? "uncreated"}`;
    return `!room:${serverNameOf(founder ?? this.#create?.sender ?? "") ?? HOME_SERVER}`;
  }

  #nameFor({ label, text }: EventStatement): string {
    if (label !== undefined && this.#named.has(label)) {
      throw new RejectedInput(`An earlier event already has the label ${quote(label)}.`);
    }
    let name = label ?? text;
    for (let count = 2; this.#named.has(name); count++) name = `${text} (${count})`;
    return name;
  }

  #find(name: string): RoomEvent {
    const event = this.#named.get(name);
    if (event) return event;
    const help =
      didYouMean(name, [...this.#named.keys()]) ||
      " An event's name is its label, or else its text in quotes.";
    throw new RejectedInput(`No earlier event is named ${quote(name)}.${help}`);
  }
}

function withEvent(state: State, event: RoomEvent): State {
  return new Map(state).set(slotOf(event), event);
}
