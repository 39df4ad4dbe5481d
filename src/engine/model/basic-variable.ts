import { intsOf, upTo } from "../arrays.ts";
import type { Random } from "../random.ts";
import { shown } from "./describe-value.ts";
import type { EntitySet, Field, View } from "./entity-set.ts";
import { comparesByValue } from "./equality.ts";
import { ModelError } from "./errors.ts";
import type { Variable } from "./handles.ts";
import { checkOptions, RANKING_OPTIONS, VARIABLE_OPTIONS } from "./option-names.ts";
import type { Stale, VariableOptions } from "./options.ts";
import { type OwnRange, ownRanges, positionsOf, takenBy } from "./own-ranges.ts";
import type { Signal } from "./signal.ts";
import { ValueHolders } from "./value-holders.ts";
import {
  checkListable,
  isNumberRange,
  listedRange,
  listOf,
  numberRange,
  type ValueRange,
  type Values,
} from "./value-range.ts";

type Options = Omit<VariableOptions<unknown, unknown>, "values"> & {
  readonly values: Values | ((entity: unknown) => Values);
};

// Past this many pairs of entity and value, a table of them would cost too much memory.
const LARGEST_TABLE = 2 ** 24;
// Without that table, a longer range of numbers is not listed for each entity either.
const LONGEST_LISTED = 256;
const UNKNOWN = 0;
const FORBIDDEN = 1;
const PERMITTED = 2;

export class BasicVariable implements Variable {
  readonly key: string;
  readonly size: number;
  readonly range: ValueRange;
  readonly values: Int32Array;
  movable: Int32Array;
  readonly pinned: Uint8Array;
  readonly optional: boolean;
  /** Some entity is pinned or cannot take every value. */
  restricted: boolean;
  readonly field: Field;
  /** Each is told the entities that a step changed. */
  readonly watchers: Signal[] = [];
  /** How many entities have no value. */
  empty = 0;
  /** Copies an entity's value to its view. Set while the plan is observed. */
  show: ((entity: number) => void) | undefined = undefined;
  /** The values that the rules leave open to an entity, where they rule some out. Draws keep mostly to those. */
  suitable: ((entity: number) => Int32Array) | undefined = undefined;
  /** What explanations call a value, by its position. Undefined where that is the value as it is. */
  naming: (position: number) => string | undefined = () => undefined;
  private readonly limited: boolean;
  private readonly ownRanges: readonly OwnRange[] | undefined;
  private holders: ValueHolders | undefined = undefined;
  private readonly known: (Int32Array | undefined)[];
  private readonly table: Uint8Array | undefined;

  constructor(
    readonly id: number,
    readonly entities: EntitySet,
    readonly name: string,
    readonly options: Options,
    stale?: Stale,
  ) {
    const { values } = options;
    const { items } = entities;
    this.key = `${entities.name}.${name}`;
    checkOptions(`The variable ${this.key}`, options, VARIABLE_OPTIONS);
    checkOptions(`The strength of ${this.key}`, options.strength, RANKING_OPTIONS);
    if (typeof values === "function") {
      ({ range: this.range, own: this.ownRanges } = ownRanges(
        items.map((item) => values(item)),
        this.key,
      ));
    } else if (typeof values !== "object" || values === null) {
      throw new ModelError(`The values of ${this.key} are ${shown(values)}. Give a list, a range or a function.`);
    } else {
      this.range = isNumberRange(values)
        ? numberRange(values, this.key)
        : listedRange(listOf(values, this.key), this.key);
    }
    this.size = this.range.size;
    this.optional = options.optional ?? false;
    this.field = entities.addField(name);
    this.field.holders = () => {
      this.holders ??= new ValueHolders(this.values, this.size);
      return this.holders.mark;
    };
    this.pinned = new Uint8Array(items.length);
    for (let entity = 0; entity < items.length; entity++) {
      if (entities.options.pinned?.(items[entity]) || options.pinned?.(items[entity])) this.pinned[entity] = 1;
    }
    this.movable = upTo(items.length);
    if (this.pinned.includes(1)) this.movable = this.movable.filter((entity) => !this.pinned[entity]);
    this.limited = Boolean(this.ownRanges ?? options.allowed);
    this.restricted = this.limited || this.movable.length < items.length;
    this.known = this.limited ? new Array(items.length).fill(undefined) : [];
    const pairs = items.length * this.size;
    this.table = this.limited && pairs <= LARGEST_TABLE ? new Uint8Array(pairs) : undefined;
    this.values = intsOf(items.length, (entity) => this.given(entity, stale));
  }

  /** Pins more entities. It must come before any search. */
  pin(entities: readonly number[]): void {
    for (const entity of entities) {
      this.pinned[entity] = 1;
      this.table?.fill(UNKNOWN, entity * this.size, (entity + 1) * this.size);
      if (this.values[entity] < 0) this.checkEmpty(entity);
    }
    this.movable = this.movable.filter((entity) => !this.pinned[entity]);
    this.restricted = true;
  }

  valueAt(value: number): unknown {
    return value < 0 ? undefined : this.range.at(value);
  }

  permits(entity: number, value: number): boolean {
    const answer = this.table !== undefined && value >= 0 ? this.table[entity * this.size + value] : UNKNOWN;
    return answer === UNKNOWN ? this.findPermission(entity, value) : answer === PERMITTED;
  }

  draw(entity: number, random: Random): number {
    // The others are still drawn now and then, since the best plan may have to break that rule.
    if (this.suitable !== undefined && random.below(64) > 0) return random.pick(this.suitable(entity)) ?? -1;
    if (!this.limited) return this.size === 0 ? -1 : random.below(this.size);
    const choices = this.known[entity] ?? this.choices(entity);
    if (choices === undefined) return this.drawAllowed(entity, random);
    return choices.length === 0 ? -1 : choices[random.below(choices.length)];
  }

  /** The values that an entity may take, or undefined when that means asking `permits` of the whole range. */
  choices(entity: number): Int32Array | undefined {
    if (!this.limited) return undefined;
    const own = this.ownRanges?.[entity];
    const listable = this.table ?? (own && (own instanceof Int32Array || own.length <= LONGEST_LISTED));
    return listable ? (this.known[entity] ?? this.listChoices(entity)) : undefined;
  }

  /** The size of the entity's own range. */
  sizeFor(entity: number): number {
    return this.ownRanges?.[entity].length ?? this.size;
  }

  /** The position of one of them. */
  valueFor(entity: number, place: number): number {
    return this.ownRanges?.[entity].at(place) ?? place;
  }

  /** Lets rules look the values up by position. A number that no entity can take is left out. */
  listValues(): void {
    if (this.field.coding) return;
    const { range, size, key } = this;
    checkListable(size, key);
    const taken = this.ownRanges && takenBy(this.ownRanges, size);
    const values = Array.from({ length: size }, (_, at) => (taken?.[at] === 0 ? undefined : range.at(at)));
    this.field.coding = { codes: this.values, values };
  }

  inRange(entity: number, value: number): boolean {
    return this.ownRanges?.[entity].includes(value) ?? true;
  }

  write(entity: number, value: number): void {
    const old = this.values[entity];
    this.values[entity] = value;
    if (old < 0 !== value < 0) {
      this.empty += value < 0 ? 1 : -1;
      this.entities.countMissing(entity, value < 0 ? 1 : -1, this.show !== undefined);
    }
    if (this.show !== undefined) {
      this.holders?.move(entity, value);
      if (this.entities.viewed) this.show(entity);
      this.field.changed.mark(entity);
    }
  }

  private findPermission(entity: number, value: number): boolean {
    if (this.pinned[entity] === 1) return value === this.values[entity];
    if (!this.limited || value < 0) return true;
    if (!this.table) return this.inRange(entity, value) && this.allowed(entity, value);
    this.choices(entity);
    return this.table[entity * this.size + value] === PERMITTED;
  }

  private drawAllowed(entity: number, random: Random): number {
    for (let tries = 0; tries < 100; tries++) {
      const value = this.valueFor(entity, random.below(this.sizeFor(entity)));
      if (this.allowed(entity, value)) return value;
    }
    return -1;
  }

  private listChoices(entity: number): Int32Array {
    const range = this.ownRanges ? positionsOf(this.ownRanges[entity]) : upTo(this.size);
    const allowed = range.filter((value) => this.allowed(entity, value));
    // A hint must not make a plan impossible to finish.
    const choices = allowed.length > 0 || this.optional ? allowed : range;
    if (this.table && this.pinned[entity] === 0) {
      this.table.fill(FORBIDDEN, entity * this.size, (entity + 1) * this.size);
      for (const value of choices) this.table[entity * this.size + value] = PERMITTED;
    }
    this.known[entity] = choices;
    return choices;
  }

  private allowed(entity: number, value: number): boolean {
    return this.options.allowed?.(this.entities.items[entity], this.range.at(value)) ?? true;
  }

  private given(entity: number, stale: Stale | undefined): number {
    const { entities, name } = this;
    const value = (entities.items[entity] as View)[name];
    if (value !== undefined && value !== null) {
      const position = this.range.positionOf(value);
      if (position >= 0 && this.inRange(entity, position)) return position;
      if (!stale?.(entities.items[entity], this, value)) {
        const copy = typeof value === "object" && !comparesByValue(value);
        const fix = copy ? "Use the very object from the range, not a copy" : "Pick one that is";
        throw new ModelError(
          `${entities.label(entity)} has the ${name} ${shown(value)}, which is not in its range. ${fix}.`,
        );
      }
    }
    this.checkEmpty(entity);
    this.empty++;
    entities.missing[entity]++;
    return -1;
  }

  private checkEmpty(entity: number): void {
    const { entities, name } = this;
    if (this.optional) return;
    if (this.pinned[entity]) {
      throw new ModelError(`${entities.label(entity)} is pinned but has no ${name}. Give it one, or unpin it.`);
    }
    if (this.sizeFor(entity) === 0) {
      throw new ModelError(
        `${entities.label(entity)} needs a ${name}, but its range is empty. Add values, or set optional: true.`,
      );
    }
  }
}
