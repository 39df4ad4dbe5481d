import { useMemo, useSyncExternalStore } from "react";

const SERIES = 10;

/** The CSS colour of a category. The colours repeat after ten, so label things as well. */
export const series = (index: number): string => `var(--color-series-${index % SERIES})`;

/** A pale version of `series` that ordinary text is readable on. */
export const tint = (index: number): string => `color-mix(in srgb, ${series(index)} var(--tint), var(--color-surface))`;

const NAMES = ["surface", "sunken", "line", "line-strong", "ink", "muted", "accent", "good", "bad", "warn"] as const;

/** The theme as plain values, for a canvas, which cannot read CSS variables. */
export type Palette = Readonly<Record<(typeof NAMES)[number], string>> & {
  series(index: number): string;
  font(pixels: number): string;
};

function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  const color = (name: string): string => style.getPropertyValue(`--color-${name}`);
  const colors = Array.from({ length: SERIES }, (_, index) => color(`series-${index}`));
  const { fontFamily } = style;
  return {
    ...(Object.fromEntries(NAMES.map((name) => [name, color(name)])) as Record<(typeof NAMES)[number], string>),
    series: (index) => colors[index % SERIES],
    font: (pixels) => `500 ${pixels}px ${fontFamily}`,
  };
}

function onThemeChange(listener: () => void): () => void {
  const observer = new MutationObserver(listener);
  observer.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  return () => observer.disconnect();
}

export function usePalette(): Palette {
  const theme = useSyncExternalStore(onThemeChange, () => document.documentElement.dataset.theme);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the computed style follows the theme.
  return useMemo(readPalette, [theme]);
}
