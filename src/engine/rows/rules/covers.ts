import { shown } from "../../model/describe-value.ts";
import { ModelError } from "../../model/errors.ts";
import type { Grid } from "../model/grid.ts";
import type { Need } from "../model/options.ts";
import type { Cover, Group } from "./rule.ts";
import { passing, type Test } from "./sequences.ts";

const NO_LEAST = Number.NEGATIVE_INFINITY;
const NO_MOST = Number.POSITIVE_INFINITY;

/** Reads needs and pairs as covers. Rules that name the same list of rows share a group, and so a price. */
export class Covers {
  private readonly groups = new Map<unknown, Group>();
  private readonly rows: Map<unknown, number>;
  private readonly places: Map<unknown, number>;

  constructor(private readonly grid: Grid) {
    this.rows = new Map(grid.rows.map((row, at) => [row, at]));
    this.places = new Map(grid.columns.slice(grid.start).map((column, at) => [column, grid.start + at]));
  }

  ofNeeds(needs: readonly Need<unknown, unknown, unknown>[]): Cover[] {
    const { grid } = this;
    // Without rows there are no columns either.
    return (grid.rows.length === 0 ? [] : needs).map((need) => {
      const { column, value, least = NO_LEAST, most = NO_MOST, weight = 1, among = grid.rows } = need;
      const at = this.places.get(column);
      if (at === undefined) throw new ModelError(`A need names ${shown(column)}, which is not a planned column.`);
      const isWhole = (number: number): boolean => Number.isInteger(number) || Math.abs(number) === NO_MOST;
      if (!(isWhole(least) && isWhole(most) && Number.isFinite(weight) && weight >= 0))
        throw new ModelError(`A need for ${shown(value)} takes whole limits, and a weight from 0 up.`);
      const group = this.groups.get(among) ?? this.groupOf([...new Set(among)], () => 1);
      this.groups.set(among, group);
      return { at, value: grid.valueOf(value), group, least, most, weight, source: need };
    });
  }

  /** Apart, at most one of two has a value. Together, the first never has it more often than the second. */
  ofPairs(pairs: readonly (readonly unknown[])[], test: Test, together: boolean): Cover[] {
    const values = passing(this.grid, test).flatMap((passes, value) => (passes ? value : []));
    const most = together ? 0 : 1;
    return pairs.flatMap((pair) => {
      if (pair[0] === pair[1]) throw new ModelError(`A pair has ${shown(pair[0])} twice. Give two rows.`);
      const group = this.groupOf(pair, (at) => (together && at === 1 ? -1 : 1));
      return [...this.places.values()].flatMap((at) =>
        values.map((value) => ({ at, value, group, least: NO_LEAST, most, weight: 1, source: pair })),
      );
    });
  }

  private groupOf(members: readonly unknown[], sign: (at: number) => number): Group {
    const rows = members.map((member) => {
      const row = this.rows.get(member);
      if (row === undefined) throw new ModelError(`A rule on rows names ${shown(member)}, which has no row.`);
      return row;
    });
    return { rows, signs: rows.map((_, at) => sign(at)) };
  }
}

/** Counts the covers of one column in the working plan. Those of one group should stand together. */
export function coverCounter({
  variable,
  cells,
  values,
  start,
}: Grid): (covers: readonly Cover[], visit: Visit) => void {
  const counts = new Int32Array(values.length);
  return (covers, visit) => {
    let counted: Group | undefined;
    for (let slot = 0; slot < covers.length; slot++) {
      const { at, group, value, least, most, weight } = covers[slot];
      if (group !== counted) {
        counted = group;
        counts.fill(0);
        for (let member = 0; member < group.rows.length; member++) {
          const held = variable.values[cells[group.rows[member]][at - start]];
          if (held >= 0) counts[held] += group.signs[member];
        }
      }
      const found = counts[value];
      const amount = weight * (Math.max(0, least - found) + Math.max(0, found - most));
      if (amount > 0) visit(slot, amount, found);
    }
  };
}

type Visit = (slot: number, amount: number, found: number) => void;
