// Short ways to write the sets and maps of names in a table.

/** The words of a text. */
export function words(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}

/** Maps each word to the value of its group. */
export function byWord<T>(...groups: readonly (readonly [T, string])[]): ReadonlyMap<string, T> {
  const values = new Map<string, T>();
  for (const [value, text] of groups) {
    for (const word of words(text)) values.set(word, value);
  }
  return values;
}
