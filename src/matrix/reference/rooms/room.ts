import { type Json, type JsonObject, property } from "../json.ts";
import { levelAt, powerLevelOf, type RoomPower } from "../power-levels.ts";
import {
  JOIN_RULES,
  MEMBER,
  membershipIn,
  POWER_LEVELS,
  type RoomEvent,
  type State,
  slot,
} from "./event.ts";

const DEFAULT_LEVELS = {
  ban: 50,
  events_default: 0,
  invite: 0,
  kick: 50,
  redact: 50,
  state_default: 50,
};

export type LevelName = keyof typeof DEFAULT_LEVELS;

/**
 * What the authorisation rules ask about a room that is in some state.
 * @see https://spec.matrix.org/v1.19/client-server-api/#mroompower_levels
 */
export class Room {
  readonly version: number;
  readonly create: RoomEvent | undefined;
  readonly #state: State;
  readonly #power: RoomPower;

  constructor(version: number, create: RoomEvent | undefined, state: State) {
    this.version = version;
    this.create = create;
    this.#state = state;
    this.#power = { powerLevels: this.get(POWER_LEVELS)?.content };
  }

  get(type: string, stateKey = ""): RoomEvent | undefined {
    return this.#state.get(slot(type, stateKey));
  }

  get powerLevels(): JsonObject | undefined {
    return this.#power.powerLevels;
  }

  get joinRule(): Json | undefined {
    return property(this.get(JOIN_RULES)?.content, "join_rule");
  }

  /** The one user who may join first. */
  get creator(): Json | undefined {
    return this.version >= 11 ? this.create?.sender : property(this.create?.content, "creator");
  }

  /** Those who outrank every level. There are none before room version 12. */
  get privilegedCreators(): Json[] {
    if (this.version < 12 || !this.create) return [];
    const additional = property(this.create.content, "additional_creators");
    return [this.create.sender, ...(Array.isArray(additional) ? additional : [])];
  }

  membershipOf(userId: string): Json | undefined {
    return membershipIn(this.get(MEMBER, userId));
  }

  levelOf(userId: string): number {
    if (this.privilegedCreators.includes(userId)) return Number.POSITIVE_INFINITY;
    if (!this.powerLevels) return userId === this.creator ? 100 : 0;
    return powerLevelOf(userId, this.#power);
  }

  levelFor(name: LevelName): number {
    return levelAt(this.#power, name) ?? DEFAULT_LEVELS[name];
  }

  /** @see https://spec.matrix.org/v1.19/server-server-api/#definitions */
  requiredLevel({ type, stateKey }: RoomEvent): number {
    const fallback = stateKey === undefined ? "events_default" : "state_default";
    return levelAt(this.#power, "events", type) ?? this.levelFor(fallback);
  }
}

export function levelInWords(level: number): string {
  return level === Number.POSITIVE_INFINITY ? "a creator's infinite level" : `level ${level}`;
}
