import { max, sum } from "d3-array";
import type { Ref } from "../../engine/index.ts";
import { figure } from "../../formats/message-text.ts";
import type { Line } from "../../planner/views/axis.ts";
import type { Coverage, GridPlan, Pile } from "../../planner/views/grid-plan.ts";
import { reader } from "../../planner/views/picture.ts";
import type { Blame } from "../blame.ts";
import type { GridCell, GridRow } from "../grid-cells.ts";
import { someOf } from "../short-text.ts";
import type { TipLines } from "../Tooltip.tsx";
import { colorOf, relatedTo, valueWords } from "../things.ts";

const MOST_TOLD = 4;
const amount = (value: number): string => (Number.isInteger(value) ? figure(value) : String(Number(value.toFixed(1))));

/** Says what the cells and labels of a grid show in one plan. */
export class Cells {
  private readonly tipOf: (thing: number) => string | undefined;
  private readonly needOf: (thing: number) => number | undefined;
  private readonly capacityOf: (thing: number) => number | undefined;
  private readonly totals: readonly number[] | undefined;
  private readonly largestTotal: number;
  /** Before anything is planned, what the rules hold against the plan is only noise. */
  private readonly hasBegun: boolean;

  constructor(
    readonly plan: GridPlan,
    private readonly blame: Blame,
  ) {
    const { picture, snapshot } = plan;
    this.tipOf = reader(picture.tip, snapshot);
    this.needOf = reader(picture.load?.need, snapshot);
    this.capacityOf = reader(picture.load?.capacity, snapshot);
    this.hasBegun = picture.variables.some(({ key }) => snapshot.values[key].some((value) => value >= 0));
    this.totals = picture.total && this.hasBegun ? plan.totals() : undefined;
    this.largestTotal = max(this.totals ?? []) || 1;
  }

  refOf = (index: number): Ref => ({ list: this.plan.picture.list, index });

  textOf = (thing: number): string => this.plan.textOf(thing) ?? "";

  describe(thing: number): TipLines {
    const { picture, snapshot } = this.plan;
    return [picture.names[thing], valueWords(picture, snapshot, thing), this.tipOf(thing)];
  }

  /** The row's label. */
  label(row: number): GridRow {
    const { rows, total } = this.plan.picture;
    const { label, title, note, tip, thing, within } = rows.lines[row];
    const sum = this.totals && [amount(this.totals[row]), total?.unit].filter(Boolean).join(" ");
    const blamed = thing && this.hasBegun ? [thing] : [];
    const isWithin = (other: Line | undefined): boolean =>
      within !== undefined && other?.within?.label === within.label;
    const things = [thing, within?.thing].filter((each) => each !== undefined);
    // Only the first row of a block bears its name.
    const leads = within && !isWithin(rows.lines[row - 1]);
    if (leads) things.reverse();
    const mark = this.blame.mark(blamed);
    return {
      label: within ? (leads ? within.label : "") : label,
      note: within ? label : (sum ?? note),
      share: this.totals && !within ? this.totals[row] / this.largestTotal : undefined,
      // A flaw that a cell shows already is not shown again.
      mark: mark === "flaw" && this.blame.mark(this.plan.inRow(row).map(this.refOf)) ? undefined : mark,
      tip: [title, note, tip, sum && `In all: ${sum}`, ...this.blame.lines(blamed)],
      thing: things[0],
      related: things.slice(1),
      continues: isWithin(rows.lines[row + 1]),
      isNow: row > 0 && row === rows.now,
    };
  }

  /** From left to right. */
  of(row: number): GridCell[] {
    const { picture } = this.plan;
    const piles = this.plan.piles(row);
    const notes = picture.spots[row];
    if (!notes) return piles.map((pile) => this.cell(row, pile));
    const isCovered = (at: number): boolean => piles.some(({ column, span }) => column <= at && at < column + span);
    const bare = Object.keys(notes)
      .map(Number)
      .filter((column) => !isCovered(column));
    return [...piles, ...bare.map((column) => ({ column, span: 1, things: [] }))]
      .sort((a, b) => a.column - b.column)
      .map((pile) => this.cell(row, pile));
  }

  coverCell(line: Line, column: number, { count, least, most }: Coverage): GridCell[] {
    if (count === 0 && least === 0) return [];
    const off = count < least ? `−${least - count}` : count > most ? `+${count - most}` : undefined;
    const needed = least === most ? figure(least) : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
    const tip = [
      `${line.title}, ${this.plan.picture.columns.lines[column].title}`,
      `Has ${figure(count)}, needs ${needed}`,
    ];
    return [{ column, text: off ?? String(count), mark: off && this.hasBegun ? "flaw" : undefined, tip }];
  }

  private cell(row: number, { column, span, things }: Pile): GridCell {
    const { plan, blame } = this;
    const { picture } = plan;
    const [first] = things;
    const note = picture.spots[row]?.[column];
    const refs = things.map(this.refOf);
    const isOpen = first !== undefined && plan.isOpen(first);
    const blamed = this.hasBegun ? refs : [];
    const fault = blame.mark(blamed);
    const isOnAxis = [picture.rows, picture.columns].some(
      ({ reading }) => reading.variable === picture.load?.capacity.variable,
    );
    const capacity = picture.shared && isOnAxis && first !== undefined ? this.capacityOf(first) : undefined;
    const load = sum(things, this.needOf);
    const tip = (): TipLines => [
      ...(things.length === 1
        ? this.describe(first)
        : [
            `${picture.rows.lines[row].title}, ${picture.columns.lines[column].title}`,
            ...things
              .slice(0, MOST_TOLD)
              .map((thing) => [picture.names[thing], this.tipOf(thing)?.split("\n")[0]].filter(Boolean).join(" · ")),
            things.length > MOST_TOLD && someOf(things.slice(MOST_TOLD).map((thing) => picture.names[thing])),
          ]),
      isOpen && "Not planned yet",
      capacity !== undefined && `${figure(load)} of ${figure(capacity)} taken`,
      note?.tip,
      ...blame.lines(blamed),
    ];
    return {
      column,
      span,
      text: isOpen ? "?" : first === undefined ? "" : this.textOf(first),
      parts: things.length > 1 ? things.map(this.textOf) : undefined,
      prefix: first === undefined ? undefined : plan.swatchOf(first)?.sign,
      sign: note?.sign,
      detail: first === undefined ? undefined : plan.detailOf(first),
      color: isOpen ? "var(--color-sunken)" : first === undefined ? undefined : colorOf(plan.swatchOf(first)),
      fill: capacity === undefined ? undefined : Math.min(1, load / Math.max(capacity, 1e-9)),
      mark: fault === "breach" ? fault : note?.closed ? "closed" : note?.flawed && this.hasBegun ? "flaw" : fault,
      changed: note?.changed,
      pinned: things.some((thing) => !plan.isBlank(thing) && blame.isPinned(this.refOf(thing))),
      things: refs,
      // What a fixed cell belongs to is its row and its column.
      related: picture.isFixed ? [] : things.flatMap((thing) => relatedTo(picture, thing)),
      // Most are never asked for: a canvas reads only the one under the pointer.
      get tip(): TipLines {
        return tip();
      },
    };
  }
}
