import { parseXml, type XmlElement } from "@rgrove/parse-xml";
import type { Element, ElementContent } from "xast";

/** Elements that run code, or load a document that could. */
const ACTIVE_ELEMENT =
  /^(script|handler|listener|iframe|frame|object|embed|applet|form|meta|base|link)$/i;
const CODE_URL = /(^|;)(javascript|vbscript|data(?!:(image\/(png|gif|jpe?g|webp|avif)|font\/))):/i;

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

function isActive([name, value]: [string, string]): boolean {
  // An animation can set another attribute, and browsers skip blanks within a scheme.
  const target = name === "attributeName" ? value : name;
  return /^on/i.test(localName(target)) || CODE_URL.test(value.replace(/[\s\p{Cc}]/gu, ""));
}

function inert({ name, attributes, children }: XmlElement): Element {
  const kept = children.flatMap((child): ElementContent | [] => {
    if ("attributes" in child)
      return ACTIVE_ELEMENT.test(localName(child.name)) ? [] : inert(child);
    return "text" in child ? { type: "text", value: child.text } : [];
  });
  const harmless = Object.entries(attributes).filter((attribute) => !isActive(attribute));
  return { type: "element", name, attributes: Object.fromEntries(harmless), children: kept };
}

/** The drawing without anything that could run. Throws if the text is not XML. */
export function parseInertSvg(text: string): Element {
  // Illustrator declares its namespaces as entities.
  const declarations = text.matchAll(/<!ENTITY\s+(\S+)\s+"([^"]{0,500})"/g);
  const entities = new Map([...declarations].map(([, name, value]) => [`&${name};`, value]));
  const { root } = parseXml(text, { resolveUndefinedEntity: (entity) => entities.get(entity) });
  if (!root) throw new Error("It has no element");
  return inert(root);
}
