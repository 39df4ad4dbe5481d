import { useSyncExternalStore } from "react";

const SERIES = 10;

/** The CSS colour of a category. The colours repeat after ten, so label things as well. */
export const series = (index: number): string => `var(--color-series-${index % SERIES})`;

/** The pale version of a category's colour, that ordinary text is readable on. */
export const tint = (index: number): string => paled(series(index), `--tint-${index % SERIES}`);

const paled = (colour: string, strength: string): string =>
  `color-mix(in srgb, ${colour} var(${strength}), var(--color-surface))`;

/** A route's colour. Beyond the series it goes round the hues by the golden angle, so that no two vehicles share one. */
export const routeColour = (index: number): string =>
  index < SERIES
    ? series(index)
    : `oklch(${[0.68, 0.56, 0.76][index % 3]} 0.14 ${((index * 137.508) % 360).toFixed(1)})`;

export const routeTint = (index: number): string =>
  index < SERIES ? tint(index) : paled(routeColour(index), "--tint");

const NAMES = ["surface", "sunken", "line", "line-strong", "ink", "muted", "accent", "good", "bad", "warn"] as const;

/** The theme as plain values, for a canvas, which cannot read CSS variables. */
export type Palette = Readonly<Record<(typeof NAMES)[number], string>> & {
  series(index: number): string;
  font(pixels: number): string;
  /** A CSS colour with its variables filled in. */
  resolve(color: string): string;
};

function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  const color = (name: string): string => style.getPropertyValue(`--color-${name}`);
  const colors = Array.from({ length: SERIES }, (_, index) => color(`series-${index}`));
  const { fontFamily } = style;
  const resolved = new Map<string, string>();
  return {
    ...(Object.fromEntries(NAMES.map((name) => [name, color(name)])) as Record<(typeof NAMES)[number], string>),
    series: (index) => colors[index % SERIES],
    font: (pixels) => `500 ${pixels}px ${fontFamily}`,
    resolve(css) {
      const known = resolved.get(css) ?? css.replace(/var\((--[\w-]+)\)/g, (_, name) => style.getPropertyValue(name));
      resolved.set(css, known);
      return known;
    },
  };
}

function onThemeChange(listener: () => void): () => void {
  const observer = new MutationObserver(listener);
  observer.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  return () => observer.disconnect();
}

let latest: { theme?: string; palette: Palette } | undefined;

/** Reading it makes the browser work out styles, so all canvases share one for each change of theme. */
function currentPalette(): Palette {
  const { theme } = document.documentElement.dataset;
  if (!latest || latest.theme !== theme) latest = { theme, palette: readPalette() };
  return latest.palette;
}

export const usePalette = (): Palette => useSyncExternalStore(onThemeChange, currentPalette);
