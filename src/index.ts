/// <reference types="node" preserve="true" />
/** The package's main export. `specproof/reference` has the reference implementation. */
export { basePreset } from "./check/base-preset.ts";
export type { CodeInfo } from "./check/codes/code-info.ts";
export type {
  Binding,
  Instance,
  Instance as Sample,
  ParsedExample,
} from "./check/parsed-example.ts";
export type {
  CheckContext,
  CheckContext as Inquiry,
  Conventions,
  Cue,
  Format,
} from "./check/preset.ts";
export type {
  CheckResult,
  Diagnostic,
  ExampleResult,
  Run,
  Severity,
  Status,
} from "./check/results.ts";
export type { Change, Comparison } from "./diff/change.ts";
export { matrixPreset } from "./matrix/preset.ts";
export type { Preset } from "./preset.ts";
export { Checker, type CheckOptions, check } from "./project.ts";
export { jsonReport } from "./report/json.ts";
export { default, default as specproof, type SpecproofOptions } from "./site/integration.ts";
export type { RunView, RunViewer } from "./site/render/examples/run-view.ts";
export type { Json, JsonObject } from "./source/json-value.ts";
export type { Runner, RunnerInput } from "./spec/runner.ts";
export type { Shortcode } from "./spec/shortcodes/shortcode.ts";
