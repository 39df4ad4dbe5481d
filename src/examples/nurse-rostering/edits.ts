import { InputError } from "../../formats/input-error.ts";
import type { NaturalEdit } from "../../planner/what-ifs/edit.ts";
import { choice, freshName, text, toggle, whole } from "../../planner/what-ifs/edit-fields.ts";
import { edit, editOf, reread, subjects, unused, without } from "../shared/define-edit.ts";
import { spareTrial } from "./backup.ts";
import { advanced, published, withIllness } from "./continuous.ts";
import { ENTRY_LISTS, fromJson, type RosterJson, toJson } from "./formats/json.ts";
import { dayName, nurseName, shiftName } from "./labels.ts";
import type { Roster, Shift } from "./problem.ts";

const NURSES = subjects<Roster>("nurses", "nurse", ({ nurses }) => nurses.map(nurseName));
const SHIFTS = subjects<Roster>("shifts", "shift", (roster) => roster.shifts.map((shift) => shiftName(roster, shift)));

const dayOf = ({ days }: Roster, name: string): number => days.map(dayName).indexOf(name);

/** A choice among the days to come. It suggests the next on which the nurse has a shift. */
function dayField(roster: Roster, index: number, label: string): ReturnType<typeof choice<string>> {
  const { days, pinnedDays, assignments, nurses, spare } = roster;
  if (pinnedDays === days.length) throw new InputError("Every day of this roster is past. Advance one week first.");
  const next = assignments.find(
    ({ shift, nurse }) => nurse === nurses[index] && shift.day >= pinnedDays && shift.type !== spare,
  );
  return choice(label, days.slice(pinnedDays).map(dayName), dayName(days[next?.shift.day ?? pinnedDays]));
}

const withCover = (
  { shiftTypes }: RosterJson,
  { shifts, shiftTypes: all }: Roster,
  cover: (shift: Shift) => number,
): object[] =>
  shiftTypes.map((type, index) => ({
    ...type,
    cover: type.cover.map((_, day) => cover(shifts[day * all.length + index])),
  }));

const illness: NaturalEdit<Roster> = editOf(NURSES, {
  name: "nurse-is-ill",
  title: "A nurse is ill",
  trial: spareTrial,
  form: (roster, index) => ({ from: dayField(roster, index, "From"), days: whole("Days", 2, 1, roster.days.length) }),
  change(roster, index, { from, days }) {
    const first = dayOf(roster, from);
    return withIllness(roster, roster.nurses[index], [...roster.days.keys()].slice(first, first + days));
  },
});

export const edits: NaturalEdit<Roster>[] = [
  illness,
  edit({
    name: "advance-one-week",
    title: "Advance one week",
    help: "The past is pinned and seven new days arrive. A change to a published shift then costs a penalty.",
    routine: true,
    change: advanced,
  }),
  edit({
    name: "publish",
    title: "Publish the roster",
    change(roster: Roster) {
      if (roster.assignments.every(({ nurse }) => nurse)) return published(roster);
      throw new InputError("Some shifts lack a nurse, so the roster cannot be published yet. Solve first.");
    },
  }),
  editOf(NURSES, {
    name: "day-off-request",
    title: "A nurse asks for a day off",
    form: (roster, index) => ({ day: dayField(roster, index, "Day"), weight: whole("Weight", 10, 1, 1_000_000) }),
    change(roster, index, { day, weight }) {
      const json = toJson(roster);
      // Of two requests for one day, the first counts.
      const request = { nurse: roster.nurses[index].id, date: roster.days[dayOf(roster, day)].date, weight };
      return reread(fromJson, { ...json, daysOff: [request, ...(json.daysOff ?? [])] });
    },
  }),
  editOf(SHIFTS, {
    name: "cover-changes",
    title: "A shift needs more or fewer nurses",
    only: ({ shifts, pinnedDays, spare }, index) => shifts[index].day >= pinnedDays && shifts[index].type !== spare,
    form: ({ shifts, nurses }, index) => ({ cover: whole("Nurses", shifts[index].cover + 1, 0, nurses.length) }),
    change(roster, index, { cover }) {
      const changed = roster.shifts[index];
      if (changed.day < roster.pinnedDays)
        throw new InputError(`${shiftName(roster, changed)} is past, and cannot change.`);
      if (changed.type === roster.spare)
        throw new InputError("A day has one spare. Switch the option off to have none.");
      let place = 0;
      const assignments = roster.assignments.filter(({ shift }) => shift !== changed || place++ < cover);
      const json = toJson({ ...roster, assignments });
      return reread(fromJson, {
        ...json,
        shiftTypes: withCover(json, roster, (shift) => (shift === changed ? cover : shift.cover)),
      });
    },
  }),
  edit({
    name: "nurse-joins",
    title: "A nurse joins",
    form: (roster: Roster) => ({
      name: text("Name", freshName("Nurse", NURSES.names(roster))),
      contract: choice(
        "Contract",
        roster.contracts.map(({ id }) => id),
      ),
      skilled: toggle("Has the skills for every shift", false),
    }),
    change(roster, { name, contract, skilled }) {
      const json = toJson(roster);
      unused("nurse", name, [...NURSES.names(roster), ...roster.nurses.map((nurse) => nurse.name)]);
      const id = freshName(
        "",
        roster.nurses.map((nurse) => ` ${nurse.id}`),
      ).trim();
      const skills = [...new Set(roster.shiftTypes.flatMap((type) => type.skills))].filter(
        (skill) => skilled || roster.nurses.every((nurse) => nurse.skills.includes(skill)),
      );
      return reread(fromJson, { ...json, nurses: [...json.nurses, { id, name, contract, skills }] });
    },
  }),
  editOf(NURSES, {
    name: "nurse-leaves",
    title: "A nurse leaves",
    change(roster, index) {
      const leaver = roster.nurses[index];
      // The past cannot be staffed again, so the leaver's places in it go.
      const gone = roster.assignments.filter(({ shift, nurse }) => nurse === leaver && shift.day < roster.pinnedDays);
      const assignments = roster.assignments
        .filter((one) => !gone.includes(one))
        .map((one) => (one.nurse === leaver ? { shift: one.shift } : one));
      const json = toJson({ ...roster, assignments });
      const standbys = gone.flatMap(({ shift }) => (shift.type === roster.spare ? roster.days[shift.day].date : []));
      return reread(fromJson, {
        ...json,
        ...Object.fromEntries(
          ENTRY_LISTS.map((list) => [list, json[list]?.filter(({ nurse }) => nurse !== leaver.id)]),
        ),
        nurses: without(json.nurses, index, "nurse"),
        sparesUsed: [...(json.sparesUsed ?? []), ...standbys],
        shiftTypes: withCover(json, roster, (shift) => shift.cover - gone.filter((one) => one.shift === shift).length),
      });
    },
  }),
];
