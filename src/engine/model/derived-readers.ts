import { grown } from "../arrays.ts";
import type { DerivedVariable } from "./derived.ts";
import type { Dependency } from "./links.ts";
import type { Marker } from "./signal.ts";

/** One derived variable's dependency on another. */
export interface Reading {
  readonly source: DerivedVariable;
  readonly reader: DerivedVariable;
  readonly path: string;
  readonly spread: Dependency["spread"];
}

/** Lists the cells that depend on a cell. Links that never change are listed once, beforehand. */
export class Readers implements Marker {
  /** What `append` has listed. Set `count` to 0 to start again. */
  cells = new Int32Array(64);
  count = 0;
  /** The first cell of the variable that a spread is marking. */
  private base = 0;
  private readonly firstFixed: Int32Array;
  private readonly fixed: Int32Array;
  /** By variable: readers that are the next or the previous element of a list, and all others. */
  private readonly neighbours: { readonly rows: Int32Array; readonly first: number }[][];
  private readonly others: Reading[][];

  /** `moving` has the names of all properties that change while solving. */
  constructor(variables: readonly DerivedVariable[], readings: readonly Reading[], moving: ReadonlySet<string>) {
    this.neighbours = variables.map(() => []);
    this.others = variables.map(() => []);
    const firstFixed: number[] = [];
    for (const [id, variable] of variables.entries()) {
      const fixed: Reading[] = [];
      for (const reading of readings.filter(({ source }) => source === variable)) {
        const steps = reading.path.split(".");
        const links = steps.slice(0, steps.lastIndexOf(variable.name));
        const back = links.length === 1 && OPPOSITES.get(links[0]);
        const rows = back && variable.entities.fields.has("listIndex") && variable.entities.fields.get(back)?.coding;
        if (!reading.spread || (!steps.includes("*") && !links.some((step) => moving.has(step)))) fixed.push(reading);
        else if (rows) this.neighbours[id].push({ rows: rows.codes, first: reading.reader.first });
        else this.others[id].push(reading);
      }
      for (let row = 0; row < variable.entities.size; row++) {
        firstFixed.push(this.count);
        for (const reading of fixed) this.spread(reading, row);
      }
    }
    this.firstFixed = Int32Array.from([...firstFixed, this.count]);
    this.fixed = this.cells.slice(0, this.count);
    this.count = 0;
  }

  append(cell: number, variable: number, row: number): void {
    const { fixed, firstFixed } = this;
    for (let at = firstFixed[cell]; at < firstFixed[cell + 1]; at++) this.push(fixed[at]);
    const neighbours = this.neighbours[variable];
    for (let at = 0; at < neighbours.length; at++) {
      const neighbour = neighbours[at].rows[row];
      if (neighbour >= 0) this.push(neighbours[at].first + neighbour);
    }
    const others = this.others[variable];
    for (let at = 0; at < others.length; at++) this.spread(others[at], row);
  }

  mark(row: number): void {
    this.push(this.base + row);
  }

  private spread({ reader, spread }: Reading, row: number): void {
    this.base = reader.first;
    if (spread) spread(row, this);
    else this.mark(row);
  }

  private push(cell: number): void {
    if (this.count === this.cells.length) this.cells = grown(this.cells, 0);
    this.cells[this.count++] = cell;
  }
}

const OPPOSITES = new Map([
  ["previous", "next"],
  ["next", "previous"],
]);
