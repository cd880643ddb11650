import type { Report } from "../../../source/problem.ts";
import type { Spec } from "../../../spec/model.ts";
import { checkLinks } from "./links.ts";

export function checkPages(spec: Spec, report: Report): void {
  checkLinks(spec, report);
}
