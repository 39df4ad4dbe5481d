import { listOf } from "../shared/text.ts";
import { type Fault, judgeRow } from "./faults.ts";
import { dayName, nurseName, shiftName } from "./labels.ts";
import type { Nurse, Roster } from "./problem.ts";

/** The most faults that one sentence spells out. */
const MOST_TOLD = 3;

/** Explains the rules that judge a nurse's whole row. `nurseOf` is the working plan. */
export class RowNarrator {
  constructor(
    private readonly roster: Roster,
    private readonly nurseOf: Int32Array,
  ) {}

  sentence(rule: string, nurse: Nurse): string {
    if (rule === "published-shifts") {
      const lost = this.lostShifts(nurse).map((shift) => shiftName(this.roster, this.roster.shifts[shift]));
      return `${nurseName(nurse)} no longer has ${listOf(lost)}, as was published.`;
    }
    const faults = this.faults(rule, nurse);
    const weekends = `${faults.length > 1 ? "weekends" : "weekend"} of ${listOf(faults.map((fault) => this.firstDay(fault)))}`;
    if (rule === "complete-weekends") return `${nurseName(nurse)} works only part of the ${weekends}.`;
    if (rule === "identical-weekend-shifts")
      return `${nurseName(nurse)} does not keep to one shift over the ${weekends}.`;
    const clauses = faults.slice(0, MOST_TOLD).map((fault) => this.clause(fault));
    const more = faults.length > MOST_TOLD ? `; and ${faults.length - MOST_TOLD} more like it` : "";
    return `${nurseName(nurse)} ${clauses.join("; ")}${more}.`;
  }

  /** The nurse, and the shifts that show the faults. Those on either side show a run of free days. */
  things(rule: string, nurse: Nurse): object[] {
    const { assignments } = this.roster;
    if (rule === "published-shifts") {
      const lost = this.lostShifts(nurse);
      // Whoever has such a shift now and did not before is the other half of the change.
      const taken = assignments.filter(
        ({ shift }, at) =>
          lost.includes(shift.index) && !this.roster.nurses[this.nurseOf[at]]?.published.has(shift.index),
      );
      return [nurse, ...taken];
    }
    const faults = this.faults(rule, nurse);
    const reach = rule.endsWith("free-days") ? [-1, 1] : [0];
    const shown = new Set(faults.flatMap(({ days }) => days.flatMap((day) => reach.map((step) => day + step))));
    return [nurse, ...this.rowOf(nurse).filter(({ shift }) => shown.size === 0 || shown.has(shift.day))];
  }

  private rowOf(nurse: Nurse): Roster["assignments"] {
    const index = this.roster.nurses.indexOf(nurse);
    const row = [];
    for (let at = this.nurseOf.indexOf(index); at >= 0; at = this.nurseOf.indexOf(index, at + 1)) {
      row.push(this.roster.assignments[at]);
    }
    return row;
  }

  private faults(rule: string, nurse: Nurse): Fault[] {
    const worked = this.rowOf(nurse).map(({ shift }) => shift);
    return judgeRow(this.roster, nurse, worked).faults.filter((fault) => fault.rule === rule);
  }

  private lostShifts(nurse: Nurse): number[] {
    const worked = new Set(this.rowOf(nurse).map(({ shift }) => shift.index));
    return [...nurse.published].filter((shift) => !worked.has(shift)).sort((a, b) => a - b);
  }

  private firstDay({ days }: Fault): string {
    return dayName(this.roster.days[days[0] ?? 0]);
  }

  private clause(fault: Fault): string {
    const { rule, text, days } = fault;
    if (days.length === 0) return `has ${text}`;
    const day = this.firstDay(fault);
    const lower = text.charAt(0).toLowerCase() + text.slice(1);
    if (rule === "unwanted-patterns") return `has the unwanted pattern "${text.replace("Unwanted: ", "")}" from ${day}`;
    if (rule.endsWith("requests")) return `${lower.replace(" this day", "")} on ${day}, but does not`;
    return `has ${lower.replace(",", ` from ${day},`)}`;
  }
}
