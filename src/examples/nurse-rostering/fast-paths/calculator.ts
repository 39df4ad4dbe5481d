import type { Calculator, Ledger, Variable } from "../../../engine/index.ts";
import { hasAny, type Roster } from "../problem.ts";
import { ROW_RULES, RowCosts } from "./row-costs.ts";
import { Rows } from "./rows.ts";
import { shiftCostsOf } from "./shift-costs.ts";

export function createCalculator(ledger: Ledger, roster: Roster, { values }: Variable): Calculator {
  const { nurses } = roster;
  const days = roster.days.length;
  const types = roster.shiftTypes.length;
  const rows = new Rows(roster);
  const { works, counts, masks, onDay, dayOf, shiftOf } = rows;
  const costs = new RowCosts(roster);
  const shiftCosts = shiftCostsOf(roster);
  const doubles = ledger.account("one-shift-per-day", nurses.length * days);
  const rowAccounts = ROW_RULES.map((rule) => ledger.account(rule));
  const absences = hasAny(roster, "absent") ? ledger.account("absence", nurses.length) : undefined;
  const shiftAccounts = shiftCosts.map(({ rule }) => ledger.account(rule));
  const isAbsent = new Uint8Array(nurses.length * days);
  for (const [at, { absent }] of nurses.entries()) for (const day of absent) isAbsent[at * days + day] = 1;
  const posted = new Float64Array(nurses.length * ROW_RULES.length);
  const stale = new Uint8Array(nurses.length);
  const staleRows = new Int32Array(nurses.length);
  let staleCount = 0;

  function touch(nurse: number): void {
    if (stale[nurse] === 0) staleRows[staleCount++] = nurse;
    stale[nurse] = 1;
  }

  function count(assignment: number, sign: number): void {
    const nurse = values[assignment];
    if (nurse < 0) return;
    const day = nurse * days + dayOf[assignment];
    if (onDay[day] > (sign > 0 ? 0 : 1)) doubles.post(sign, day);
    if (isAbsent[day] === 1) absences?.post(sign, nurse);
    if (!rows.count(assignment, nurse, sign)) return;
    const shift = nurse * days * types + shiftOf[assignment];
    for (let rule = 0; rule < shiftCosts.length; rule++)
      shiftAccounts[rule].post(sign * shiftCosts[rule].amounts[shift]);
    touch(nurse);
  }

  return {
    reset() {
      rows.clear();
      posted.fill(0);
      for (const [at, nurse] of nurses.entries()) {
        for (const [rule, { idle }] of shiftCosts.entries()) shiftAccounts[rule].post(idle(nurse));
        touch(at);
      }
      for (let assignment = 0; assignment < values.length; assignment++) count(assignment, 1);
    },
    before: (assignment) => count(assignment, -1),
    after: (assignment) => count(assignment, 1),
    settle() {
      while (staleCount > 0) {
        const nurse = staleRows[--staleCount];
        stale[nurse] = 0;
        costs.ofDays(nurse, works[nurse], counts[nurse]);
        costs.ofShifts(nurse, works[nurse], masks, nurse * types);
        for (let rule = 0, cell = nurse * ROW_RULES.length; rule < ROW_RULES.length; rule++, cell++) {
          rowAccounts[rule].post(costs.amounts[rule] - posted[cell]);
          posted[cell] = costs.amounts[rule];
        }
      }
    },
    inConflict(assignment) {
      const day = values[assignment] * days + dayOf[assignment];
      return values[assignment] >= 0 && onDay[day] + isAbsent[day] > 1;
    },
  };
}
