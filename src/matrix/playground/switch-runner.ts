import type { RunRequest } from "../../site/files/example-data.ts";
import type { JsonObject } from "../../source/json-value.ts";
import { publicKeyFromSeed } from "../reference/index.ts";
import { GROUPS, SIGNERS, STARTERS } from "./catalogue.ts";
import { evaluate, runnerNamed, type State, stateOf } from "./state.ts";

/** The fields that hold the JSON being worked on, whatever each runner calls it. */
function documentField(runner: string): string | undefined {
  const { mainInput } = runnerNamed(runner);
  if (runner === "canonical-json") return mainInput;
  return ["value", "event"].includes(mainInput) ? mainInput : undefined;
}

/** What a signer made and the public half of its key, as the other runners take them. */
function productOf(state: State): JsonObject | undefined {
  const outcome = evaluate(state);
  if (!Object.values(SIGNERS).includes(state.runner) || !("output" in outcome)) return undefined;
  const { seed, ...input } = outcome.input;
  const publicKey = publicKeyFromSeed(String(seed));
  const keys = { [String(input.entity ?? input.origin)]: { [String(input.keyId)]: publicKey } };
  return { ...input, ...outcome.output, publicKey, keys };
}

export function startingState(runner: string, samples: RunRequest[]): State | undefined {
  const input = samples.find((sample) => sample.runner === runner)?.input ?? STARTERS[runner];
  if (input) return stateOf({ runner, input });
  const signer = SIGNERS[runner];
  const signing = signer === undefined ? undefined : startingState(signer, samples);
  const product = signing && productOf(signing);
  return product && stateOf({ runner, input: product });
}

/** Carries the reader's work over, so that what was just signed can be verified or given an ID. */
export function switchRunner(from: State, runner: string, samples: RunRequest[]): State {
  const start = startingState(runner, samples) ?? stateOf({ runner, input: {} });
  const isRelated = Object.values(GROUPS).some((group) => runner in group && from.runner in group);
  if (!isRelated) return start;

  const product = productOf(from);
  const made = product ? stateOf({ runner, input: product }).fields : {};
  const [source, target] = [documentField(from.runner), documentField(runner)];
  const fields = Object.entries(start.fields).map(([name, fallback]) => {
    const text = made[name] || from.fields[name];
    if (name !== target) return [name, text || fallback];
    // Any JSON can be canonicalised or signed, but not any JSON is an event.
    const fits = source !== undefined && (name !== "event" || isEvent(from.fields[source]));
    return [name, fits ? made[name] || from.fields[source] : fallback];
  });
  return { runner, fields: Object.fromEntries(fields) };
}

function isEvent(text = ""): boolean {
  return text.includes('"type"');
}
