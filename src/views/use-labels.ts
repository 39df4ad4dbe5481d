import { useMemo } from "react";
import { type Measure, shortLabels } from "./labels.ts";

const widths = new Map<string, number>();
let context: CanvasRenderingContext2D | null | undefined;

/** In the views' small type. It adds up the letters, which is near enough and needs no layout. */
export const measure: Measure = (text) => {
  context ??= document.createElement("canvas").getContext("2d");
  let sum = 0;
  for (const letter of text) {
    if (!widths.has(letter) && context) {
      context.font = `500 11px ${getComputedStyle(document.documentElement).fontFamily}`;
      widths.set(letter, context.measureText(letter).width);
    }
    sum += widths.get(letter) ?? 7;
  }
  return sum;
};

// Until the page's font has come, letters are measured in another.
document.fonts.addEventListener("loadingdone", () => widths.clear());

export type Labeller = (text: string, width: number, lines?: number) => string;

/** Shortens any of these texts to fit a place, so that it still differs from the others in such a place. */
export function useLabels(texts: readonly (string | undefined)[]): Labeller {
  // A picture that is made again mostly has the same texts.
  const key = useMemo(() => JSON.stringify([...new Set(texts)].filter(Boolean)), [texts]);
  return useMemo(() => {
    const all: string[] = JSON.parse(key);
    const widest = all.reduce((most, text) => Math.max(most, measure(text)), 0);
    const known = new Map<number, Map<string, string>>();
    return (text, room, lines = 1) => {
      if (room >= widest) return text;
      const width = Math.floor(room / 2) * 2;
      const labels = known.get(width + lines - 1) ?? shortLabels(all, width, lines, measure);
      known.set(width + lines - 1, labels);
      return labels.get(text) ?? text;
    };
  }, [key]);
}
