import { dateInWords, titled } from "../shared/text.ts";
import type { Day, Nurse, Roster, Shift, ShiftType } from "./problem.ts";

export const nurseName = ({ name }: Nurse): string => titled("Nurse", name);
export const dayName = ({ date }: Day): string => dateInWords(date);

/** Its description, unless another type has the same. */
export const typeName = ({ shiftTypes }: Roster, type: ShiftType): string =>
  shiftTypes.some((other) => other !== type && other.description === type.description)
    ? type.id
    : type.description || type.id;

export const shiftName = (roster: Roster, { day, type }: Shift): string =>
  `${typeName(roster, type)} on ${dayName(roster.days[day])}`;

/** The first place on a shift goes by the shift's name, so that it keeps it when the cover grows. */
export function assignmentName(roster: Roster, index: number): string {
  const { shift } = roster.assignments[index];
  let first = index;
  while (roster.assignments[first - 1]?.shift === shift) first--;
  return `${shiftName(roster, shift)}${index > first ? `, place ${index - first + 1}` : ""}`;
}
