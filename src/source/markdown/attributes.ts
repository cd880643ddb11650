/** The `name="value"` lists of shortcodes, fences and headings. */

export interface Attribute {
  /** Empty for a positional value. `#x` gives `id`, and `.x` gives `class`. */
  name: string;
  value: string;
  /** Offsets of the whole attribute. */
  start: number;
  end: number;
}

export interface AttributeList {
  attributes: Attribute[];
  /** The offset of the first thing that could not be read. */
  errorAt?: number;
}

const ATTRIBUTE =
  /(?:([\w-]+)\s*=\s*)?(?:"((?:[^"\\]|\\.)*)"|'([^']*)'|`([^`]*)`|(\[[^\]]*\]|[^\s"'`=,]+))(?=[\s,]|$)/sy;
const SEPARATOR = /[\s,]*/y;

function skipSeparator(text: string, from: number): number {
  SEPARATOR.lastIndex = from;
  SEPARATOR.test(text);
  return SEPARATOR.lastIndex;
}

/** `offset` is added to every position. */
export function parseAttributes(text: string, offset = 0): AttributeList {
  const attributes: Attribute[] = [];
  for (let at = skipSeparator(text, 0); at < text.length; ) {
    ATTRIBUTE.lastIndex = at;
    const match = ATTRIBUTE.exec(text);
    if (!match) return { attributes, errorAt: offset + at };
    const [whole, name = "", doubleQuoted, singleQuoted, raw, bare] = match;
    const value = doubleQuoted?.replace(/\\(["\\])/g, "$1") ?? singleQuoted ?? raw ?? bare ?? "";
    const place = { start: offset + at, end: offset + at + whole.length };
    if (name === "" && bare && /^[#.][^./]/.test(bare)) {
      attributes.push({
        name: bare.startsWith("#") ? "id" : "class",
        value: bare.slice(1),
        ...place,
      });
    } else {
      attributes.push({ name, value, ...place });
    }
    at = skipSeparator(text, at + whole.length);
  }
  return { attributes };
}

export function attributeValue(attributes: Attribute[], name: string): string | undefined {
  return attributes.findLast((attribute) => attribute.name === name)?.value;
}
