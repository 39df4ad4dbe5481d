import { describe, expect, test } from "vitest";
import { explainPlan, hard, solve } from "../engine/index.ts";
import { openAnyProblem, openFiles } from "../files/open.ts";
import { writeJson } from "../files/plansmith-json.ts";
import { writeTables } from "../files/tables/write.ts";
import { decodeAny } from "../formats/decode.ts";
import conference from "../test-support/conference.ts";
import { across, choice, date, decimal, definePlanner, flag, many, one, table, text, time, whole } from "./index.ts";

const sample = () => conference.generate(0, 1);
const solved = async () => (await solve(conference.model, sample(), { stop: { moves: 5000 } })).plan;
const places = ({ talks }) => talks.map(({ room, slot }) => `${room?.id} ${slot?.id}`);
const csv = (content, name = "data.csv") => ({ name, text: content });
const open = async (planner, content) => (await openAnyProblem(planner, [csv(content)])).problem;
const edit = (planner, name, plan, input) => planner.edits.find((one) => one.name === name).apply(plan, input);

describe("a plan comes back", () => {
  test("from JSON.stringify", async () => {
    const plan = await solved();
    const back = conference.fromJson(JSON.parse(JSON.stringify(conference.toJson(plan))));
    expect(back).toEqual(plan);
    expect(back.rooms).toContain(back.talks[0].room);
    expect(String(explainPlan(conference.model, back).score)).toBe("0hard/0soft");
  });

  test("from JSON.stringify of the plan itself", async () => {
    const plan = await solved();
    expect(conference.fromJson(JSON.parse(JSON.stringify(plan)))).toEqual(plan);
  });

  test.each(["json", "csv", "xlsx"])("from a %s file", async (format) => {
    const plan = await solved();
    const content =
      format === "json" ? writeJson(conference, plan) : await writeTables(conference, plan, format, "both");
    const file = await decodeAny(
      `a.${format}`,
      typeof content === "string" ? new TextEncoder().encode(content) : content,
    );
    expect((await openFiles([file], { example: conference, problem: sample() })).problem).toEqual(plan);
  });
});

describe("identity", () => {
  test("a row that is renamed in its sheet keeps its place in the plan", async () => {
    const plan = await solved();
    const sheets = await writeTables(conference, plan, "csv", "both");
    const renamed = await open(conference, sheets.replace("Hall,200", "Aula,200").replace("Opening,", "Keynote,"));
    expect([renamed.rooms[0].name, renamed.talks[0].title]).toEqual(["Aula", "Keynote"]);
    expect(places(renamed)).toEqual(places(plan));
  });

  test("namesakes stay apart, also when the first of them goes", async () => {
    const plan = await solved();
    const twins = edit(conference, "change-rooms", plan, { thing: "Studio", values: { name: "Hall" } });
    expect(places(await open(conference, await writeTables(conference, twins, "csv", "both")))).toEqual(places(plan));
    const left = edit(conference, "remove-rooms", twins, { thing: "Hall" });
    expect(left.rooms).toEqual([{ name: "Hall", seats: 60, id: "Studio" }]);
    expect(places(left)).toEqual(places(plan).map((place) => place.replace("Hall", "undefined")));
  });
});

const SHEETS = `[Rooms]
Room,Seats,Phone
Hall,200,555 01
[Slots]
Start
13/03/2027 9:00
01/04/2027 2:30 pm
[Talks]
Title,Speakers,Expected,Room
Opening,"A, B",180,Hall
`;

test("sheets are read as people type them, and other columns are carried through", async () => {
  const problem = await open(conference, SHEETS);
  expect(problem.slots.map(({ start, minutes }) => [start, minutes])).toEqual([
    ["2027-03-13T09:00", 45],
    ["2027-04-01T14:30", 45],
  ]);
  expect(problem.talks[0]).toMatchObject({ speakers: ["A", "B"], audience: 180, room: { name: "Hall" } });
  expect(await writeTables(conference, problem, "csv", "both")).toMatch(/Room,Seats,ID,Phone\s+Hall,200,Hall,555 01/);
});

test("every bad cell is listed, at its place", async () => {
  const bad = SHEETS.replace("200", "many").replace("01/04", "31/02").replace("180,Hall", "-1,Hal");
  const error = await open(conference, bad).catch((thrown) => thrown);
  expect(error.faults.map(({ spot }) => [spot.line, spot.column]).sort()).toEqual([
    [10, 2],
    [10, 3],
    [3, 1],
    [7, 0],
  ]);
  expect(error.message).toContain('There is no room called "Hal"');
});

const tutor = definePlanner({
  title: "Tutor",
  settings: { from: date(), online: flag() },
  tables: {
    hours: { start: time().key(), end: time() },
    pupils: table(
      { name: text().uniqueKey(), level: choice(["new", "old"]), visits: whole(), km: across("pupils") },
      { least: 1 },
    ),
    wishes: table({ pupil: one("pupils"), hours: many(one("hours")), weight: decimal() }, { optional: true }),
  },
  check({ hours }, fault) {
    for (const hour of hours) if (hour.end <= hour.start) fault(hour, "end", "The end is before the start.");
  },
  prepare: ({ pupils }) => ({
    lessons: pupils.flatMap((pupil) => Array.from({ length: pupil.visits }, () => ({ pupil }))),
  }),
  plan: {
    columns: { pupil: one("pupils"), hour: one("hours") },
    write: ({ lessons }) => lessons.filter(({ hour }) => hour),
    read({ lessons }, rows, fault) {
      for (const row of rows) {
        const lesson = lessons.find(({ pupil, hour }) => pupil === row.pupil && !hour);
        if (lesson) lesson.hour = row.hour;
        else fault(row, "pupil", "This pupil has no further lesson.");
      }
    },
  },
  model(model, { hours }) {
    const lessons = model.each(model.entities("lessons", { hour: { values: hours } }));
    model.rule(
      "clash",
      lessons
        .groupBy("hour")
        .count()
        .penalize(hard(), ({ count }) => count - 1),
    );
  },
  whatIfs: (define) => ({
    leaves: { title: "A pupil leaves", removes: "pupils" },
    fewer: define({
      title: "Fewer visits",
      of: "pupils",
      form: (_, pupil) => ({ visits: whole().default(pupil.visits - 1) }),
      apply: (_, { visits }, pupil) => Object.assign(pupil, { visits }),
    }),
  }),
  sample: {
    from: "2027-03-01",
    hours: [9, 10, 11].map((hour) => ({ start: hour * 60, end: `${hour}:45` })),
    pupils: [
      { name: "A", level: "new", visits: 2, km: [0, 2.5] },
      { name: "B", level: "old", visits: 1, km: [null, 0] },
    ],
    wishes: [{ pupil: "B", hours: ["09:00"], weight: 0.5 }],
  },
});
const taught = async () => (await solve(tutor.model, tutor.generate(0, 1), { stop: { moves: 1000 } })).plan;

describe("a plan in prepared lists", () => {
  test("comes back from sheets", async () => {
    const plan = await taught();
    const back = await open(tutor, await writeTables(tutor, plan, "csv", "both"));
    expect({ ...back, name: "" }).toEqual(plan);
  });

  test("is kept as far as it fits a what-if", async () => {
    const plan = await taught();
    const starts = ({ lessons }) => lessons.map(({ hour }) => hour.start);
    expect(starts(edit(tutor, "fewer", plan, { thing: "A" }))).toEqual(starts(plan).toSpliced(1, 1));
    const left = edit(tutor, "leaves", plan, { thing: "B" });
    expect([starts(left), left.wishes, left.pupils[0].km]).toEqual([starts(plan).slice(0, 2), [], [0]]);
    expect(() => edit(tutor, "leaves", left, { thing: "A" })).toThrow("only pupil");
  });

  test("a planner's own check points at its cell", async () => {
    const sheets = await writeTables(tutor, tutor.generate(0, 1), "csv", "problem");
    await expect(open(tutor, sheets.replace("10:45", "08:00"))).rejects.toThrow(
      /line \d+, column B: The end is before/,
    );
  });
});

test("a link to no table names the nearest", () => {
  const tables = { rooms: { name: text().key() }, talks: { title: text(), room: one("roms") } };
  expect(() => definePlanner({ title: "T", tables, model() {} })).toThrow('Is it "rooms"?');
});
