import type { Json } from "../../../formats/json.ts";
import { placesIn, RosterBuilder, recordOf, weightOf, withBookings } from "../build.ts";
import {
  LIMIT_NAMES,
  type Nurse,
  REQUEST_KINDS,
  type RequestKind,
  type Roster,
  type Shift,
  WEIGHT_NAMES,
} from "../problem.ts";

/** What a roster's JSON says of one nurse on one day. */
export interface Entry {
  readonly date: string;
  readonly nurse: string;
  readonly shift?: string;
  readonly place?: number;
}

/** The parts of a roster's JSON that edits work on. An empty list may be missing. */
export interface RosterJson extends Record<string, unknown>, Partial<Record<EntryList, readonly Entry[]>> {
  readonly start: string;
  readonly end: string;
  readonly pinnedUntil?: string;
  readonly shiftTypes: readonly { readonly id: string; readonly cover: readonly number[] }[];
  readonly nurses: readonly { readonly id: string }[];
  readonly sparesUsed?: readonly string[];
}

export const ENTRY_LISTS = [...REQUEST_KINDS, "absences", "published", "assignments", "spares"] as const;
type EntryList = (typeof ENTRY_LISTS)[number];

const ifAny = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined);

export function toJson(roster: Roster): RosterJson {
  const { name, days, pinnedDays, shiftTypes, spare, shifts, patterns, contracts, nurses, assignments } = roster;
  const requests = (nurse: Nurse, kind: RequestKind): Entry[] =>
    Array.from(nurse[kind], ([at, weight]) =>
      kind.startsWith("days")
        ? { nurse: nurse.id, date: days[at].date, weight }
        : { nurse: nurse.id, date: days[shifts[at].day].date, shift: shifts[at].type.id, weight },
    );
  const entry = ({ day, type }: Shift, nurse: Nurse): Entry => ({
    date: days[day].date,
    ...(type !== spare && { shift: type.id }),
    nurse: nurse.id,
  });
  const places = placesIn(roster);
  const booked = assignments.flatMap(({ shift, nurse }, at) => {
    const afterGap = places[at] > 1 && !assignments[at - 1].nurse;
    return nurse ? { ...entry(shift, nurse), ...(afterGap && { place: places[at] }) } : [];
  });
  return {
    name,
    start: days[0].date,
    end: days[days.length - 1].date,
    pinnedUntil: days[pinnedDays - 1]?.date,
    spare: spare && true,
    sparesUsed: ifAny(shifts.flatMap(({ day, type, cover }) => (type === spare && cover === 0 ? days[day].date : []))),
    shiftTypes: shiftTypes
      .filter((type) => type !== spare)
      .map(({ index, id, description, skills }) => ({
        id,
        description,
        skills,
        cover: days.map((_, day) => shifts[day * shiftTypes.length + index].cover),
      })),
    patterns: patterns.map(({ id, weight, weekday, length, types }) => ({
      id,
      weight,
      weekday,
      shifts: Array.from({ length }, (_, at) => types[at]?.id ?? (at === 0 ? "None" : "Any")),
    })),
    contracts: contracts.map((contract) => ({
      id: contract.id,
      description: contract.description,
      ...recordOf(LIMIT_NAMES, (limit) => (contract[limit].weight > 0 ? contract[limit] : undefined)),
      ...recordOf(WEIGHT_NAMES, (weight) => contract[weight] || undefined),
      weekend: contract.weekendDefinition,
      patterns: contract.patterns.map(({ id }) => id),
    })),
    nurses: nurses.map(({ id, name, contract, skills }) => ({ id, name, contract: contract.id, skills })),
    ...recordOf(REQUEST_KINDS, (kind) => nurses.flatMap((nurse) => requests(nurse, kind))),
    absences: ifAny(
      nurses.flatMap(({ id, absent }) => Array.from(absent, (day) => ({ nurse: id, date: days[day].date }))),
    ),
    published: ifAny(nurses.flatMap((nurse) => Array.from(nurse.published, (at) => entry(shifts[at], nurse)))),
    assignments: ifAny(booked.filter(({ shift }) => shift !== undefined)),
    spares: ifAny(booked.filter(({ shift }) => shift === undefined)),
  };
}

const listed = (json: Json): Json[] => json.optional?.list() ?? [];

export function fromJson(json: Json): Roster {
  const parts = ["shiftTypes", "patterns", "contracts", "nurses", ...ENTRY_LISTS] as const;
  const fields = json.fields("name", "start", "end", "pinnedUntil", "spare", "sparesUsed", ...parts);
  const builder = new RosterBuilder(fields.start, fields.end);
  const covers = fields.shiftTypes.list(1).map((item) => {
    const { id, description, skills, cover } = item.fields("id", "description", "skills", "cover");
    return { type: builder.addShiftType({ id, description: description.optional?.text() }, listed(skills)), cover };
  });
  if (fields.spare.optional?.boolean()) builder.addSpare(listed(fields.sparesUsed));
  if (fields.pinnedUntil.optional) builder.pinUntil(fields.pinnedUntil);
  for (const item of listed(fields.patterns)) {
    const { id, weight, weekday, shifts } = item.fields("id", "weight", "weekday", "shifts");
    builder.addPattern(id, weight.optional, weekday.optional, shifts.list(1));
  }
  for (const item of fields.contracts.list(1)) {
    const contract = item.fields("id", "description", ...LIMIT_NAMES, ...WEIGHT_NAMES, "weekend", "patterns");
    builder.addContract({
      id: contract.id,
      description: contract.description.optional?.text(),
      weekend: contract.weekend.optional,
      patterns: listed(contract.patterns),
      limit(name) {
        const limit = contract[name].optional?.fields("value", "weight");
        return limit && { value: limit.value, weight: limit.weight.optional };
      },
      weight: (name) => (contract[name].optional ? weightOf(contract[name]) : 0),
    });
  }
  for (const item of fields.nurses.list(1)) {
    const { id, name, contract, skills } = item.fields("id", "name", "contract", "skills");
    builder.addNurse(id, name.optional?.text(), contract, listed(skills));
  }
  const { length } = builder.days;
  for (const { type, cover } of covers) {
    for (const [day, nurses] of cover.list(length, length).entries()) builder.setCover(day, type, nurses);
  }
  for (const kind of REQUEST_KINDS) {
    const forShift = kind.startsWith("shifts") ? (["shift"] as const) : [];
    for (const item of listed(fields[kind])) {
      const { nurse, date, shift, weight } = item.fields("nurse", "date", ...forShift, "weight");
      builder.addRequest(kind, nurse, date, shift, weightOf(weight.optional));
    }
  }
  for (const item of listed(fields.absences)) {
    const { nurse, date } = item.fields("nurse", "date");
    builder.addAbsence(nurse, date);
  }
  for (const item of listed(fields.published)) {
    const { nurse, date, shift } = item.fields("date", "shift", "nurse");
    builder.publish(nurse, date, shift.optional);
  }
  const bookings = listed(fields.assignments).map((item) => {
    const booking = item.fields("date", "shift", "nurse", "place");
    return { ...booking, place: booking.place.optional };
  });
  const spares = listed(fields.spares).map((item) => item.fields("date", "nurse"));
  return withBookings(builder.build(fields.name.text(), json), [...bookings, ...spares]);
}
