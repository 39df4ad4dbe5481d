import type { Json } from "../../formats/json.ts";
import { RosterBuilder, recordOf, weightOf, withBookings } from "./build.ts";
import { LIMIT_NAMES, type Nurse, REQUEST_KINDS, type RequestKind, type Roster, WEIGHT_NAMES } from "./problem.ts";

export function toJson(roster: Roster): Record<string, unknown> {
  const { name, days, shiftTypes, shifts, patterns, contracts, nurses, assignments } = roster;
  const requests = (nurse: Nurse, kind: RequestKind): unknown[] =>
    Array.from(nurse[kind], ([at, weight]) =>
      kind.startsWith("days")
        ? { nurse: nurse.id, date: days[at].date, weight }
        : { nurse: nurse.id, date: days[shifts[at].day].date, shift: shifts[at].type.id, weight },
    );
  const booked = assignments.flatMap(({ shift, nurse }) =>
    nurse ? { date: days[shift.day].date, shift: shift.type.id, nurse: nurse.id } : [],
  );
  return {
    name,
    start: days[0].date,
    end: days[days.length - 1].date,
    shiftTypes: shiftTypes.map(({ index, id, description, skills }) => ({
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
    assignments: booked.length > 0 ? booked : undefined,
  };
}

const listed = (json: Json): Json[] => json.optional?.list() ?? [];

export function fromJson(json: Json): Roster {
  const parts = ["shiftTypes", "patterns", "contracts", "nurses", ...REQUEST_KINDS, "assignments"] as const;
  const fields = json.fields("name", "start", "end", ...parts);
  const builder = new RosterBuilder(fields.start, fields.end);
  const covers = fields.shiftTypes.list(1).map((item) => {
    const { id, description, skills, cover } = item.fields("id", "description", "skills", "cover");
    return { type: builder.addShiftType({ id, description: description.optional?.text() }, listed(skills)), cover };
  });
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
  const bookings = listed(fields.assignments).map((item) => item.fields("date", "shift", "nurse"));
  return withBookings(builder.build(fields.name.text(), json), bookings);
}
