import type { EntitySet, Field, View } from "./entity-set.ts";
import { ModelError, thrownBy } from "./errors.ts";
import { type Dependency, dependenciesOf } from "./links.ts";
import type { Marker } from "./signal.ts";

/** The wave at which to look for a circle, and again at every double of it. */
const FIRST_SEARCH = 4;

/** A number that follows from other variables. It lives in the views, and is undefined on an incomplete entity. */
export class DerivedVariable implements Marker {
  readonly field: Field;
  readonly waiting: Uint8Array;
  /** By row: the last search for a circle that came by. */
  readonly searched: Float64Array;
  readonly readers: { readonly reader: DerivedVariable; readonly spread: Dependency["spread"] }[] = [];

  constructor(
    private readonly derivation: Derivation,
    readonly entities: EntitySet,
    readonly name: string,
    readonly dependsOn: readonly string[],
    private readonly compute: (entity: View) => number,
  ) {
    this.field = entities.addField(name);
    this.waiting = new Uint8Array(entities.size);
    this.searched = new Float64Array(entities.size);
  }

  computed(entity: View): number {
    try {
      return this.compute(entity);
    } catch (error) {
      throw thrownBy(`The derived variable ${this.entities.name}.${this.name}`, error);
    }
  }

  mark(row: number): void {
    if (this.waiting[row] === 0) {
      this.waiting[row] = 1;
      this.derivation.enqueue(this, row);
    }
  }
}

/** Keeps all derived variables current, and stops wherever a value comes out unchanged. */
export class Derivation {
  readonly variables: DerivedVariable[] = [];
  /** How many writes can be undone. */
  written = 0;
  private readonly triggers: (Dependency & { readonly reader: DerivedVariable })[] = [];
  private readonly queuedVariables: DerivedVariable[] = [];
  private readonly queuedRows: number[] = [];
  /** For each place in the queue, the place of the change that led to it, or -1. */
  private readonly causes: number[] = [];
  private cause = -1;
  private searches = 0;
  private queued = 0;
  private cells = 0;
  private readonly writtenViews: View[] = [];
  private readonly writtenNames: string[] = [];
  private readonly overwritten: unknown[] = [];

  /** Call once the views and their links exist. */
  connect(): void {
    for (const reader of this.variables) {
      const { entities, name } = reader;
      this.cells += entities.size;
      for (const view of entities.views) view[name] = undefined;
      for (const path of reader.dependsOn) {
        const dependencies = dependenciesOf(entities, path);
        if (dependencies.length === 0 && !entities.views.every((view) => path.split(".")[0] in view)) {
          throw new ModelError(
            `${entities.name}.${name} depends on "${path}", which is no variable. Check its spelling.`,
          );
        }
        for (const { field, spread } of dependencies) {
          const source = this.variables.find((variable) => variable.field === field);
          source?.readers.push({ reader, spread });
          if (!source) this.triggers.push({ field, spread, reader });
        }
      }
    }
  }

  enqueue(variable: DerivedVariable, row: number): void {
    this.queuedVariables[this.queued] = variable;
    this.causes[this.queued] = this.cause;
    this.queuedRows[this.queued++] = row;
  }

  /** False when the variables depend on each other in a circle, and so never settle. */
  propagate(): boolean {
    for (const { field, spread, reader } of this.triggers) {
      const { rows, count } = field.changed;
      for (let place = 0; place < count; place++) spread ? spread(rows[place], reader) : reader.mark(rows[place]);
    }
    for (const variable of this.variables) {
      const { rows, count } = variable.entities.completed;
      for (let place = 0; place < count; place++) variable.mark(rows[place]);
    }
    let done = 0;
    // Without a circle, each wave settles at least one more value for good.
    for (let wave = 0; wave <= this.cells && done < this.queued; wave++) {
      // Waiting for that bound is slow where many moves close a circle, as in a job shop, so look for one on the way.
      if (wave >= FIRST_SEARCH && (wave & (wave - 1)) === 0 && this.leadsRound(done)) break;
      for (const end = this.queued; done < end; done++) {
        this.cause = done;
        this.update(this.queuedVariables[done], this.queuedRows[done]);
      }
    }
    this.cause = -1;
    const settled = done === this.queued;
    for (; done < this.queued; done++) this.queuedVariables[done].waiting[this.queuedRows[done]] = 0;
    this.queued = 0;
    return settled;
  }

  /** Describes the first write past a point, if there is one. */
  firstWrittenSince(written: number): string | undefined {
    if (this.written === written) return undefined;
    const view = this.writtenViews[written];
    const name = this.writtenNames[written];
    const set = this.variables.find(({ entities }) => entities.views.includes(view))?.entities;
    const entity = set?.label(set.views.indexOf(view));
    return `the ${name} of ${entity} stands at ${this.overwritten[written]}, but a recount gives ${view[name]}`;
  }

  undoTo(written: number): void {
    for (let at = this.written - 1; at >= written; at--)
      this.writtenViews[at][this.writtenNames[at]] = this.overwritten[at];
    this.written = written;
  }

  /** Whether, among the changes that led to a place in the queue, a value has changed itself. */
  private leadsRound(place: number): boolean {
    const search = ++this.searches;
    for (let at = this.causes[place]; at >= 0; at = this.causes[at]) {
      const { searched } = this.queuedVariables[at];
      if (searched[this.queuedRows[at]] === search) return true;
      searched[this.queuedRows[at]] = search;
    }
    return false;
  }

  private update(variable: DerivedVariable, row: number): void {
    const { entities, name, readers } = variable;
    const view = entities.views[row];
    variable.waiting[row] = 0;
    const value = entities.missing[row] === 0 ? variable.computed(view) : undefined;
    const old = view[name];
    if (Object.is(value, old)) return;
    this.writtenViews[this.written] = view;
    this.writtenNames[this.written] = name;
    this.overwritten[this.written++] = old;
    view[name] = value;
    variable.field.changed.mark(row);
    for (let place = 0; place < readers.length; place++) {
      const { reader, spread } = readers[place];
      spread ? spread(row, reader) : reader.mark(row);
    }
  }
}
