import { max, sum } from "d3-array";
import { type ReactNode, useContext, useMemo, useState } from "react";
import { figure, plural } from "../../formats/message-text.ts";
import type { GridPicture } from "../../planner/views/grid.ts";
import { GridPlan } from "../../planner/views/grid-plan.ts";
import { useBlame } from "../blame.ts";
import { Live } from "../live.ts";
import { sameThing, useMarks, useSought } from "../marks.ts";
import { PlanGrid } from "../PlanGrid.tsx";
import { type Chip, Shelf, Waiting } from "../Tray.tsx";
import { breachWords, cargoOf, colorOf, relatedTo, waitingWords } from "../things.ts";
import { measure } from "../use-labels.ts";
import { ViewFrame } from "../ViewFrame.tsx";
import type { PictureProps } from "../view.ts";
import { Cells } from "./cells.ts";
import { folded, foldsOf, overview } from "./layouts.ts";
import { legendOf } from "./legend.ts";
import { type Narrowing, RowChoice } from "./RowChoice.tsx";
import { MOST_VALUES, ValueChoice } from "./ValueChoice.tsx";

/** Up to so many rows, each grows to list all the things in its cells, up to so many. */
const [MOST_GROWING, DEEPEST] = [500, 16];
/** Up to so many columns, each is wide enough for a word or two. */
const FEW_COLUMNS = 12;
/** Up to so many columns, the grid scrolls sideways rather than cut words short. */
const SOME_COLUMNS = 60;
const WIDEST_WORDS = 104;
/** What a wide cell keeps free beside its text. */
const PADDING = 14;

const widest = (texts: readonly (string | undefined)[]): number =>
  max(texts.slice(0, 2000), (text) => measure(text ?? "")) ?? 0;
const between = (least: number, value: number, most: number): number =>
  Math.round(Math.min(most, Math.max(least, value)));

/** The widths that the words ask for. Labels are in a size larger than `measure` knows. */
function widthsFor(
  { rows, columns, cover, total, shared, span, coloring, isFixed, counterpart }: GridPicture,
  texts: readonly (string | undefined)[],
) {
  const lines = [...rows.lines, ...(cover?.lines ?? [])];
  const labels = widest(lines.map(({ label, within }) => within?.label ?? label));
  const notes = total ? 48 : widest(lines.map(({ label, note, within }) => (within ? label : note)));
  const headings = 1.1 * widest(columns.lines.flatMap(({ label, note }) => [label, note])) + 8;
  const isRoomy = !span && (shared || columns.lines.length <= FEW_COLUMNS);
  const reserved = widest(coloring.swatches.map(({ sign }) => sign));
  const longest = widest(texts);
  // A rota's few shifts go by their initials, which its legend explains.
  const isRota = isFixed && !counterpart;
  const word = widest(texts.slice(0, 2000).flatMap((text) => text?.split(" ")));
  const keepsWords = !span && !isRota && columns.lines.length <= SOME_COLUMNS && word > 24;
  const wanted = isRoomy
    ? longest + PADDING
    : keepsWords
      ? word + (word > 50 ? PADDING : 7)
      : Math.min(28, longest + 10);
  const column = between(27, Math.max(headings, between(27, wanted, WIDEST_WORDS) + reserved), 140);
  // Words that do not fit side by side are easier to read in two lines.
  const wraps = !span && longest + 10 > column && texts.some((text) => text?.includes(" "));
  return {
    wraps,
    reserved,
    labelWidth: between(72, 1.1 * labels + notes + 40, 230),
    minimumColumnWidth: column,
    rowHeights: [wraps ? 30 : 24, columns.lines.length <= FEW_COLUMNS && !span ? 72 : 44] as const,
  };
}

export function GridView({ picture, snapshot }: PictureProps<GridPicture>): ReactNode {
  const { list, rows, variables, isFixed, counterpart } = picture;
  const [narrowing, narrow] = useState<Narrowing>({});
  const [marks, blame, live] = [useMarks(), useBlame(), useContext(Live)];
  const plan = useMemo(() => new GridPlan(picture, snapshot), [picture, snapshot]);
  const cells = useMemo(() => new Cells(plan, blame), [plan, blame]);
  const { folds, texts, widths, legend } = useMemo(() => {
    const texts = [...new Set(picture.text.values)];
    return { folds: foldsOf(picture), texts, widths: widthsFor(picture, texts), legend: legendOf(picture) };
  }, [picture]);
  const only = folds ? rows.lines.findIndex(({ title }) => title === narrowing.row) : -1;
  const group = rows.lines.some((line) => line.group?.label === narrowing.group) ? narrowing.group : undefined;
  const layout = useMemo(
    () => (folds && only >= 0 ? folded(picture, only, folds) : overview(picture, group)),
    [picture, folds, only, group],
  );

  useSought((things) => {
    const isShown = (row: number): boolean => (only >= 0 ? row === only : rows.lines[row].group?.label === group);
    const homes = things.slice(0, 20).flatMap((thing) => {
      if (thing.list === list) return plan.rowsOf(thing.index);
      const row = rows.lines.findIndex((line) =>
        [line, line.within, line.group].some((each) => sameThing(each?.thing, thing)),
      );
      return row < 0 ? [] : row;
    });
    if ((only >= 0 || group !== undefined) && homes.length > 0 && !homes.some(isShown)) narrow({});
  });

  const chip = (thing: number): Chip => ({
    content: cells.textOf(thing) || picture.names[thing],
    color: colorOf(plan.swatchOf(thing)),
    className: "max-w-40 min-w-6 rounded-sm px-1.5",
    tip: cells.describe(thing),
    related: relatedTo(picture, thing),
  });
  const selected = marks.selectedIn(list);
  const grows = !live && layout.rowCount <= MOST_GROWING;
  const crowd = selected === undefined ? [] : crowdAround(plan, selected, grows);
  const cargo = cargoOf(picture, snapshot);
  const hasChoice =
    isFixed && !counterpart && variables[0].names.length > 0 && variables[0].names.length <= MOST_VALUES;
  return (
    <ViewFrame
      summary={`${summaryOf(plan, only)}${only < 0 && plan.waiting.length < picture.names.length ? breachWords(blame.breaches(list)) : ""}`}
      controls={
        <RowChoice
          rows={rows}
          folds={folds !== undefined}
          value={{ group, row: rows.lines[only]?.title }}
          onChange={narrow}
        />
      }
      legend={legend}
      hint={
        counterpart
          ? `Drag to another ${picture.columns.nouns[0]}`
          : hasChoice
            ? "Drag to trade, or click to choose"
            : undefined
      }
      cargo={
        cargo &&
        ((thing) => {
          const load = cargo(thing);
          if (!load || !isFixed) return load;
          return plan.isBlank(thing.index)
            ? undefined
            : { ...load, out: variables[0].optional && !counterpart ? load.out : undefined };
        })
      }
    >
      <Waiting title={waitingWords(picture, plan.waiting.length)} list={list} items={plan.waiting} chip={chip} />
      <PlanGrid
        key={only < 0 ? "all" : "one"}
        label={only < 0 ? picture.title : rows.lines[only].title}
        columns={layout.columns}
        rowCount={layout.rowCount}
        row={(at) => layout.row(cells, at)}
        linesOf={grows ? (at) => Math.min(DEEPEST, layout.depth(cells, at)) : undefined}
        drop={({ index }, spot) => layout.drop(cells, index, spot)}
        texts={texts}
        {...(only < 0 ? widths : { labelWidth: 104, minimumColumnWidth: isFixed ? 36 : 88, rowHeights: [44, 80] })}
      />
      {hasChoice && selected !== undefined && selected < picture.names.length && (
        <ValueChoice plan={plan} thing={selected} />
      )}
      {crowd.length > 1 && (
        <Shelf title={`${plural(crowd.length, ...picture.nouns)} in one place`} list={list} items={crowd} chip={chip} />
      )}
    </ViewFrame>
  );
}

/** The things that lie on top of each other with this one, unless their cell lists them all. */
function crowdAround(plan: GridPlan, thing: number, areListed: boolean): number[] {
  const [row] = plan.rowsOf(thing);
  const piles = row === undefined ? [] : plan.piles(row);
  const own = piles.find(({ things }) => things.includes(thing));
  if (!own) return [];
  const near = piles.filter(({ column, span }) => column < own.column + own.span && own.column < column + span);
  return areListed && near.length === 1 && own.things.length <= DEEPEST ? [] : near.flatMap(({ things }) => things);
}

function summaryOf(plan: GridPlan, only: number): string {
  const { names, nouns, rows, columns, isFixed, span } = plan.picture;
  const planned = (things: readonly number[]): number => sum(things, (thing) => Number(!plan.isBlank(thing)));
  if (only >= 0) return `${rows.lines[only].title}: ${plural(planned(plan.inRow(only)), ...nouns)}`;
  const size = `${plural(rows.lines.length, ...rows.nouns)} over ${plural(columns.lines.length, ...columns.nouns)}`;
  if (isFixed) {
    const open = sum(names, (_, thing) => Number(plan.isOpen(thing)));
    return open > 0 ? `${size}, ${plural(open, ...nouns)} to plan` : size;
  }
  const placed = `${figure(names.length - plan.waiting.length)} of ${plural(names.length, ...nouns)} placed`;
  // Occupancy says something only where the rows are what things are given, as beds are.
  if (!span || !rows.reading.variable) return placed;
  const filled = sum(rows.lines, (_, row) => sum(plan.inRow(row), plan.spanOf));
  return `${placed}, ${size}, ${Math.round((100 * filled) / Math.max(1, rows.lines.length * columns.lines.length))}% occupied`;
}
