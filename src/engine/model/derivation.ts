import { grown } from "../arrays.ts";
import type { Specialise } from "../specialise.ts";
import { type DerivedVariable, isVoid, unchanged } from "./derived.ts";
import { Readers, type Reading } from "./derived-readers.ts";
import { type Source, sourcesOf } from "./derived-sources.ts";
import type { EntitySet } from "./entity-set.ts";
import { ModelError } from "./errors.ts";
import { type Dependency, dependenciesOf, type Homes } from "./links.ts";
import { followPath, type Viewed } from "./path-check.ts";
import { type Marker, Signal } from "./signal.ts";

/** What derived variables need to know of their plan. */
interface Plan extends Viewed {
  readonly sets: readonly EntitySet[];
  readonly unassigned: number;
}

const MOST_NAMED = 12;

/**
 * Keeps all derived variables current. It finds the cells downstream of a change, visits them in topological order,
 * and computes those whose sources came out changed.
 */
export class Derivation {
  readonly variables: DerivedVariable[] = [];
  /** How many writes can be undone. */
  written = 0;
  private readonly triggers: (Dependency & { readonly into: Marker })[] = [];
  private homes!: Homes;
  private readers!: Readers;
  /** The cells from which the next round starts. */
  private seeds!: Signal;
  /** By cell. `firstReader` and `endReader` bound its stretch of `readers.cells` in this round. */
  private variableOf!: Int32Array;
  private firstReader!: Int32Array;
  private endReader!: Int32Array;
  /** How many of its sources this round has yet to visit, plus one. Zero outside the round, and once visited. */
  private pending!: Int32Array;
  private stale!: Uint8Array;
  /** The cells of this round: as they were found, and in topological order. */
  private found!: Int32Array;
  private ordered!: Int32Array;
  /** By source: readers that were declared but turned out not to use it. They set no order, and close no circle. */
  private readonly unused = new Map<number, Set<number>>();
  /** Cells that cannot be computed before another entity is placed. Each keeps its own entity incomplete. */
  private readonly held = new Set<number>();
  private circle: number[] = [];
  private loading = true;
  /** A cell, or its complement where it was held or released. */
  private writtenCells = new Int32Array(64);
  private readonly overwritten: unknown[] = [];

  constructor(private readonly plan: Plan) {}

  /** Call once the views and their links exist. */
  connect(homes: Homes, specialise: Specialise): void {
    const { variables } = this;
    this.homes = homes;
    let cells = 0;
    for (const variable of variables) {
      variable.connect(cells, specialise);
      cells += variable.entities.size;
    }
    this.seeds = new Signal(cells);
    this.stale = new Uint8Array(cells);
    [this.variableOf, this.firstReader, this.endReader, this.pending, this.found, this.ordered] = Array.from(
      { length: 6 },
      () => new Int32Array(cells),
    );
    const readings: Reading[] = [];
    for (const [id, reader] of variables.entries()) {
      const { entities, name, first } = reader;
      this.variableOf.fill(id, first, first + entities.size);
      const into: Marker = { mark: (row) => this.seeds.mark(first + row) };
      for (const path of reader.dependsOn) {
        const dependencies = dependenciesOf(entities, path);
        followPath(this.plan, entities.views, path, `The derived variable ${entities.name}.${name}`, false);
        for (const { field, spread } of dependencies) {
          const source = variables.find((variable) => variable.field === field);
          if (source) readings.push({ source, reader, path, spread });
          else this.triggers.push({ field, spread, into });
        }
      }
    }
    this.readers = new Readers(
      variables,
      readings,
      new Set(this.plan.sets.flatMap(({ fields }) => [...fields.keys()])),
    );
  }

  /** Computes the values of the given plan. Every entity must be marked as changed. */
  load(): void {
    if (!this.propagate()) {
      const labels = [...new Set(this.circle.map((cell) => this.label(cell)))];
      const named = labels.length > MOST_NAMED ? [...labels.slice(0, MOST_NAMED), "…"] : labels;
      throw new ModelError(
        "The derived variables of the given plan depend on each other in a circle: " +
          `${[...named, labels[0]].join(" → ")}. Change its order, or remove one of these links.`,
      );
    }
    this.loading = false;
    this.written = 0;
  }

  /** False when the variables depend on each other in a circle, or one needs an entity that the plan leaves out. */
  propagate(): boolean {
    const { seeds, triggers, variables } = this;
    for (let at = 0; at < triggers.length; at++) {
      const { field, spread, into } = triggers[at];
      const { rows, count } = field.changed;
      for (let place = 0; place < count; place++) spread ? spread(rows[place], into) : into.mark(rows[place]);
    }
    for (let at = 0; at < variables.length; at++) {
      const { rows, count } = variables[at].entities.completed;
      for (let place = 0; place < count; place++) seeds.mark(variables[at].first + rows[place]);
    }
    if (this.held.size > 0) for (const cell of this.held) for (const each of this.siblings(cell)) seeds.mark(each);
    // A further round is needed only where a source that was taken to be unused has changed.
    for (let round = 0; seeds.count > 0; round++) {
      if (round > this.unused.size + 1) this.circle = Array.from(seeds.rows.subarray(0, seeds.count));
      else if (this.visit(this.discover())) continue;
      seeds.clear();
      return false;
    }
    return true;
  }

  /** What an entity's derived variables depend on now. */
  sourcesOf(set: EntitySet, row: number): Source[] {
    return this.variables.flatMap((variable) =>
      variable.entities === set ? sourcesOf(variable, row, this.homes) : [],
    );
  }

  /** Describes the first write past a point, if there is one. */
  firstWrittenSince(written: number): string | undefined {
    const at = this.writtenCells.subarray(written, this.written).findIndex((cell) => cell >= 0);
    if (at < 0) return undefined;
    const cell = this.writtenCells[written + at];
    const { name, first, read } = this.variables[this.variableOf[cell]];
    const old = this.overwritten[written + at];
    return `the ${name} of ${this.label(cell)} stands at ${old}, but a recount gives ${read(cell - first)}`;
  }

  undoTo(written: number): void {
    for (let at = this.written - 1; at >= written; at--) {
      const cell = this.writtenCells[at];
      if (cell < 0) this.toggleHold(~cell, false);
      else {
        const variable = this.variables[this.variableOf[cell]];
        variable.write(cell - variable.first, this.overwritten[at]);
      }
    }
    this.written = written;
  }

  /** Finds the cells downstream of the seeds, with their readers, and returns how many there are. */
  private discover(): number {
    const { seeds, readers, variables, variableOf, found, pending, stale } = this;
    let count = 0;
    for (; count < seeds.count; count++) {
      const cell = seeds.rows[count];
      found[count] = cell;
      pending[cell] = stale[cell] = 1;
    }
    seeds.clear();
    readers.count = 0;
    for (let at = 0; at < count; at++) {
      const cell = found[at];
      const from = readers.count;
      readers.append(cell, variableOf[cell], cell - variables[variableOf[cell]].first);
      const { cells } = readers;
      const unused = this.unused.size > 0 ? this.unused.get(cell) : undefined;
      let end = from;
      for (let place = from; place < readers.count; place++) {
        const reader = cells[place];
        if (!this.complete(reader)) continue;
        if (unused?.has(reader)) cells[end++] = ~reader;
        else {
          cells[end++] = reader;
          if (pending[reader]++ > 0) continue;
          pending[reader] = 2;
          stale[reader] = 0;
          found[count++] = reader;
        }
      }
      this.firstReader[cell] = from;
      this.endReader[cell] = readers.count = end;
    }
    return count;
  }

  /** Kahn's algorithm over the cells found. */
  private visit(count: number): boolean {
    const { found, ordered, pending, stale, firstReader, endReader } = this;
    const { cells } = this.readers;
    let done = 0;
    try {
      for (let ready = 0; done < count; ) {
        for (let at = 0; at < count; at++) if (pending[found[at]] === 1) ordered[ready++] = found[at];
        for (; done < ready; done++) {
          const cell = ordered[done];
          const changed = stale[cell] === 1 ? this.update(cell) : false;
          if (changed === undefined) return false;
          pending[cell] = 0;
          for (let at = firstReader[cell]; at < endReader[cell]; at++) {
            const reader = cells[at];
            if (reader >= 0) {
              if (changed) stale[reader] = 1;
              if (--pending[reader] === 1) ordered[ready++] = reader;
            } else if (changed) {
              if (pending[~reader] > 0) stale[~reader] = 1;
              else this.seeds.mark(~reader);
            }
          }
        }
        if (done < count && !this.breakCircle(count)) return false;
      }
      return true;
    } finally {
      if (done < count) for (let at = 0; at < count; at++) pending[found[at]] = 0;
    }
  }

  /** Finds a circle among the cells that still wait, and cuts it where a reader does not use its source. */
  private breakCircle(count: number): boolean {
    const { found, pending, firstReader, endReader, variables, variableOf } = this;
    const { cells } = this.readers;
    const sources = new Map<number, number>();
    let cell = -1;
    for (let at = 0; at < count; at++) {
      if (pending[found[at]] === 0) continue;
      if (cell < 0) cell = found[at];
      for (let place = firstReader[found[at]]; place < endReader[found[at]]; place++)
        if (!sources.has(cells[place])) sources.set(cells[place], found[at]);
    }
    const path: number[] = [];
    for (const seen = new Set<number>(); !seen.has(cell); cell = sources.get(cell) as number) {
      seen.add(cell);
      path.push(cell);
    }
    this.circle = path.slice(path.indexOf(cell)).reverse();
    for (const reader of this.circle) {
      const source = sources.get(reader) as number;
      const [of, by] = [variables[variableOf[source]], variables[variableOf[reader]]];
      if (by.uses(reader - by.first, of, source - of.first)) continue;
      this.unused.set(source, (this.unused.get(source) ?? new Set<number>()).add(reader));
      for (let place = firstReader[source]; place < endReader[source]; place++) {
        if (cells[place] !== reader) continue;
        cells[place] = ~reader;
        pending[reader]--;
      }
      return true;
    }
    return false;
  }

  /** Computes a cell, and says whether it changed. Undefined if it needs an entity that the plan leaves out. */
  private update(cell: number): boolean | undefined {
    const variable = this.variables[this.variableOf[cell]];
    const row = cell - variable.first;
    let value: unknown;
    let lacks = false;
    if (this.complete(cell)) {
      try {
        value = variable.computeAt(row);
        lacks = isVoid(value) && this.lacksSource(variable, row);
      } catch (error) {
        lacks = this.lacksSource(variable, row);
        if (!lacks) throw variable.fault(error);
      }
      if (lacks && this.plan.unassigned === 0) return undefined;
      if (lacks) value = undefined;
    }
    if (lacks !== (this.held.size > 0 && this.held.has(cell))) {
      this.log(~cell, undefined);
      this.toggleHold(cell, true);
    }
    const old = variable.read(row);
    if (old === value || (typeof value === "object" ? this.sameObject(old, value) : Object.is(old, value)))
      return false;
    this.log(cell, old);
    variable.write(row, value);
    variable.field.changed.mark(row);
    return true;
  }

  private sameObject(old: unknown, value: unknown): boolean {
    return !this.homes.has(value) && unchanged(old, value);
  }

  // A whole plan that was given so is the user's mistake, and is reported as the rules meet it.
  private lacksSource(variable: DerivedVariable, row: number): boolean {
    if (this.loading && this.plan.unassigned === 0) return false;
    return sourcesOf(variable, row, this.homes).some(
      (source) => source.set.missing[source.row] > 0 && source.set.views[source.row][source.name] === undefined,
    );
  }

  /** Whether all the variables of a cell's entity have values. */
  private complete(cell: number): boolean {
    const { entities, first } = this.variables[this.variableOf[cell]];
    const missing = entities.missing[cell - first];
    if (missing === 0) return true;
    return this.held.size > 0 && missing === this.siblings(cell).filter((each) => this.held.has(each)).length;
  }

  /** All the cells of a cell's entity. */
  private siblings(cell: number): number[] {
    const { entities, first } = this.variables[this.variableOf[cell]];
    return this.variables.flatMap((other) => (other.entities === entities ? [other.first + cell - first] : []));
  }

  private toggleHold(cell: number, signalled: boolean): void {
    const { entities, first } = this.variables[this.variableOf[cell]];
    const released = this.held.delete(cell);
    if (!released) this.held.add(cell);
    entities.countMissing(cell - first, released ? -1 : 1, signalled);
  }

  private log(cell: number, old: unknown): void {
    if (this.written === this.writtenCells.length) this.writtenCells = grown(this.writtenCells, 0);
    this.writtenCells[this.written] = cell;
    this.overwritten[this.written++] = old;
  }

  private label(cell: number): string {
    const { entities, first } = this.variables[this.variableOf[cell]];
    return entities.label(cell - first);
  }
}
