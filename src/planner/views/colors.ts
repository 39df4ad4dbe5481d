import type { AnySelector, Outline } from "./outline.ts";
import type { Reading } from "./picture.ts";

/** How the things of one colour are shown. */
export interface Swatch {
  /** In the legend. */
  readonly label: string;
  /** One of the app's ten colours, from 0, or -1 for grey. */
  readonly color: number;
  /** Put before the text, for those who cannot tell the colours apart. */
  readonly sign?: string;
}

/** By the words for a value, as in `{ F: { label: "Woman", color: 1 } }`. */
export type Palette = Readonly<Record<string, Partial<Swatch>>>;

export interface Coloring {
  /** What the colours stand for, such as "course". */
  readonly noun?: string;
  readonly swatches: readonly Swatch[];
  /** Each thing's position in `swatches`. */
  readonly reading: Reading<number>;
}

/** Things that the selector gives the same for share a colour. */
export function coloringOf<Problem>(
  outline: Outline<Problem>,
  list: string,
  by: AnySelector,
  palette: Palette = {},
): Coloring {
  const raw = outline.read(list, by, (value) => (Array.isArray(value) ? value[0] : value));
  const words = new Map(
    [...new Set(raw.values)].flatMap((one) => (one === undefined ? [] : [[one, outline.wordsFor(one)]])),
  );
  // Things keep the order of their list, so that a colour does not change with the plan.
  const rank = (value: unknown): number => outline.refOf(value)?.index ?? 0;
  const values = [...words.keys()].sort((a, b) => rank(a) - rank(b));
  const labels = [...new Set(values.map((value) => words.get(value) as string))];
  const positions = new Map(labels.map((label, at) => [label, at]));
  const home = outline.refOf(values[0])?.list ?? (typeof by === "string" ? by.split(".").at(-1) : undefined);
  return {
    noun: home === undefined || home === list ? undefined : outline.nounsOf(home)[0],
    swatches: labels.map((label, color) => ({ label, color, ...(Object.hasOwn(palette, label) && palette[label]) })),
    reading: { ...raw, values: raw.values.map((value) => positions.get(words.get(value) as string)) },
  };
}
