import { InputError } from "../../formats/input-error.ts";
import { reread } from "../shared/define-edit.ts";
import { ENTRY_LISTS, fromJson, toJson } from "./formats/json.ts";
import { dayName, nurseName, shiftName } from "./labels.ts";
import type { Nurse, Roster } from "./problem.ts";

const WEEK = 7;
const DAY = 86_400_000;

const weekAfter = (date: string): string => new Date(Date.parse(date) + WEEK * DAY).toISOString().slice(0, 10);

/** The roster as it stands becomes the published one, from which every change costs. */
export function published(roster: Roster): Roster {
  const json = toJson(roster);
  const entries = [...(json.assignments ?? []), ...(json.spares ?? [])].map(({ place: _, ...entry }) => entry);
  return reread(fromJson, { ...json, published: entries.filter(({ date }) => date > (json.pinnedUntil ?? "")) });
}

/**
 * Moves the period on by a week. It keeps its length, so that the contracts' totals keep their meaning: the first week
 * leaves, the next is past and pinned, the rest is published, and a new week needs the cover of the one before it.
 */
export function advanced(roster: Roster): Roster {
  const { days } = roster;
  if (days.length < 2 * WEEK) {
    throw new InputError(`Advancing needs a period of two weeks or more, but this one has ${days.length} days.`);
  }
  const pinnedDays = Math.max(2 * WEEK, roster.pinnedDays);
  checkPast(roster, pinnedDays);
  const json = toJson(published({ ...roster, pinnedDays }));
  const start = days[WEEK].date;
  return reread(fromJson, {
    ...json,
    ...Object.fromEntries(ENTRY_LISTS.map((list) => [list, json[list]?.filter(({ date }) => date >= start)])),
    start,
    end: weekAfter(json.end),
    sparesUsed: json.sparesUsed?.filter((date) => date >= start),
    shiftTypes: json.shiftTypes.map((type) => ({
      ...type,
      cover: [...type.cover.slice(WEEK), ...type.cover.slice(-WEEK)],
    })),
  });
}

/** What is pinned can never be mended. */
function checkPast(roster: Roster, end: number): void {
  const worked = new Set<string>();
  for (const { shift, nurse } of roster.assignments) {
    if (shift.day < Math.max(WEEK, roster.pinnedDays) || shift.day >= end) continue;
    const key = `${shift.day} ${nurse?.id}`;
    const day = (): string => dayName(roster.days[shift.day]);
    const flaw = !nurse
      ? `${shiftName(roster, shift)} lacks a nurse`
      : worked.has(key)
        ? `${nurseName(nurse)} has two shifts on ${day()}`
        : nurse.absent.has(shift.day) && `${nurseName(nurse)} is ill on ${day()}, yet has a shift`;
    if (flaw) throw new InputError(`${flaw}, and that week is about to become the past. Solve first.`);
    worked.add(key);
  }
}

/** The nurse is away on these days. Where a spare stands by, the spare takes the shift and is used up. */
export function withIllness(roster: Roster, ill: Nurse, days: readonly number[]): Roster {
  const { assignments, spare } = roster;
  const nurses = assignments.map(({ nurse }) => nurse);
  const used = new Set<number>();
  for (const [at, { shift, nurse }] of assignments.entries()) {
    if (nurse !== ill || !days.includes(shift.day)) continue;
    const standby = assignments.findIndex((one) => one.shift.type === spare && one.shift.day === shift.day);
    const stepsIn = standby >= 0 && nurses[standby] !== undefined && nurses[standby] !== ill;
    nurses[at] = stepsIn ? nurses[standby] : undefined;
    if (!stepsIn) continue;
    nurses[standby] = undefined;
    used.add(shift.day);
  }
  const json = toJson({ ...roster, assignments: assignments.map(({ shift }, at) => ({ shift, nurse: nurses[at] })) });
  const [dates, usedDates] = [days, [...used]].map((some) => some.map((day) => roster.days[day].date));
  return reread(fromJson, {
    ...json,
    absences: [...(json.absences ?? []), ...dates.map((date) => ({ nurse: ill.id, date }))],
    sparesUsed: [...(json.sparesUsed ?? []), ...usedDates],
    // No plan could keep these, so they do not count as changes.
    published: json.published?.filter(
      ({ nurse, date, shift }) => !(nurse === ill.id && dates.includes(date)) && (shift || !usedDates.includes(date)),
    ),
  });
}
