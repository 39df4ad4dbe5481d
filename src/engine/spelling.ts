/** How many letters must be added, dropped, changed, or swapped with a neighbour. Case does not count. */
function distance(word: string, name: string): number {
  const [a, b] = [word, name].map((text) => text.slice(0, 64).toLowerCase());
  const rows = [Array.from({ length: b.length + 1 }, (_, at) => at)];
  for (let i = 1; i <= a.length; i++) {
    rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : i + j;
      const changed = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      rows[i][j] = Math.min(rows[i - 1][j] + 1, rows[i][j - 1] + 1, changed, swapped);
    }
  }
  return rows[a.length][b.length];
}

function nearest(word: string, names: Iterable<string>): { name: string; gap: number } | undefined {
  return Array.from(names, (name) => ({ name, gap: distance(word, name) })).sort((a, b) => a.gap - b.gap)[0];
}

/** The name that a word is most likely a slip for, if any is that near. */
export function slipFor(word: string, names: Iterable<string>): string | undefined {
  const found = nearest(word, names);
  return found && found.gap <= Math.max(1, Math.floor(word.length / 3)) ? found.name : undefined;
}

/** The end of a message about a name that does not exist. */
export function didYouMean(word: string, names: Iterable<string>): string {
  const found = nearest(word, names);
  return found ? `Did you mean "${found.name}"?` : "Check its spelling.";
}

/** What is wrong with an object of options, as the rest of a sentence that starts with what takes them. */
export function complaintAbout(options: unknown, names: readonly string[]): string | undefined {
  if (typeof options !== "object" || options === null) return undefined;
  const [unknown] = Object.entries(options).find(([name, value]) => value !== undefined && !names.includes(name)) ?? [];
  return unknown === undefined ? undefined : `has no option called "${unknown}". ${didYouMean(unknown, names)}`;
}

/** The names of a type's options. The compiler keeps the list whole. */
export const namesOf = <Options>(names: Record<keyof Options, true>): string[] => Object.keys(names);
