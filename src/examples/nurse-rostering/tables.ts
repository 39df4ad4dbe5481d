import { quote } from "../../formats/message-text.ts";
import type { Cell } from "../../formats/sheets/cell.ts";
import { asWords, date, derived, flag, list, number, optional, required, text } from "../../formats/sheets/table.ts";
import { type Data, type Layout, Positions, PROBLEM_NAME, type Row } from "../../planner/layout.ts";
import { daysBetween } from "./calendar.ts";
import type { Entry, RosterJson } from "./formats/json.ts";
import { LIMIT_NAMES, type LimitName, REQUEST_KINDS, type Roster, WEEKDAYS } from "./problem.ts";

/** Stands for the day's spare, who in JSON has no shift. */
const SPARE = "(spare)";
const DAY = 86_400_000;

const NURSE = text("nurse", "Nurse", { refersTo: "nurses" });
const DATE = date("date", "Date");
const SHIFT = text("shift", "Shift", { refersTo: "shiftTypes" });
const WEEKDAY = text("weekday", "Weekday", { derived });
const WEIGHT = number("weight", "Weight", { optional, help: "The penalty. Empty means 1." });
const DESCRIPTION = text("description", "Description", { optional });
const SKILLS = list("skills", "Skills", { optional });

const LIMIT_TITLES: Record<LimitName, string> = {
  minimumAssignments: "Fewest shifts",
  maximumAssignments: "Most shifts",
  minimumWorkingDays: "Fewest working days in a row",
  maximumWorkingDays: "Most working days in a row",
  minimumFreeDays: "Fewest free days in a row",
  maximumFreeDays: "Most free days in a row",
  minimumWorkingWeekends: "Fewest working weekends in a row",
  maximumWorkingWeekends: "Most working weekends in a row",
};

export const layout: Layout<Roster, RosterJson> = {
  settings: [
    PROBLEM_NAME,
    date("pinnedUntil", "Past until", {
      help: "The last day that is over. Its shifts, and earlier ones, stay as they are.",
    }),
    flag("spare", "Spare nurse", { help: "Whether a nurse stands by on each day." }),
  ],
  tables: [
    {
      key: "shiftTypes",
      namedBy: ["id"],
      name: "Shift types",
      help: "The skills that each shift needs.",
      required,
      columns: [text("id", "Shift type"), DESCRIPTION, SKILLS],
    },
    {
      key: "cover",
      name: "Cover",
      help: "A row for each day to plan, with how many nurses each shift needs.",
      required,
      columns: [DATE, WEEKDAY, flag("used", "Spare called in", { optional })],
      spreads: [{ key: "cover", prefix: "Shift ", over: "shiftTypes" }],
    },
    {
      key: "nurses",
      namedBy: ["id"],
      name: "Nurses",
      help: "Other tables refer to a nurse by the first column.",
      required,
      columns: [
        text("id", "Nurse"),
        text("name", "Name", { optional }),
        text("contract", "Contract", { refersTo: "contracts" }),
        SKILLS,
      ],
    },
    {
      key: "contracts",
      namedBy: ["id"],
      name: "Contracts",
      help: "An empty limit is off. A weight is the penalty for each day or shift beyond a limit.",
      required,
      columns: [
        text("id", "Contract"),
        DESCRIPTION,
        ...LIMIT_NAMES.flatMap((name) => [
          number(`${name}.value`, LIMIT_TITLES[name], { optional }),
          { ...WEIGHT, key: `${name}.weight`, title: `${LIMIT_TITLES[name]}: weight` },
        ]),
        number("completeWeekends", "Complete weekends: weight", { optional }),
        number("identicalWeekendShifts", "Identical weekend shifts: weight", { optional }),
        number("alternativeSkill", "Missing skill: weight", { optional }),
        text("weekend", "Weekend", {
          optional,
          words: {
            SaturdaySunday: "Saturday to Sunday",
            FridaySaturdaySunday: "Friday to Sunday",
            SaturdaySundayMonday: "Saturday to Monday",
            FridaySaturdaySundayMonday: "Friday to Monday",
          },
        }),
        list("patterns", "Unwanted patterns", { optional, refersTo: "patterns" }),
      ],
    },
    {
      key: "patterns",
      namedBy: ["id"],
      name: "Patterns",
      help: 'Shifts on days in a row that a contract can rule out. "None, Any" is a free day and then any shift.',
      columns: [
        text("id", "Pattern"),
        list("shifts", "Shifts", { refersTo: "shiftTypes" }),
        text("weekday", "Starts on", { optional, words: asWords(["Any", ...WEEKDAYS]) }),
        WEIGHT,
      ],
    },
    {
      key: "requests",
      name: "Requests",
      help: "Without a shift, a request is for the whole day.",
      columns: [
        NURSE,
        DATE,
        { ...SHIFT, optional },
        text("wish", "Wants to be", { words: { Off: "off", On: "working" } }),
        WEIGHT,
      ],
    },
    { key: "absences", name: "Absences", help: "Days on which a nurse cannot work.", columns: [NURSE, DATE] },
    {
      key: "published",
      name: "Published",
      help: "Shifts that nurses were told of. Changing one costs.",
      byNameOnly: true,
      columns: [DATE, SHIFT, NURSE],
    },
    {
      key: "past",
      name: "Past",
      help: 'Who worked the shifts up to "Past until".',
      byNameOnly: true,
      columns: [
        DATE,
        SHIFT,
        NURSE,
        number("place", "Place", { optional, help: "On the shift. Empty means the next." }),
      ],
    },
  ],
  unused: ({ spare }) => (spare ? [] : ["used"]),
  flatten: (saved) => ({
    cover: datesOf(saved).map((day, at) => ({
      date: day,
      weekday: WEEKDAYS[(new Date(day).getUTCDay() + 6) % 7],
      used: saved.sparesUsed?.includes(day),
      cover: saved.shiftTypes.map(({ cover }) => cover[at]),
    })),
    requests: REQUEST_KINDS.flatMap(
      (kind) => saved[kind]?.map((request) => ({ ...request, wish: kind.endsWith("Off") ? "Off" : "On" })) ?? [],
    ),
    published: saved.published?.map(withShift),
    past: bookedIn(saved).map(withShift),
  }),
  nest(settings, { shiftTypes, cover, requests, published, past, ...tables }) {
    const days = inCalendarOrder(cover);
    const kindOf = ({ shift, wish }: Row): string => `${shift.optional ? "shifts" : "days"}${wish.text()}`;
    const requestsOf = (kind: string): Data[] =>
      requests
        .filter((request) => kindOf(request) === kind)
        .map(({ wish, shift, ...rest }) => (shift.optional ? { ...rest, shift } : rest));
    const covers = days.map((day) => day.cover.list(shiftTypes.length));
    return {
      ...settings,
      ...tables,
      start: days[0].date,
      end: days[days.length - 1].date,
      sparesUsed: days.filter(({ used }) => used.boolean()).map((day) => day.date),
      shiftTypes: shiftTypes.map((type, at) => ({ ...type, cover: covers.map((day) => day[at]) })),
      ...Object.fromEntries(REQUEST_KINDS.map((kind) => [kind, requestsOf(kind)])),
      published: published.map((row) => ({ ...row, shift: isSpare(row.shift) ? undefined : row.shift })),
      assignments: past.filter(({ shift }) => !isSpare(shift)),
      spares: past.filter(({ shift }) => isSpare(shift)).map(({ shift, place, ...rest }) => rest),
    };
  },

  plan: [DATE, WEEKDAY, SHIFT, NURSE, text("name", "Name", { derived })],
  planRows: ({ assignments, days, spare }) =>
    assignments.map(({ shift, nurse }) => ({
      ...days[shift.day],
      shift: shift.type === spare ? SPARE : shift.type.id,
      nurse: nurse?.id,
      name: nurse?.name,
    })),
  withPlan(saved, each) {
    const types = [...saved.shiftTypes, ...(saved.spare ? [{ id: SPARE, cover: [] }] : [])];
    const days = new Positions("day", datesOf(saved));
    const shifts = new Positions(
      "shift type",
      types.map(({ id }) => id),
    );
    const nurses = new Positions(
      "nurse",
      saved.nurses.map(({ id }) => id),
    );
    const past = new Map<string, string[]>();
    for (const { date: day, shift = SPARE, nurse } of bookedIn(saved)) {
      past.set(`${day} ${shift}`, [...(past.get(`${day} ${shift}`) ?? []), nurse]);
    }
    const planned = new Map<string, { date: Cell; shift: string; cover: number; places: (Cell | undefined)[] }>();
    each((row) => {
      const [day, { id: shift, cover }] = [days.find(row.date), types[shifts.find(row.shift)]];
      const key = `${row.date.text()} ${shift}`;
      const places = planned.get(key)?.places ?? [];
      planned.set(key, { date: row.date, shift, cover: cover[day], places });
      // An empty place counts, so that the nurses after it keep theirs.
      const place = places.push(undefined) - 1;
      if (!row.nurse.optional) return;
      const { id } = saved.nurses[nurses.find(row.nurse)];
      if (!past.has(key)) places[place] = row.nurse.standingFor(id);
      else if (!past.get(key)?.includes(id)) {
        throw row.nurse.error(`This shift is past, and the table Past does not have ${quote(id)} on it.`);
      }
    });
    const booked = [...planned.values()].flatMap(({ date: day, shift, cover, places }) =>
      places.flatMap((nurse, at) =>
        nurse ? { date: day, shift, nurse, place: places.length <= cover ? at + 1 : undefined } : [],
      ),
    );
    const spares = booked.filter(({ shift }) => shift === SPARE).map(({ shift, place, ...rest }) => rest);
    return {
      ...saved,
      assignments: [...(saved.assignments ?? []), ...booked.filter(({ shift }) => shift !== SPARE)],
      spares: [...(saved.spares ?? []), ...spares],
    };
  },
};

const bookedIn = ({ assignments = [], spares = [] }: RosterJson): Entry[] => [...assignments, ...spares];
const withShift = (entry: Entry): Entry => ({ ...entry, shift: entry.shift ?? SPARE });
const isSpare = (shift: Cell): boolean => shift.name().toLowerCase() === SPARE;

const datesOf = ({ start, end }: RosterJson): string[] =>
  Array.from({ length: (Date.parse(end) - Date.parse(start)) / DAY + 1 }, (_, day) =>
    new Date(Date.parse(start) + day * DAY).toISOString().slice(0, 10),
  );

/** The rows of the cover, which have to be one for each day from the first to the last. */
function inCalendarOrder(cover: readonly Row[]): Row[] {
  const rows = cover.toSorted((a, b) => Date.parse(a.date.text()) - Date.parse(b.date.text()));
  const days = daysBetween(rows[0].date, rows[rows.length - 1].date);
  for (const [at, row] of rows.entries()) {
    const given = row.date.text();
    if (given === days[at]?.date) continue;
    const isRepeat = given === days[at - 1].date;
    throw row.date.error(
      isRepeat ? `${given} has a second row. Keep one.` : `${days[at].date} has no row. Give every day one.`,
    );
  }
  return rows;
}
