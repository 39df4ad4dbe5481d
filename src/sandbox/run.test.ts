import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { MOST, readMessage } from "./protocol.ts";
import { runCode } from "./run.ts";

const LINES = [
  'import { defineModel, hard, same, soft } from "plansmith";',
  "type Job = { name: string; size: number; bin?: number };",
  "export const model = defineModel<{ jobs: Job[] }>((model) => {",
  '  const jobs = model.each(model.entities("jobs", { bin: { values: [1, 2] } }));',
  '  model.rule("apart", jobs.uniquePairs(same("bin")).penalize(hard()));',
  '  model.rule("low", jobs.penalize(soft(), ({ bin, size }) => bin * size));',
  "});",
  'export const problem = { jobs: [{ name: "A", size: 5 }, { name: "B", size: 3 }, { name: "C", size: 1 }] };',
  "export const config = { stop: { moves: 200 } };",
  'export const grid = ({ jobs }) => jobs.map((job) => ({ of: job, row: "Bins", column: job.bin }));',
];

/** Every message goes through the page's check. */
async function run(code: string, signal = new AbortController().signal) {
  const messages = [];
  await runCode(code, signal, (message) => messages.push(readMessage(JSON.stringify(message))));
  expect(messages).not.toContain(undefined);
  const of = (wanted) => messages.filter(({ type }) => type === wanted);
  return { last: messages.at(-1), report: of("progress").at(-1)?.report, of };
}
const runWith = (line: number, text: string) => run(LINES.with(line - 1, text).join("\n"));

test("a run tells what was found in the rules, and what each kind of move achieved", async () => {
  const { report, of } = await run(LINES.join("\n"));
  const { moves, moveKinds } = of("progress").at(-1);
  expect(report.findings.join()).toContain("Jobs");
  expect(moveKinds.reduce((sum, { tried }) => sum + tried, 0)).toBe(moves);
});

test("a run ends with the plan, its explanation and its grid", async () => {
  const { last, report } = await run(LINES.join("\r\n"));
  expect(last).toEqual({ type: "end", reason: "moves" });
  expect(report.score).toEqual({ text: "-1hard/-10soft", feasible: false, unassigned: 0 });
  expect(report.rules).toMatchObject([
    { name: "apart", hard: true, penalty: 1, count: 1 },
    { name: "low", hard: false, penalty: 10, count: 3 },
  ]);
  expect(report.blame[0]).toMatchObject({ name: "A", cost: "-1hard/-5soft", mark: "breach" });
  const [{ columns, rows }] = report.tables;
  expect(columns.filter(({ solved }) => solved)).toEqual([{ name: "bin", solved: true }]);
  expect(rows.map(({ values }) => values.join())).toEqual(["A,5,1", "B,3,1", "C,1,2"]);
  expect(report.grid.map(({ text, column, mark }) => `${text} ${column} ${mark}`)).toEqual([
    "A 1 breach",
    "B 1 breach",
    "C 2 flaw",
  ]);
});

test.each([
  [4, "const jobs = (;", "Syntax error", "Unexpected ;"],
  [5, 'model.rule("apart" jobs);', "Syntax error", "Unexpected jobs"],
  [8, "export const problem = { jobs: [] ;", "Syntax error", "Unexpected"],
  [5, 'model.rule("apart);', "Syntax error", "no closing quote"],
  [9, "const problem = 1;", "Syntax error", "already been declared"],
  [1, 'import { defineModel, hard, same, soft } from "node:fs";', "Import error", 'only "plansmith"'],
  [1, 'import { sof } from "plansmith"; sof();', "Import error", "Did you mean soft?"],
  [8, "export const problem = [];", "Export error", "export const problem ="],
  [9, "export const config = { stop: { move: 1 } };", "Settings error", '"move"'],
  [4, 'const jobs = model.entities("job", {});', "Model error", '"job"'],
  [6, 'model.rule("low", jobs.penalize(soft(), () => -1));', "Model error", '"low" gave -1'],
  [6, 'model.rule("low", jobs.penalize(soft(), (job) => job.room.size));', /error/, "reading 'size'"],
  [5, LINES[4].replace('"bin"', '"binn"'), "Model error", 'Did you mean "bin"?'],
  [9, "await Promise.reject(new RangeError('late'));", "Run-time error", "late"],
])("line %i is blamed for: %s", async (line, text, title, message) => {
  const { last } = await runWith(line, text);
  expect(last).toEqual({
    type: "failed",
    fault: { line, title: expect.stringMatching(title), message: expect.stringContaining(message) },
  });
});

test.each([
  [5, LINES[4].replace('"bin"', '"crate"'), 'has a property "crate"'],
  [10, "export const grid = () => 3;", "a list of cells"],
  [10, "export const grid = () => [{ row: 1, column: NaN }];", "finite numbers"],
  [10, "export const grid = (plan) => plan.job.map(String);", "reading 'map'"],
])("line %i gets a warning, and the plan is still found: %s", async (line, text, message) => {
  const { of, report } = await runWith(line, text);
  expect(of("warning").map(({ fault }) => fault)).toMatchObject([{ line, message: expect.stringContaining(message) }]);
  expect(report.tables[0].rows).toHaveLength(3);
});

test("long output and large plans are cut to what the page accepts", async () => {
  const { of, report } = await runWith(
    8,
    `export const problem = { jobs: Array.from({ length: 210 }, (_, at) => ({ name: at + "x".repeat(600), size: 1 })) };
     for (const job of problem.jobs) console.log("job", Object.assign(job, { self: job }));`,
  );
  expect(of("log")).toHaveLength(MOST.logLines);
  expect(report.tables[0]).toMatchObject({ size: 210, rows: { length: MOST.rows } });
  expect(report.rules[1]).toMatchObject({ count: 210, matches: { length: MOST.listed } });
});

test.each(["knapsack", "meeting-rooms", "shift-roster", "job-shop"])("the %s template is explained", async (name) => {
  const code = readFileSync(new URL(`templates/${name}.ts`, import.meta.url), "utf8");
  const { of, last, report } = await run(code.replace(/seconds: \d+/, "moves: 20"));
  expect([...of("warning"), last.type]).toEqual(["end"]);
  expect(report.grid !== undefined).toBe(code.includes("export const grid"));
  expect(JSON.stringify(report)).not.toMatch(/undefined|NaN|object Object/);
});

test("the page refuses what is not one of the messages", () => {
  const forged = [{ type: "log", text: {} }, { type: "log", text: "x".repeat(501) }, { type: "navigate" }, null];
  for (const data of [...forged.map((one) => JSON.stringify(one)), "{", { type: "started" }])
    expect(readMessage(data)).toBeUndefined();
});

test("the sample in the docs runs", async () => {
  const page = readFileSync(new URL("../../docs/playground.md", import.meta.url), "utf8");
  const { report } = await run(/```ts\n(.*?)```/s.exec(page)[1]);
  expect(report.score.feasible).toBe(true);
  expect(new Set(report.grid.map(({ column }) => column))).toEqual(new Set([9, 10]));
});
