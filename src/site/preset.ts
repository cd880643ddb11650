import type { EndpointBlock } from "../spec/blocks/types.ts";
import type { Runner } from "../spec/runner.ts";
import type { RunViewer } from "./render/examples/run-view.ts";

/** What a protocol adds to the website. */
export interface SitePreset {
  /** How a runner's output is shown, by the runner's name. */
  resultViews?: Record<string, RunViewer>;
  /** The paths of further style sheets. */
  styles?: string[];
  playground?: {
    /** The path of the browser module that opens it. */
    module: string;
    /** The runners that this module holds. */
    runners: Record<string, Runner>;
  };
  /** Short facts to show at the top of an endpoint. */
  endpointLabels?(endpoint: EndpointBlock): string[];
}
