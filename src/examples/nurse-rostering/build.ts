import { checkCount, LIMITS } from "../../formats/limits.ts";
import { plural, quote } from "../../formats/message-text.ts";
import { Names } from "../../formats/names.ts";
import type { Value } from "../../formats/value.ts";
import { daysBetween, findDay, weekendsIn } from "./calendar.ts";
import {
  type Assignment,
  type Contract,
  type Day,
  LIMIT_NAMES,
  type Limit,
  type LimitName,
  type Nurse,
  type Pattern,
  type RequestKind,
  type Roster,
  type ShiftType,
  WEEKDAYS,
  WEEKEND_DEFINITIONS,
  WEIGHT_NAMES,
  type WeightName,
} from "./problem.ts";

export const weightOf = (weight: Value | undefined): number => weight?.integer() ?? 1;

export const recordOf = <Key extends string, Item>(keys: readonly Key[], of: (key: Key) => Item): Record<Key, Item> =>
  Object.fromEntries(keys.map((key) => [key, of(key)])) as Record<Key, Item>;

interface Described {
  readonly id: Value;
  readonly description: string | undefined;
}

interface ContractParts extends Described {
  readonly weekend: Value | undefined;
  readonly patterns: readonly Value[];
  /** Undefined for a limit that is off. */
  limit(name: LimitName): { value: Value; weight: Value | undefined } | undefined;
  weight(name: WeightName): number;
}

/** Checks and links a roster's parts as a reader finds them, whatever the format. Add them in the order below. */
export class RosterBuilder {
  readonly days: readonly Day[];
  readonly shiftTypes = new Names<ShiftType>("shift type");
  readonly nurses = new Names<
    Nurse & Record<RequestKind, Map<number, number>> & Record<"absent" | "published", Set<number>>
  >("nurse");
  private readonly patterns = new Names<Pattern>("pattern");
  private readonly contracts = new Names<Contract>("contract");
  private readonly types: ShiftType[] = [];
  private readonly cover = new Map<number, number>();
  private spare?: ShiftType;
  private pinnedDays = 0;
  private places = 0;
  private cells = 0;

  constructor(start: Value, end: Value) {
    this.days = daysBetween(start, end);
  }

  addShiftType({ id, description = "" }: Described, skills: readonly Value[]): ShiftType {
    if (/^(Any|None|)$/.test(id.name())) throw id.mismatch('a name other than "Any" and "None"');
    if (this.types.length === LIMITS.shiftTypes)
      throw id.error(`There can be ${LIMITS.shiftTypes} shift types at most.`);
    checkCount(skills.length, LIMITS.skills, "skills for one shift type", id);
    const type = { index: this.types.length, id: id.name(), description, skills: skills.map((one) => one.name()) };
    this.types.push(type);
    return this.shiftTypes.add(id, type);
  }

  /** Adds standing by as a last shift type, which patterns and requests cannot name. */
  addSpare(used: readonly Value[]): void {
    let id = "SP";
    while (this.shiftTypes.has(id)) id += "*";
    this.spare = { index: this.types.length, id, description: "Spare", skills: [] };
    this.types.push(this.spare);
    const usedDays = new Set(used.map((date) => findDay(this.days, date)));
    for (const day of this.days.keys()) this.cover.set(this.shiftAt(day, this.spare), Number(!usedDays.has(day)));
  }

  /** The entries are shift types, or `None` followed by `Any`s. */
  addPattern(id: Value, weight: Value | undefined, start: Value | undefined, entries: readonly Value[]): void {
    const { days } = this;
    const { length } = entries;
    if (length === 0) throw id.error(`The pattern ${quote(id.name())} has no entries.`);
    checkCount(this.patterns.size + 1, LIMITS.patterns, "patterns", id);
    const afterFreeDay = length > 1 && entries.every((entry, at) => entry.name() === (at === 0 ? "None" : "Any"));
    const odd = afterFreeDay ? undefined : entries.find((entry) => /^(Any|None)$/.test(entry.name()));
    if (odd) throw odd.error('A pattern is either all shift types, or "None" followed only by "Any".');
    const chosen = start?.choice(["Any", ...WEEKDAYS]);
    const weekday = chosen === "Any" ? undefined : chosen;
    this.patterns.add(id, {
      id: id.name(),
      weight: weightOf(weight),
      weekday,
      length,
      types: afterFreeDay ? [] : entries.map((entry) => this.shiftTypes.find(entry)),
      starts: days.flatMap((day, at) =>
        at + length <= days.length && day.weekday === (weekday ?? day.weekday) ? at : [],
      ),
    });
  }

  addContract({ id, description = "", weekend, patterns, limit, weight }: ContractParts): void {
    checkCount(this.contracts.size + 1, LIMITS.contracts, "contracts", id);
    const weekendDefinition = weekend?.choice(WEEKEND_DEFINITIONS) ?? "SaturdaySunday";
    this.contracts.add(id, {
      id: id.name(),
      description,
      ...recordOf(LIMIT_NAMES, (name): Limit => {
        const given = limit(name);
        const read = { value: given?.value.integer(0, 100_000) ?? 0, weight: given ? weightOf(given.weight) : 0 };
        return read.weight > 0 ? read : { value: 0, weight: 0 };
      }),
      ...recordOf(WEIGHT_NAMES, weight),
      weekendDefinition,
      weekends: weekendsIn(this.days, weekendDefinition),
      patterns: [...new Set(patterns.map((pattern) => this.patterns.find(pattern)))],
    });
  }

  addNurse(id: Value, name: string | undefined, contract: Value, given: readonly Value[]): void {
    this.cells += this.days.length * this.types.length;
    if (this.cells > LIMITS.rosterCells)
      throw id.error("These are too many nurses for so many shifts. Plan a shorter period.");
    checkCount(given.length, LIMITS.skills, "skills for one nurse", id);
    const skills = given.map((skill) => skill.name());
    this.nurses.add(id, {
      id: id.name(),
      name: name || id.name(),
      contract: this.contracts.find(contract),
      skills,
      qualified: this.types.map((type) => type.skills.every((skill) => skills.includes(skill))),
      daysOff: new Map(),
      daysOn: new Map(),
      shiftsOff: new Map(),
      shiftsOn: new Map(),
      absent: new Set(),
      published: new Set(),
    });
  }

  /** A request for a day has no shift type. A repeated one counts once. */
  addRequest(kind: RequestKind, nurse: Value, date: Value, type: Value | undefined, weight: number): void {
    const day = findDay(this.days, date);
    const key = type ? this.shiftAt(day, this.shiftTypes.find(type)) : day;
    const requests = this.nurses.find(nurse)[kind];
    if (!requests.has(key)) requests.set(key, weight);
  }

  addAbsence(nurse: Value, date: Value): void {
    this.nurses.find(nurse).absent.add(findDay(this.days, date));
  }

  /** Without a shift type it is the day's spare, which counts only where there are spares. */
  publish(nurse: Value, date: Value, shift: Value | undefined): void {
    const [{ published }, day] = [this.nurses.find(nurse), findDay(this.days, date)];
    const type = shift ? this.shiftTypes.find(shift) : this.spare;
    if (type) published.add(this.shiftAt(day, type));
  }

  pinUntil(date: Value): void {
    this.pinnedDays = findDay(this.days, date) + 1;
  }

  setCover(day: number, type: ShiftType, nurses: Value): void {
    const shift = this.shiftAt(day, type);
    this.places += nurses.count() - (this.cover.get(shift) ?? 0);
    if (this.places > LIMITS.items) throw nurses.error(`This makes more than ${plural(LIMITS.items, "assignment")}.`);
    this.cover.set(shift, nurses.count());
  }

  /** Errors about the roster as a whole point at `whole`. */
  build(name: string, whole: Value): Roster {
    const { days, pinnedDays, spare, types: shiftTypes } = this;
    const nurses = this.nurses.items;
    if (nurses.length === 0) throw whole.error("The roster has no nurses.");
    const shifts = days.flatMap((_, day) =>
      shiftTypes.map((type) => {
        const index = day * shiftTypes.length + type.index;
        return { index, day, type, cover: this.cover.get(index) ?? 0 };
      }),
    );
    const assignments = shifts.flatMap((shift) => Array.from({ length: shift.cover }, () => ({ shift })));
    const [patterns, contracts] = [this.patterns.items, this.contracts.items];
    return {
      name,
      days,
      pinnedDays,
      shiftTypes,
      ...(spare && { spare }),
      shifts,
      patterns,
      contracts,
      nurses,
      assignments,
    };
  }

  private shiftAt(day: number, type: ShiftType): number {
    return day * this.types.length + type.index;
  }
}

/** One line of a plan. Without a shift it is the day's spare, and without a place it takes the next. */
export interface Booking {
  readonly date: Value;
  readonly shift?: Value;
  readonly nurse: Value;
  readonly place?: Value;
}

/** Gives each shift's places to its nurses in the order listed. */
export function withBookings(roster: Roster, bookings: readonly Booking[]): Roster {
  const types = Names.by("shift type", roster.shiftTypes, ({ id }) => id);
  const nurses = Names.by("nurse", roster.nurses, ({ id }) => id);
  const booked = roster.shifts.map((): Nurse[] => []);
  for (const { date, shift: id, nurse, place } of bookings) {
    const type = id ? types.find(id) : roster.spare;
    if (!type) continue;
    const shift = roster.shifts[findDay(roster.days, date) * roster.shiftTypes.length + type.index];
    const places = booked[shift.index];
    if (places.length >= shift.cover) {
      throw nurse.error(
        `Shift ${quote(shift.type.id)} on ${date.text()} needs ${plural(shift.cover, "nurse")}, and this is one more.`,
      );
    }
    places[place ? place.integer(places.length + 1, shift.cover) - 1 : places.length] = nurses.find(nurse);
  }
  const assignments = roster.shifts.flatMap((shift) =>
    Array.from({ length: shift.cover }, (_, place): Assignment => {
      const nurse = booked[shift.index][place];
      return nurse ? { shift, nurse } : { shift };
    }),
  );
  return { ...roster, assignments };
}

/** The past is no part of the plan, so it stays. */
export const withoutPlan = (roster: Roster): Roster => ({
  ...roster,
  assignments: roster.assignments.map((one) => (one.shift.day < roster.pinnedDays ? one : { shift: one.shift })),
});

/** By assignment: its place on its shift, from 1. */
export function placesIn({ assignments }: Roster): Int32Array {
  const places = new Int32Array(assignments.length);
  for (const [at, { shift }] of assignments.entries())
    places[at] = shift === assignments[at - 1]?.shift ? places[at - 1] + 1 : 1;
  return places;
}
