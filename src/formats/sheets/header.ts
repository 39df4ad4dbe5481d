import type { Entry } from "./sheet.ts";
import { type Column, plain, type Spread } from "./table.ts";

/** A title without its unit or mark, as "Demand" is of "Demand (kg)". */
export const bare = (title: Entry): string =>
  plain(
    String(title ?? "")
      .slice(0, 200)
      .replace(/[([（［].*$/s, ""),
  );

/** What else a column goes by, the best first. One of names, such as "Room", may also be "Room name" or "Room id". */
export const otherTitles = ({ title, kind, also = [] }: Column): readonly string[] =>
  kind === "text" ? [...also, `${title} name`, `${title} id`, `${title} code`] : also;

/** Where each column stands among a header's titles. Closer likeness goes first, and no title serves twice. */
export function positionsOf(columns: readonly Column[], header: readonly Entry[]): (number | undefined)[] {
  const positions: (number | undefined)[] = columns.map(() => undefined);
  const taken = new Set<number>();
  const claim = (keyOf: (title: Entry) => string, titlesOf: (column: number) => readonly string[]): void => {
    const free = new Map<string, number[]>();
    for (let at = header.length - 1; at >= 0; at--) {
      const key = header[at] === undefined || taken.has(at) ? "" : keyOf(header[at]);
      if (key && !free.get(key)?.push(at)) free.set(key, [at]);
    }
    for (let column = 0; column < columns.length; column++) {
      for (const title of titlesOf(column)) positions[column] ??= free.get(title)?.pop();
      taken.add(positions[column] ?? -1);
    }
  };
  claim(String, (at) => [columns[at].title]);
  for (const keyOf of [plain, bare]) claim(keyOf, (at) => [plain(columns[at].title)]);
  claim(bare, (at) => otherTitles(columns[at]).map(plain));
  if (columns[0]?.atCorner && !taken.has(0) && header.length > 1) positions[0] ??= 0;
  return positions;
}

/** Whether any title starts with the spread's prefix, as a word of its own. */
export function hasSpread(header: readonly Entry[], { prefix }: Spread): boolean {
  const words = (title: Entry): string =>
    String(title)
      .toLowerCase()
      .replace(/[\s_:]+/g, " ");
  return header.some((title) => words(title).startsWith(words(prefix)));
}
