/** The site's runners, as forms of text: where each starts, what it gives, and what may be shared. */
import { messageOf } from "../../../source/input-error.ts";
import type { Json, JsonObject } from "../../../source/json-value.ts";
import type { Runner } from "../../../spec/runner.ts";
import type { SitePreset } from "../../preset.ts";
import { compactJson } from "../../render/code/json.ts";
import { genericView, type RunViewer } from "../../render/examples/run-view.ts";
import type { Catalogue, FormState, InputEntry, PlaygroundTools } from "../catalogue.ts";
import type { RunnerData } from "../data.ts";
import type { Mark } from "./editor.ts";
import { strictMarks } from "./json-marks.ts";

export type PresetCode = SitePreset & { runners?: Record<string, Runner> };

export type Outcome =
  | { input: JsonObject; output: JsonObject }
  | { refusal: string; line?: number }
  | { failure: string }
  | { fieldErrors: Map<string, Mark[]> };

/** Characters that fit on a line of an editor. */
const WIDTH = 56;

export class Runners implements PlaygroundTools {
  readonly entries: NonNullable<Catalogue["entries"]> = {};
  readonly #runners: Record<string, Runner> = {};
  readonly #views: Record<string, RunViewer> = {};
  readonly #hooks: Catalogue = {};
  readonly #data: RunnerData;
  /** The secrets that came from the site or from a link, and so are none. */
  readonly #published = new Set<string>();

  constructor(presets: PresetCode[], data: RunnerData) {
    this.#data = data;
    for (const { runners, resultViews, playground } of presets) {
      Object.assign(this.#runners, runners);
      Object.assign(this.#views, resultViews);
      Object.assign(this.#hooks, playground);
      Object.assign(this.entries, playground?.entries);
    }
  }

  named(name: string): Runner {
    const runner = this.#data.playable.includes(name) ? this.#runners[name] : undefined;
    if (!runner) throw new Error(`There is no runner named ${JSON.stringify(name)}.`);
    return runner;
  }

  viewerOf(name: string): RunViewer {
    return this.#views[name] ?? genericView;
  }

  inputEntry(runner: string, input: string): InputEntry {
    return this.entries[runner]?.inputs?.[input] ?? {};
  }

  /** In the catalogue's order. Of those in it, one with nothing to start from is left out. */
  async listed(current?: string): Promise<string[]> {
    const { listed } = this.#data;
    const names = new Set([...Object.keys(this.entries), ...listed, ...(current ? [current] : [])]);
    const offered: string[] = [];
    for (const name of names) {
      const canStart = listed.includes(name) && (!this.entries[name] || (await this.start(name)));
      if (canStart || name === current) offered.push(name);
    }
    return offered;
  }

  stateOf(runner: string, input: Record<string, Json | undefined>): FormState {
    const fields = Object.entries(this.named(runner).inputs).map(([name, { kind }]) => {
      const value = input[name];
      if (value === undefined) return [name, ""];
      return [name, kind === "string" ? String(value) : compactJson(value, WIDTH)];
    });
    return { runner, fields: Object.fromEntries(fields) };
  }

  async start(runner: string): Promise<FormState | undefined> {
    if (!this.#data.playable.includes(runner)) return undefined;
    const sample = this.#data.samples.find((each) => each.runner === runner);
    const input = sample?.input ?? this.entries[runner]?.starter;
    if (input) return this.publish(this.stateOf(runner, input));
    return this.#hooks.derive?.(runner, this).catch(() => undefined);
  }

  async switchTo(runner: string, from: FormState): Promise<FormState> {
    const start = (await this.start(runner)) ?? this.stateOf(runner, {});
    const carried = (await this.#hooks.carryOver?.(from, start, this)) ?? start;
    // A secret may move only to a field that is secret too.
    const secrets = this.#typedSecrets(from).map(([, text]) => text);
    const fields = Object.entries(carried.fields).map(([name, text]) => {
      const isExposed = !this.inputEntry(runner, name).isSecret && secrets.includes(text);
      return [name, isExposed ? (start.fields[name] ?? "") : text];
    });
    return { runner, fields: Object.fromEntries(fields) };
  }

  /** Notes that this state came from the site or from a link. */
  publish(state: FormState): FormState {
    for (const [, text] of this.#typedSecrets(state)) this.#published.add(text);
    return state;
  }

  /** Without the secrets that the reader typed. */
  shareable(state: FormState): JsonObject {
    const secret = new Set(this.#typedSecrets(state).map(([name]) => name));
    const fields = Object.entries(state.fields).filter(([name]) => !secret.has(name));
    return { runner: state.runner, fields: Object.fromEntries(fields) };
  }

  async evaluate({ runner: name, fields }: FormState): Promise<Outcome> {
    const runner = this.named(name);
    const input: JsonObject = {};
    const fieldErrors = new Map<string, Mark[]>();
    for (const [field, { kind, required }] of Object.entries(runner.inputs)) {
      const text = fields[field] ?? "";
      if (text.trim() === "" && !required) continue;
      try {
        input[field] = kind === "string" ? text : JSON.parse(text);
      } catch (error) {
        fieldErrors.set(field, strictMarks(text, error));
      }
    }
    if (fieldErrors.size > 0) return { fieldErrors };
    try {
      await runner.load?.();
    } catch (error) {
      return { failure: `Its code could not be loaded. ${messageOf(error)}` };
    }
    try {
      return { input, output: runner.run(structuredClone(input)) };
    } catch (error) {
      const { line } = Object(error);
      return { refusal: messageOf(error), line: Number.isInteger(line) ? line : undefined };
    }
  }

  async run(state: FormState): Promise<{ input: JsonObject; output: JsonObject } | undefined> {
    const outcome = await this.evaluate(state);
    return "output" in outcome ? outcome : undefined;
  }

  #typedSecrets({ runner, fields }: FormState): [name: string, text: string][] {
    return Object.entries(fields).filter(
      ([name, text]) =>
        text && this.inputEntry(runner, name).isSecret && !this.#published.has(text),
    );
  }
}
