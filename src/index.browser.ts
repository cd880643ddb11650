/**
 * Stands in for the package's index when a preset's module is bundled for the playground. Only
 * runners, result views and the catalogue are used there, so the rest of each preset is left out.
 */
export { default as matrixPreset } from "./matrix/playground/browser.ts";

export const basePreset = { runners: {}, shortcodes: {}, formats: {}, codes: {} };
