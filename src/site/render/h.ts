import type { Element, RootContent } from "hast";
import { h as hastscript, type Properties } from "hastscript";

export type Child = RootContent | string | number | null | undefined | Child[];

/** hastscript's `h`. It flattens lists at any depth, though its own types allow only two. */
export const h = hastscript as (
  selector: string,
  propertiesOrChild?: Properties | Child,
  ...children: Child[]
) => Element;
