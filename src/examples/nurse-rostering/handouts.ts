import type { Handout } from "../../planner/index.ts";
import { nurseName, typeName } from "./labels.ts";
import type { Roster } from "./problem.ts";

/** The problem has no clock times, so a shift is an event of its whole day. */
export const handouts = (roster: Roster): Handout[] =>
  roster.nurses.map((nurse) => {
    const shifts = roster.assignments.flatMap((one) => (one.nurse === nurse ? one.shift : []));
    return {
      id: nurse.id,
      name: nurseName(nurse),
      figures: { Shifts: shifts.length },
      duties: shifts.map(({ day, type }) => ({ title: typeName(roster, type), start: roster.days[day].date })),
    };
  });
