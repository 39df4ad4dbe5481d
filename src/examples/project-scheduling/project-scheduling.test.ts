import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { scorePlan, solve } from "../../engine/index.ts";
import { openFiles } from "../../files/open.ts";
import { decodeAny } from "../../formats/decode.ts";
import { hosted } from "../../planner/define.ts";
import { writeMicrosoftProject } from "./formats/write-microsoft-project.ts";
import { example } from "./index.ts";
import { readNeeds, readPredecessors } from "./notations.ts";
import { Outcome } from "./outcome.ts";

const planner = hosted(example);
const solved = (problem, moves = 300) => solve(example.model, problem, { stop: { moves } });
const datesOf = (plan) =>
  plan.tasks.map((task) =>
    new Outcome(plan)
      .datesOf(task)
      .map((date) => date.slice(5))
      .join(" "),
  );

// 1 March 2027 is a Monday.
const project = (tasks, more = {}) =>
  example.fromJson({
    start: "2027-03-01",
    resources: [
      { name: "Fitter", days: "Mon-Thu" },
      { name: "Crew", capacity: 3 },
    ],
    tasks: tasks.map(([duration, after, needs, rest], at) => ({
      id: `${at + 1}`,
      name: "Task",
      duration,
      after,
      needs,
      ...rest,
    })),
    ...more,
  });

describe("a project", () => {
  it("counts durations and lags in working days, and pauses while someone is away", async () => {
    const tasks = [
      ["5", undefined, "Fitter"],
      ["2d", "1FS+2"],
      ["1", "2SS-1"],
      ["3", "2FF"],
      ["0", "2, 3"],
    ];
    const { plan, reason } = await solved(project(tasks, { absences: [{ from: "2027-03-10" }] }));
    expect([reason, datesOf(plan)]).toEqual([
      "optimal",
      ["03-01 03-08", "03-12 03-15", "03-11 03-11", "03-11 03-15", "03-15 03-15"],
    ]);
  });

  it("counts hours where tasks are shorter than a day, and keeps to a capacity that changes", async () => {
    const absences = [{ resources: ["Crew"], from: "2027-03-01", capacity: 2 }];
    const { plan } = await solved(
      project(
        [
          ["6h", undefined, "Crew[2]"],
          ["1h", "1", "3 x Crew"],
        ],
        { absences },
      ),
    );
    expect(datesOf(plan)).toEqual(["03-01T08:00 03-01T15:00", "03-02T08:00 03-02T09:00"]);
  });

  it("pays for a faster way only where the days are worth it", async () => {
    const ways = [{ task: "1", name: "Fast", duration: "2", cost: 1500 }];
    const modeAt = async (dayWorth) => (await solved(project([["4"]], { ways, dayWorth }))).plan.tasks[0].mode;
    expect([await modeAt(1000), await modeAt(500)]).toEqual(["Fast", "Usual"]);
  });

  it("leaves what is done, starts nothing before now, and can even out a load", async () => {
    const done = { fixed: "2027-02-25", finished: "2027-03-01" };
    const tasks = [
      ["1", undefined, "Crew[3]", done],
      ["2", "1", "Crew"],
      ["2", "1", "Crew"],
      ["4", "1"],
    ];
    const { plan, score } = await solved(project(tasks, { now: "2027-03-03", prefer: ["even-load"] }), 3000);
    expect([score.feasible, datesOf(plan).sort()]).toEqual([
      true,
      ["02-25 03-01", "03-03 03-04", "03-03 03-08", "03-05 03-08"],
    ]);
  });

  it.each([
    [
      [
        ["1", "3"],
        ["1", "1"],
        ["1", "2SS"],
      ],
      /in a circle: (\d) Task → \d Task → \d Task → \1 Task/,
    ],
    [[["1", undefined, "Crew[4]"]], "1 Task needs 4 of Crew, but there is at most 3"],
    [[["1", undefined, "Crane"]], 'There is no resource "Crane"'],
    [[["1", "9FS+2"]], '1 Task comes after "9", but no task has that ID'],
    [[["soon"]], '"soon" is no working time'],
  ])("names a fault before solving: %#", (tasks, message) => {
    expect(() => project(tasks)).toThrow(message);
  });

  it("reads predecessors and resources as people type them", () => {
    const links = readPredecessors("3; 5 fs + 2 days,7SS-1,5h").map(({ id, type, lag }) => [
      id,
      type,
      lag.amount,
      lag.unit,
    ]);
    expect(links).toEqual([
      ["3", "FS", 0, "days"],
      ["5", "FS", 2, "days"],
      ["7", "SS", -1.5, "hours"],
    ]);
    expect(readNeeds("Smith, A.[2], Crane", ["Smith, A."])).toEqual([
      ["Smith, A.", 2],
      ["Crane", 1],
    ]);
    expect(readNeeds("Crane, Site team [0,5];Architect[50%]")).toEqual([
      ["Crane", 1],
      ["Site team", 0.5],
      ["Architect", 0.5],
    ]);
  });

  it("goes from its own workbook to work lists in real dates", async () => {
    const source = await decodeAny("project.xlsx", readFileSync("public/data/project.xlsx"));
    const opened = await openFiles([source], undefined, undefined, { start: "2027-03-01" });
    const { plan, score } = await solved(opened.problem, 1500);
    expect([opened.example.id, score.feasible]).toEqual(["project-scheduling", true]);
    expect(planner.handouts(plan)[0].duties[1]).toMatchObject({
      start: "2027-03-03",
      end: "2027-03-15",
      cells: { "Cost code": "100" },
    });
    expect(plan.tasks.map((task) => new Outcome(plan).endOf(task))).toEqual(plan.tasks.map(({ end }) => end));
  });
});

describe("Microsoft Project's XML", () => {
  const open = (text, notices = []) =>
    planner.readProblem([{ name: "plan.xml", text }], (notice) => notices.push(notice));
  const xml = (tasks) =>
    `<Project xmlns="http://schemas.microsoft.com/project"><StartDate>2027-03-01T08:00:00</StartDate><Tasks>${tasks
      .map(
        ([level, more = ""], at) =>
          `<Task><UID>${10 + at}</UID><ID>${at + 1}</ID><Name>T</Name><OutlineLevel>${level}</OutlineLevel><Duration>PT16H0M0S</Duration>${more}</Task>`,
      )
      .join("")}</Tasks></Project>`;

  it("holds a plan with its links, calendars and IDs, and tells what it cannot", async () => {
    const { plan } = await solved(planner.generate(42, 1));
    plan.tasks[0].name = "<Set & out>";
    const notices = [];
    const back = open(
      writeMicrosoftProject(plan, (notice) => notices.push(notice)),
      notices,
    );
    const factsOf = (one) => one.tasks.map(({ id, name, project }) => [id, name, project.name, project.due]);
    expect([datesOf(back), factsOf(back)]).toEqual([datesOf(plan), factsOf(plan)]);
    expect([back.tasks[4].after, scorePlan(example.model, back).score.feasible]).toEqual(["3, 4FS+3d", true]);
    expect(back.absences).toHaveLength(plan.absences.length);
    expect(notices).toEqual([
      expect.stringContaining("the ways to do a task that were not chosen (6 Outer walls and 1 more)"),
    ]);
  });

  it("passes a summary's links on to its tasks, and lists what is left out", () => {
    const link =
      "<PredecessorLink><PredecessorUID>10</PredecessorUID><Type>1</Type><LinkLag>2400</LinkLag></PredecessorLink>";
    const notices = [];
    const { tasks, projects } = open(
      xml([[1, "<Summary>1</Summary>"], [2], [2, "<ConstraintType>1</ConstraintType>"], [1, link]]),
      notices,
    );
    expect([projects.length, tasks.map(({ duration }) => duration), tasks[2].after]).toEqual([
      1,
      ["2d", "2d", "2d"],
      "2FS+4h, 3FS+4h",
    ]);
    expect(notices).toEqual(["plan.xml: These were left out or simplified: as late as possible (T)."]);
  });
});
