import { InputError } from "../../../formats/input-error.ts";
import { checkCount, LIMITS } from "../../../formats/limits.ts";
import { quote } from "../../../formats/message-text.ts";
import { readOneEach, Scanner } from "../../../formats/scanner.ts";
import { lineAt, type Source, stemOf } from "../../../formats/source.ts";
import { keysOf } from "../../../formats/value.ts";
import { checkSize, dateOf, numbered, studentsOf, timeOf, timingOf } from "../build.ts";
import type { Session, Settings, Timing } from "../problem.ts";

const SETTING_WORDS = {
  TWOINAROW: ["twoInARow"],
  TWOINADAY: ["twoInADay"],
  PERIODSPREAD: ["periodSpread"],
  NONMIXEDDURATIONS: ["mixedDurations"],
  FRONTLOAD: ["largeExams", "latePeriods", "frontLoad"],
} as const;

/** Commas count as spaces. Two in a row hide a missing value. */
function withoutCommas({ name, text }: Source): Source {
  const gap = /,[^\S\n]*,[^\S\n]*[^\s,]/.exec(text);
  if (!gap) return { name, text: text.replaceAll(",", " ") };
  const line = lineAt(text, gap.index);
  throw new InputError("A value is missing between two commas.", { file: name, line });
}

/** Reads the `.exam` format of the International Timetabling Competition 2007. */
export function readProblem([source]: readonly Source[]): Session {
  const words = new Scanner(withoutCommas(source));
  const start = { error: (reason: string) => new InputError(reason, { file: source.name, line: 1 }) };
  let enrolments = 0;
  const exams = section(words, "Exams", LIMITS.exams, (line, at) => {
    const minutes = line.next("the exam's minutes").integer();
    const students = line.rest("a student's number", LIMITS.items + 1);
    enrolments += students.length;
    checkCount(students.length, LIMITS.items, "students in one exam", line);
    checkCount(enrolments, LIMITS.enrolments, "enrolments", line);
    return { name: `Exam ${at}`, minutes, students: studentsOf(students), exclusive: false };
  });
  const periods = section(words, "Periods", LIMITS.examPeriods, (line) => ({
    date: dateOf(line.next("the period's date")),
    time: timeOf(line.next("the period's time")),
    minutes: line.next("the period's minutes").integer(),
    penalty: line.next("the period's penalty").integer(),
  }));
  const rooms = section(words, "Rooms", LIMITS.examRooms, (line, at) => ({
    name: `Room ${at}`,
    seats: line.next("the room's seats").integer(),
    penalty: line.next("the room's penalty").integer(),
  }));
  const examIn = (line: Scanner): number => line.next("the exam's number").integer(0, exams.length - 1);
  const timings = section(
    words,
    "PeriodHardConstraints",
    undefined,
    (line): Timing => ({
      a: examIn(line),
      kind: timingOf(line.next("the rule")),
      b: examIn(line),
    }),
  );
  section(words, "RoomHardConstraints", undefined, (line) => {
    exams[examIn(line)].exclusive = true;
    line.next("the rule").choice(["ROOM_EXCLUSIVE"]);
  });
  const settings = readSettings(words);
  words.end("the weightings");
  return checkSize({ name: stemOf(source), exams, periods: numbered(periods), rooms, timings, settings }, start);
}

function readSettings(words: Scanner): Settings {
  const settings: Partial<Record<keyof Settings, number>> = {};
  const missing = new Set(keysOf(SETTING_WORDS));
  section(words, "InstitutionalWeightings", undefined, (line) => {
    const word = line.next("the weighting's name");
    const key = word.choice(keysOf(SETTING_WORDS));
    if (!missing.delete(key)) throw word.error(`${key} is given twice. Keep one.`);
    for (const field of SETTING_WORDS[key]) settings[field] = line.next(`a number of ${key}`).integer();
  });
  if (missing.size === 0) return settings as Settings;
  throw words.error(`The weightings lack ${[...missing].join(", ")}. Check that the file is complete.`);
}

/** Reads a heading and its lines. With `most`, the heading says how many there are. */
function section<Item>(
  words: Scanner,
  title: string,
  most: number | undefined,
  read: (line: Scanner, at: number) => Item,
): Item[] {
  const expected = most ? `[${title}:number]` : `[${title}]`;
  const heading = words.restOfLine(`the heading ${expected}`);
  const [, name, digits] = /^\[\s*(\w+)\s*(?::\s*(\d+)\s*)?\]$/.exec(heading.text()) ?? [];
  if (name?.toLowerCase() !== title.toLowerCase() || (most && !digits)) {
    throw heading.error(`The heading ${expected} should come here, but there is ${quote(heading.text())}.`);
  }
  const count = Number(digits);
  if (most && (count < 1 || count > most)) {
    throw heading.error(
      `There should be 1 to ${most.toLocaleString("en")} ${title.toLowerCase()}, not ${quote(digits)}.`,
    );
  }
  const items: Item[] = [];
  while (!words.done && !words.peek()?.startsWith("[")) {
    const line = words.line("a record");
    checkCount(items.length + 1, most ?? LIMITS.items, `lines under [${title}]`, line);
    items.push(read(line, items.length));
    line.end("the last value of the line");
  }
  if (!most || items.length === count) return items;
  throw heading.error(
    `The heading promises ${count} ${title.toLowerCase()}, but ${items.length} follow. Complete the file or correct the count.`,
  );
}

export function readPlan(session: Session, source: Source): Session {
  const { exams, periods, rooms } = session;
  const wanted = exams.flatMap(({ name }) => [
    { what: `the period of ${name}`, count: periods.length },
    { what: `the room of ${name}`, count: rooms.length },
  ]);
  const numbers = readOneEach(
    withoutCommas(source),
    wanted,
    ({ what }) => what,
    (word, { count }) => word.integer(0, count - 1),
  );
  return {
    ...session,
    exams: exams.map((exam, at) => ({ ...exam, period: periods[numbers[2 * at]], room: rooms[numbers[2 * at + 1]] })),
  };
}
