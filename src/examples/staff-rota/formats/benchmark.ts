import { InputError } from "../../../formats/input-error.ts";
import { plural, quote } from "../../../formats/message-text.ts";
import { Names } from "../../../formats/names.ts";
import { Scanner, Word } from "../../../formats/scanner.ts";
import { addDays, type Source } from "../../../planner/index.ts";
import { assigned } from "../../shared/assigned.ts";
import type { Rota } from "../rota.ts";
import type { Input } from "../tables.ts";

// The files have no dates and no clock times. They start on a Monday, as this month does.
const MONTH = "2024-01";
const SHIFTS_START = 7 * 60;
const OFF = "-";

/** By section: what each cell of a row holds. */
const SECTIONS: Record<string, readonly string[]> = {
  HORIZON: ["the number of days"],
  SHIFTS: ["the shift", "its minutes", "the shifts that cannot follow it"],
  STAFF: [
    "the person",
    "the most of each shift",
    "the most minutes",
    "the least minutes",
    "the most days in a row",
    "the least days in a row",
    "the least days off in a row",
    "the most weekends",
  ],
  DAYS_OFF: ["the person"],
  SHIFT_ON_REQUESTS: ["the person", "the day", "the shift", "the weight"],
  SHIFT_OFF_REQUESTS: ["the person", "the day", "the shift", "the weight"],
  COVER: ["the day", "the shift", "the people needed", "the weight for too few", "the weight for too many"],
};

function sectionsOf({ name: file, text }: Source): Record<string, Word[][]> {
  const sections: Record<string, Word[][]> = {};
  let section: string | undefined;
  for (const [at, line] of text.split("\n").entries()) {
    const row = line.trim();
    const fault = (reason: string): InputError => new InputError(reason, { file, line: at + 1 });
    if (!row || row.startsWith("#")) continue;
    if (row.startsWith("SECTION_") || !section) {
      section = Object.keys(SECTIONS).find((name) => row === `SECTION_${name}`);
      if (!section) throw fault(`Expected a section such as SECTION_HORIZON, but found ${quote(row)}.`);
      if (sections[section]) throw fault(`${row} comes a second time. Keep one.`);
      sections[section] = [];
      continue;
    }
    const [cells, meanings] = [row.split(","), SECTIONS[section]];
    if (cells.length !== meanings.length && section !== "DAYS_OFF")
      throw fault(`This row has ${plural(cells.length, "cell")}, but should have ${meanings.join(", ")}.`);
    sections[section].push(
      cells.map((cell, column) => new Word(file, at + 1, cell.trim(), meanings[column] ?? "a day")),
    );
  }
  const lacking = Object.keys(SECTIONS).find(
    (name) => !sections[name] || (sections[name].length === 0 && !/DAYS_OFF|REQUESTS/.test(name)),
  );
  if (!lacking) return sections;
  const line = text.trimEnd().split("\n").length;
  throw new InputError(`The file ends without the rows of SECTION_${lacking}. Check that it is complete.`, {
    file,
    line,
  });
}

/** Reads the shift scheduling benchmark of Curtois and Qu, which is a rota with fewer rules. */
export function readProblem([source]: readonly Source[]): Input {
  const { HORIZON, SHIFTS, STAFF, DAYS_OFF, SHIFT_ON_REQUESTS, SHIFT_OFF_REQUESTS, COVER } = sectionsOf(source);
  const partsOf = (cell: Word, mark: string, what: string): Word[] =>
    cell.text()
      ? cell
          .text()
          .split(mark)
          .map((part) => new Word(source.name, cell.line, part.trim(), what))
      : [];
  const length = HORIZON[0][0].integer(1, 731);
  const dates = Array.from({ length }, (_, day) => addDays(`${MONTH}-01`, day));
  const [shifts, people] = [new Names<string>("shift"), new Names<string>("person")];
  for (const [name] of SHIFTS) shifts.add(name, name.name());
  for (const [name] of STAFF) people.add(name, name.name());
  const wishes = (rows: Word[][], wish: "work" | "off"): NonNullable<Input["wishes"]> =>
    rows.map(([person, day, shift, weight]) => ({
      person: people.find(person),
      wish,
      date: day.positionIn(dates),
      shift: shifts.find(shift),
      weight: weight.integer(0, 10_000),
    }));
  const limitOf = (person: Word, limit: Word): NonNullable<Input["limits"]> => {
    const [shift, most, further] = partsOf(limit, "=", "the most of a shift");
    if (!most || further) throw limit.mismatch("a shift and a number, such as E=14");
    return most.integer() < length ? [{ person: person.name(), shift: shifts.find(shift), most: most.integer() }] : [];
  };
  const covered = new Set<string>();
  const cover = COVER.map(([day, shift, least, tooFew, tooMany]) => {
    const row = { date: day.positionIn(dates), shift: shifts.find(shift), least: least.integer(0, 10_000) };
    if (covered.size === covered.add(`${row.date} ${row.shift}`).size)
      throw day.error("This day and shift have a second row. Keep one.");
    return { ...row, tooFew: tooFew.integer(0, 10_000), tooMany: tooMany.integer(0, 10_000) };
  });
  const strengths = {
    must: ["least-days-in-a-row", "least-days-off", "most-weekends"],
    off: ["rest", "weekly-rest", "week-hours", "most-nights-in-a-row", "whole-weekends"],
  };
  return {
    month: MONTH,
    length,
    ...strengths,
    shifts: SHIFTS.map(([name, minutes, followers]) => ({
      name: name.name(),
      start: SHIFTS_START,
      end: (SHIFTS_START + minutes.integer(1, 1440)) % 1440,
      notFollowedBy: partsOf(followers, "|", "a shift").map((shift) => shifts.find(shift)),
    })),
    people: STAFF.map(([name, , most, least, mostDays, leastDays, leastDaysOff, mostWeekends]) => ({
      name: name.name(),
      mostHours: most.integer(0, 600_000) / 60,
      leastHours: least.integer(0, 600_000) / 60,
      mostDays: mostDays.integer(0, 10_000),
      leastDays: leastDays.integer(0, 14),
      leastDaysOff: leastDaysOff.integer(0, 14),
      mostWeekends: mostWeekends.integer(0, 10_000),
    })),
    limits: STAFF.flatMap(([name, most]) => partsOf(most, "|", "a limit").flatMap((limit) => limitOf(name, limit))),
    absences: DAYS_OFF.flatMap(([person, ...days]) =>
      days
        .filter((day) => day.text())
        .map((day) => ({ person: people.find(person), from: day.positionIn(dates), kind: "off" })),
    ),
    wishes: [...wishes(SHIFT_ON_REQUESTS, "work"), ...wishes(SHIFT_OFF_REQUESTS, "off")],
    // A shift that the file does not mention is neither needed nor in the way.
    cover: [
      ...cover,
      ...(cover.length < length * shifts.size ? shifts.items.map((shift) => ({ shift, least: 0, tooMany: 0 })) : []),
    ],
  };
}

/** One word, whatever the name holds. */
const wordFor = ({ id }: { id: string }): string =>
  id === OFF ? "%2D" : id.replaceAll(" ", "_").replace(/[\s#%\p{Cc}]/gu, encodeURIComponent);

/** A line for each person: the name, and then a shift or a dash for each day. */
export function writePlan({ people, days, duties }: Rota): string {
  const words = duties.map(({ shift }) => (assigned(shift).type ? wordFor(assigned(shift)) : OFF));
  return people
    .map((person, row) => `${wordFor(person)} ${words.slice(row * days.length, (row + 1) * days.length).join(" ")}\n`)
    .join("");
}

export function readPlan(problem: Rota, source: Source): Rota {
  const plan = structuredClone(problem);
  const { people, days, duties, choices } = plan;
  const rows = Names.by("person", [...people.keys()], (row) => wordFor(people[row]));
  const shifts = Names.by("shift", choices, (choice) => (choice.type ? wordFor(choice) : OFF));
  const lines = new Scanner({ ...source, text: source.text.replace(/#.*/g, "") });
  const waiting = new Set(people.keys());
  while (!lines.done) {
    const line = lines.line("a person");
    const name = line.next("the person");
    const row = rows.find(name);
    if (!waiting.delete(row)) throw name.error(`${quote(name.text())} has a second line. Keep one.`);
    for (const [column, day] of days.entries())
      duties[row * days.length + column].shift = shifts.find(line.next(`the shift on ${day.name}`));
    line.end(`the ${plural(days.length, "day")} of this rota`);
  }
  for (const row of waiting)
    throw lines.error(`There is no line for ${quote(people[row].name)}. Check that the plan is for this problem.`);
  return plan;
}
