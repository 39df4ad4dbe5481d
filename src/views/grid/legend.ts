import type { GridPicture } from "../../planner/views/grid.ts";
import type { LegendItem } from "../Legend.tsx";
import { tint } from "../palette.ts";
import { capitalised, colorOf } from "../things.ts";

/** The palette has ten colours. */
const MOST_SWATCHES = 10;

export function legendOf({
  coloring,
  text,
  nouns,
  shared,
  detail,
  isFixed,
  load,
  spots,
  signs = {},
  columns,
}: GridPicture): LegendItem[] {
  const { swatches, noun } = coloring;
  const notes = spots.flatMap((row) => Object.values(row ?? {}));
  const texts = new Set(text.values);
  const isTelling =
    swatches.length <= MOST_SWATCHES &&
    swatches.some(({ label }) => (isFixed || !texts.has(label)) && !/^\d+$/.test(label));
  // Where text and colour follow one variable, the legend also says what the text stands for.
  const isPaired =
    text.variable !== undefined &&
    text.variable === coloring.reading.variable &&
    !text.stride &&
    !coloring.reading.stride;
  const withCode = (label: string, at: number): string => {
    const codes = new Set(isPaired ? text.values.filter((_, value) => coloring.reading.values[value] === at) : []);
    const [code = ""] = codes;
    return codes.size === 1 && code !== label ? `${code} ${label}` : label;
  };
  const what = shared && load && !detail ? "Share taken" : capitalised(nouns[0]);
  const when = (wanted: boolean, item: LegendItem): LegendItem[] => (wanted ? [item] : []);
  return [
    ...(isTelling
      ? swatches.map((swatch, at) => ({ label: withCode(swatch.label, at), color: colorOf(swatch) }))
      : [{ label: noun ? `${what}, coloured by ${noun}` : what, color: tint(0) }]),
    { label: "Adds to the penalty", mark: "flaw" },
    { label: "Breaks a must", mark: "breach" },
    ...when(
      notes.some(({ closed }) => closed),
      { label: signs.closed ?? "Not available", mark: "closed" },
    ),
    ...when(
      notes.some(({ changed }) => changed),
      { label: signs.changed ?? "Changed", mark: "changed" },
    ),
    ...[...new Set(notes.map(({ sign }) => sign ?? ""))]
      .sort()
      .flatMap((sign) => when(Object.hasOwn(signs, sign), { label: signs[sign], sign })),
    ...when(Boolean(columns.now) && Number(columns.now) < columns.lines.length, {
      label: "Now",
      mark: "line",
      color: "var(--color-accent)",
    }),
  ];
}
