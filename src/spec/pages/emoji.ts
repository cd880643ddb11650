const NAME = /(?<![\w:]):([a-z\d_+-]+):(?!\w)/g;

let emoji: Record<string, string> = {};

/** The table is large, so it is loaded only for texts that may need it. */
export async function loadEmoji(texts: string[]): Promise<void> {
  const mayNeed = (text: string): boolean => /(?<![\w:]):(?!-+:)[a-z\d_+-]+:(?!\w)/.test(text);
  if (texts.some(mayNeed)) emoji = (await import("gemoji")).nameToEmoji;
}

/** Replaces GitHub's names, such as `:warning:`. */
export function withEmoji(text: string): string {
  return text.replace(NAME, (written, name: string) =>
    Object.hasOwn(emoji, name) ? (emoji[name] ?? written) : written,
  );
}
