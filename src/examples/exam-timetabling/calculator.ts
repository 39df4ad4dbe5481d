import type { Calculator, Ledger, Variable } from "../../engine/index.ts";
import { Calendar } from "./calendar.ts";
import type { Session } from "./problem.ts";
import type { Relations } from "./relations.ts";
import { Sittings } from "./sittings.ts";

export interface Places {
  readonly period: Variable;
  readonly room: Variable;
}

export function createCalculator(
  ledger: Ledger,
  session: Session,
  relations: Relations,
  { period, room }: Places,
): Calculator {
  const calendar = new Calendar(ledger, session, relations);
  const sittings = new Sittings(ledger, session);
  const periods = period.values;
  const rooms = room.values;

  function place(exam: number): void {
    calendar.place(exam, periods[exam]);
    sittings.place(exam, periods[exam], rooms[exam]);
  }

  return {
    reset() {
      calendar.clear();
      sittings.clear();
      for (let exam = 0; exam < periods.length; exam++) place(exam);
    },
    after: place,
    inConflict: (exam) => sittings.inConflict(exam) || calendar.inConflict(exam),
  };
}
