import { hasAny, type Nurse, type Roster, type Shift } from "../problem.ts";

/** A rule that judges each shift that a nurse works by itself. */
export interface ShiftCost {
  readonly rule: string;
  /** By nurse and shift: what working it adds to the penalty. */
  readonly amounts: Float64Array;
  /** The penalty of a nurse who works nothing. */
  readonly idle: (nurse: Nurse) => number;
}

export function shiftCostsOf(roster: Roster): ShiftCost[] {
  const { nurses, shifts } = roster;
  const cost = (rule: string, amount: (nurse: Nurse, shift: Shift) => number): ShiftCost => ({
    rule,
    amounts: Float64Array.from(nurses.flatMap((nurse) => shifts.map((shift) => amount(nurse, shift)))),
    idle: () => 0,
  });
  const always = [
    cost("alternative-skill", ({ qualified, contract }, { type }) =>
      qualified[type.index] ? 0 : contract.alternativeSkill,
    ),
    cost("day-off-requests", ({ daysOff }, { day }) => daysOff.get(day) ?? 0),
    cost("shift-off-requests", ({ shiftsOff }, { index }) => shiftsOff.get(index) ?? 0),
  ];
  if (!hasAny(roster, "published")) return always;
  // Every published shift counts as lost, until working it takes that back.
  const lost = cost("published-shifts", ({ published }, { index }) => (published.has(index) ? -1 : 0));
  return [...always, { ...lost, idle: ({ published }) => published.size }];
}
