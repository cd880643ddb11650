/** Carries the reader's work over, so that what was just signed can be verified or given an ID. */
import type { FormState, PlaygroundTools } from "../../site/playground/catalogue.ts";
import type { JsonObject } from "../../source/json-value.ts";
import { serverEntries } from "./servers.ts";

/** The runner that makes what each of these checks. */
const SIGNERS: Record<string, string> = {
  "verify-json": "sign-json",
  "verify-event": "sign-event",
  "verify-request": "sign-request",
};

/** The field that holds the JSON being worked on, whatever each runner calls it. */
function documentField({ runner, fields }: FormState): string | undefined {
  if (runner === "canonical-json") return "text";
  return ["value", "event"].find((name) => name in fields);
}

/** What a signer made and the public half of its key, as the other runners take them. */
async function productOf(
  state: FormState,
  tools: PlaygroundTools,
): Promise<JsonObject | undefined> {
  const signed = Object.values(SIGNERS).includes(state.runner) && (await tools.run(state));
  if (!signed) return undefined;
  const { seed, ...input } = signed.input;
  const derived = await tools.run(tools.stateOf("public-key", { seed }));
  const publicKey = derived?.output.publicKey ?? "";
  const keys = { [String(input.entity ?? input.origin)]: { [String(input.keyId)]: publicKey } };
  return { ...input, ...signed.output, publicKey, keys };
}

export async function derive(
  runner: string,
  tools: PlaygroundTools,
): Promise<FormState | undefined> {
  const signer = SIGNERS[runner];
  const signing = signer === undefined ? undefined : await tools.start(signer);
  const product = signing && (await productOf(signing, tools));
  return product && tools.stateOf(runner, product);
}

export async function carryOver(
  from: FormState,
  to: FormState,
  tools: PlaygroundTools,
): Promise<FormState> {
  const group = serverEntries[from.runner]?.group;
  if (group === undefined || group !== serverEntries[to.runner]?.group) return to;

  const product = await productOf(from, tools);
  const made = product ? tools.stateOf(to.runner, product).fields : {};
  const [source, target] = [documentField(from), documentField(to)];
  const document = source === undefined ? undefined : from.fields[source];
  const fields = Object.entries(to.fields).map(([name, fallback]) => {
    if (name !== target) return [name, made[name] || from.fields[name] || fallback];
    // Any JSON can be canonicalised or signed, but not any JSON is an event.
    const fits = document !== undefined && (name !== "event" || document.includes('"type"'));
    return [name, fits ? made[name] || document : fallback];
  });
  return { runner: to.runner, fields: Object.fromEntries(fields) };
}
