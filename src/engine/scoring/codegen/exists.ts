import type { Condition } from "../../graph/nodes.ts";
import { Buckets } from "../network/buckets.ts";
import type { Cells, Reader } from "./block.ts";
import type { Generator } from "./generator.ts";
import { fixedKeys, joinTable } from "./join.ts";
import { keySpace } from "./keys.ts";
import { Unsupported } from "./program.ts";
import { ChangedRows, fixedFan, lookup, type Source, type Table, through } from "./table.ts";

interface Search {
  /** How many right rows a left one has. */
  readonly found: Reader;
  /** What that reads of a left row. */
  readonly reads: readonly string[];
  /** The left rows for which the answer may have changed otherwise. */
  readonly changed: readonly Source[];
}

/** Keeps the rows of `left` for which some row of `right` meets the conditions, or with `wanted` false, none does. */
export function existsTable(
  generator: Generator,
  left: Table,
  right: Table,
  conditions: readonly Condition[],
  wanted: boolean,
): Table {
  const find = conditions.every(({ kind }) => kind === "same") ? byCounting : byPairing;
  const { found, reads, changed } = find(generator, [left, right], conditions);
  return {
    ...left,
    within: (block, row, body) =>
      left.within(block, row, (inner) => inner.when(`${found(inner, row)} ${wanted ? ">" : "==="} 0`, body)),
    watch: (paths) => [...left.watch([...paths, ...reads]), ...changed],
  };
}

/** With equal keys alone no pair is needed, only how many right rows have each key. */
function byCounting(generator: Generator, tables: readonly Table[], conditions: readonly Condition[]): Search {
  const { program, trail } = generator;
  const [left, right] = tables;
  const { size, sides } = keySpace(
    generator,
    tables.map((table, side) => ({ table, keys: conditions.map((condition) => condition.sides[side][0]) })),
  );
  const [{ fixed, place, paths }, other] = sides;
  const index = fixed ? undefined : new Buckets(trail, left.size, size);
  if (index) {
    const move = generator.mover(index);
    generator.step(left.size, left.watch(paths), (_, rows) =>
      rows((block, row) => move(block, row, place(block, row))),
    );
  }
  const { counts, flips } = counting(generator, right, other.paths, other.place, size);
  const keyOf = lookup(program, fixed ?? index?.homes.data ?? []);
  return {
    found(block, row) {
      const key = block.constant(index ? `${keyOf(block, row)} - 1` : keyOf(block, row));
      return `(${key} < 0 ? 0 : ${counts.at(key)})`;
    },
    reads: paths,
    changed: through([flips], index ? generator.members(index) : fixedFan(program, size, fixed ?? [])),
  };
}

function byPairing(generator: Generator, tables: readonly Table[], conditions: readonly Condition[]): Search {
  // The network needs no pairs for this, and has an ordered index.
  const few = 8 * (tables[0].size + tables[1].size);
  if (fixedKeys(generator, tables, conditions).candidates > few) throw new Unsupported();
  const pairs = joinTable(generator, tables, conditions, false);
  const leftOf = lookup(generator.program, pairs.lefts);
  const place: Reader = (block, pair) => {
    const left = block.variable("-1");
    pairs.within(block, pair, (match) => match.add(`${left} = ${leftOf(match, pair)}`));
    return left;
  };
  const { counts, flips } = counting(generator, pairs, [], place, tables[0].size);
  return { found: (_, row) => counts.at(row), reads: [], changed: [flips] };
}

/** Adds the step that counts the rows at each place, and notes the places that fill or empty. */
function counting(
  generator: Generator,
  table: Table,
  paths: readonly string[],
  place: Reader,
  size: number,
): { counts: Cells; flips: Source } {
  const { program } = generator;
  const [counts, held] = [size, table.size].map((cells) => program.cells(cells));
  const flips = new ChangedRows(program, size);
  generator.step(table.size, table.watch(paths), (outer, rows) => {
    flips.clear(outer);
    rows((block, row) => {
      const [old, now] = [block.constant(`${held.at(row)} - 1`), place(block, row)];
      block.when(`${old} !== ${now}`, (moved) => {
        moved.set(held, row, `${now} + 1`);
        for (const [flipped, at] of [old, now].entries()) {
          moved.when(`${at} >= 0`, (inner) => {
            inner.set(counts, at, "1", at === old ? "-=" : "+=");
            inner.when(`${counts.at(at)} === ${flipped}`, (flip) => flips.mark(flip, at));
          });
        }
      });
    });
  });
  return { counts, flips };
}
