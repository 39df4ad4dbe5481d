import { scorePlan } from "../../../engine/index.ts";
import { InputError } from "../../../formats/input-error.ts";
import { escapeXml } from "../../../formats/xml.ts";
import { assigned } from "../../shared/assigned.ts";
import { model } from "../model.ts";
import type { Roster } from "../problem.ts";

const element = (tag: string, text: string): string => `<${tag}>${escapeXml(text)}</${tag}>`;

export function writePlan(roster: Roster): string {
  if (roster.spare) {
    throw new InputError("The official solution format has no place for spare nurses. Use JSON.");
  }
  // The competition knows no published roster.
  const penalty = scorePlan(model, roster).rules.reduce(
    (sum, rule) => sum + (rule.hard || rule.name === "published-shifts" ? 0 : rule.penalty),
    0,
  );
  const assignments = roster.assignments.map(({ shift, nurse }) => {
    const date = element("Date", roster.days[shift.day].date);
    return `<Assignment>${date}${element("Employee", assigned(nurse).id)}${element("ShiftType", shift.type.id)}</Assignment>`;
  });
  const lines = [
    element("SchedulingPeriodID", roster.name),
    element("Competitor", "Plansmith"),
    element("SoftConstraintsPenalty", String(penalty)),
    ...assignments,
  ];
  return `<?xml version="1.0" encoding="UTF-8"?>\n<Solution>\n  ${lines.join("\n  ")}\n</Solution>\n`;
}
