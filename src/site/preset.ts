import type { EndpointBlock } from "../spec/blocks/types.ts";
import type { Runner } from "../spec/runner.ts";
import type { Catalogue } from "./playground/catalogue.ts";
import type { RunViewer } from "./render/examples/run-view.ts";

export interface PlaygroundPreset extends Catalogue {
  /**
   * For a preset whose own module needs Node: other modules for the browser to load, each with the
   * runners that it holds. A module's default export has `runners`, and may have `resultViews` and
   * `playground`. Its path is absolute, or relative to the preset's module.
   */
  code?: { module: string; runners: Record<string, Runner> }[];
  /** Lists only the runners that the site's examples use. */
  listsOnlyUsed?: boolean;
}

/** What a protocol adds to the website. */
export interface SitePreset {
  /** How a runner's output is shown, by the runner's name. */
  resultViews?: Record<string, RunViewer>;
  /** The paths of further style sheets: absolute, or relative to the preset's module. */
  styles?: string[];
  playground?: PlaygroundPreset;
  /** Short facts to show at the top of an endpoint. */
  endpointLabels?(endpoint: EndpointBlock): string[];
}
