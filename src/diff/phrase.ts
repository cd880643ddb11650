/** A sentence that keeps authors' text apart from ours, so that each report can quote it safely. */
export type Phrase = { text: string; isQuoted: boolean }[];

/** A template tag. Strings put into it are quoted; numbers and other phrases are not. */
export function say(words: TemplateStringsArray, ...values: (string | number | Phrase)[]): Phrase {
  const parts = words.flatMap((text, index): Phrase => {
    const value = values[index] ?? [];
    if (Array.isArray(value)) return [{ text, isQuoted: false }, ...value];
    return [
      { text, isQuoted: false },
      { text: String(value), isQuoted: typeof value === "string" },
    ];
  });
  return parts.filter(({ text, isQuoted }) => isQuoted || text !== "");
}

/** Words of our own. Never give it text from a specification. */
export function unquoted(text: string): Phrase {
  return [{ text, isQuoted: false }];
}

export function joined(items: (string | Phrase)[], separator = ", "): Phrase {
  return items.flatMap((item, index) => say`${index === 0 ? [] : unquoted(separator)}${item}`);
}

/** The first few items, and how many were left out. */
export function someOf(items: (string | Phrase)[], most: number): Phrase {
  if (items.length <= most + 1) return joined(items);
  return say`${joined(items.slice(0, most))} and ${items.length - most} more`;
}

export function plainText(phrase: Phrase): string {
  return phrase.map(({ text }) => text).join("");
}
