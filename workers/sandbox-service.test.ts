import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { checked, checkedIntroduction } from "../src/app/playground/untrusted.ts";
import { MOST, readNote } from "../src/sandbox/notes.ts";
import { sandboxService } from "./sandbox-service.ts";

const KEY = "playground/test";
const NO_HOLDS = { pins: [], edition: 0 };

/** The service as the page has it: all that crosses is copied and checked. */
function start(code: string) {
  const notes = [];
  const tell = (note) => notes.push(readNote(note) ?? { type: "refused" });
  const inner = sandboxService({ code, key: KEY }, { tell, isFirst: true, loopSeconds: 0.2, startIsland: undefined });
  const copy = (one) => (typeof one === "function" ? one : structuredClone(one));
  const call = async (name, ...given) => checked(copy(await inner[name](...given.map(copy))), KEY);
  const of = (wanted) => notes.filter(({ type }) => type === wanted);
  async function solved(moves = 300) {
    const { listing } = checkedIntroduction(await call("introduce"), KEY);
    const loaded = await call("generate", KEY, listing.datasets[0].size, listing.datasets[0].seed);
    const planOf = ({ snapshot }) => ({ example: KEY, problem: loaded.problem, snapshot });
    const { best } = await call("solve", planOf(loaded.plan), { stop: { moves } }, NO_HOLDS, async () => {});
    await call("study", KEY, loaded.problem, best.snapshot, {});
    return { loaded, score: best.score.text, plan: planOf(best) };
  }
  return { call, of, solved };
}

async function faultIn(lines: string[], line: number, text: string) {
  const { call, of } = start(lines.with(line - 1, text).join("\n"));
  await expect(call("introduce")).rejects.toThrow();
  return of("error")[0].fault;
}

const PLANNER = `import { hard, same, soft } from "plansmith";
import { definePlanner, one, text, whole } from "plansmith/planner";
export default definePlanner({
  title: "Bins",
  tables: {
    bins: { name: text().key(), cost: whole() },
    jobs: { name: text().key(), size: whole(), bin: one("bins").planned() },
  },
  model(model, { bins }) {
    const jobs = model.each(model.entities("jobs", { bin: { values: bins } }));
    model.rule("apart", jobs
      .uniquePairs(same("bin"))
      .penalize(hard()));
    model.rule("low", jobs
      .filter(() => true)
      .penalize(soft(), ({ bin, size }) => bin.cost * size));
  },
  sample: {
    bins: [{ name: "X", cost: 1 }, { name: "Y", cost: 2 }],
    jobs: [
      { name: "A", size: 5 },
      { name: "B", size: 3 },
    ],
  },
});
export const config = {
  stop: { moves: 200 },
};`.split("\n");

describe("a planner", () => {
  test("is solved and explained, and brings its settings", async () => {
    const { call, solved } = start(PLANNER.join("\n"));
    expect((await solved()).score).toBe("0hard/-11soft");
    const { matches } = await call("matchesOf", "low");
    expect(matches.map(({ things, penalty }) => [things[0].name, penalty])).toEqual([
      ["B", 6],
      ["A", 5],
    ]);
    expect(JSON.parse((await call("introduce")).settings)).toEqual({ stop: { moves: 200 } });
  });

  test.each([
    [10, "const jobs = (;", "Syntax error", "Unexpected ;"],
    [4, 'title: "Bins,', "Syntax error", "no closing quote"],
    [1, 'import { hard, same, soft } from "node:fs";', "Import error", 'only "plansmith" and'],
    [1, 'import { sof } from "plansmith"; sof();', "Import error", "Did you mean soft?"],
    [1, 'import { many } from "plansmith"; many();', "Import error", 'Import it from "plansmith/planner"'],
    [7, PLANNER[6].replace('"bins"', '"bin"'), "Model error", 'Is it "bins"?'],
    [10, PLANNER[9].replace('"jobs"', '"job"'), "Model error", '"job"'],
    [12, '.uniquePairs(same("binn"))', "Model error", 'Did you mean "bin"?'],
    [15, ".filter((job) => job.room.size)", "Run-time error", "reading 'size'"],
    [16, ".penalize(soft(), () => -1));", "Model error", '"low" gave -1'],
    [15, ".filter(() => { while (true); })", "Endless loop", /"low".* never returns/],
    [15, ".filter(() => { all: for (;;) for (const _ of [1]) continue all; })", "Endless loop", '"low"'],
    [22, '{ name: "B", size: -3 },', "Data error", "jobs[1].size"],
    [22, '{ name: "B", size: 3, bin: "Z" },', "Data error", '"Z"'],
    [27, "stop: { move: 1 },", "Settings error", '"move"'],
    [28, "}; do {} while (1)", "Endless loop", "has not ended"],
    [28, "}; await Promise.reject(new RangeError('late'));", "Run-time error", "late"],
  ])("line %i is blamed for: %s", async (line, text, title, message) => {
    expect(await faultIn(PLANNER, line, text)).toEqual({
      line,
      title,
      message: typeof message === "string" ? expect.stringContaining(message) : expect.stringMatching(message),
    });
  });

  test("loops that end run as they are written, and the output has an end", async () => {
    const loops = `let sum = 0, at = 0;
      rows: for (let row = 0; row < 300; row++) for (const one of [1, 2]) if (one > 1) continue rows; else sum++
      if (sum) do at++; while (at < 100); else while (true);
      while (at < 200) at++;for (var last of [7]);
      for (let line = 0; line < 999; line++) console.log(sum, at, { last });`;
    const { call, of } = start([...PLANNER, loops].join("\n"));
    await call("introduce");
    expect(of("log")).toEqual(Array(MOST.logLines).fill({ type: "log", text: "300 200 { last: 7 }" }));
  });
});

// Its rule looks the problem's own objects up, they have a method and a function, and its types are wrong.
const BARE = `import { defineModel, hard, same, soft } from "plansmith";
class Job { bin?: string; constructor(public name: string, public size: number) {} twice() { return 2 * this.size; } }
const bins = [{ name: "X", price: () => 1 }, { name: "Y", price: () => 2 }];
const tolls = new Map([[bins[0], 0], [bins[1], 100]]);
export const problem = { bins, jobs: [new Job("A", 5), new Job("B", 3)] };
export const model = defineModel((model) => {
  const jobs = model.each(model.entities("jobs", { bin: { values: bins } }));
  model.rule("apart", jobs.uniquePairs(same("bin")).penalize(hard()));
  model.rule("low", jobs.penalize(soft(), (job) => job.bin.price() * job.twice() + tolls.get(job.bin)));
});`.split("\n");

describe("a bare model with its problem", () => {
  test("is solved, and a pin keeps its thing", async () => {
    const { call, solved } = start(BARE.join("\n"));
    const { score, plan } = await solved();
    expect(score).toBe("0hard/-122soft");
    expect((await call("profileOf", { list: "jobs", index: 0 })).choices).toMatchObject([{ value: "X" }]);
    const swap = [0, 1].map((entity) => ({ variable: "jobs.bin", entity, value: 1 - entity }));
    const { snapshot } = (await call("place", swap)).plan;
    const holds = { ...NO_HOLDS, pins: [{ list: "jobs", name: "A" }] };
    const { best } = await call("solve", { ...plan, snapshot }, { stop: { moves: 99 } }, holds, async () => {});
    expect(best.score.text).toBe("0hard/-126soft");
  });

  test("its plan comes back from each file, and follows its things when the code has more", async () => {
    const { call, solved } = start(BARE.join("\n"));
    const { score, plan, loaded } = await solved();
    const files = {
      "work.json": await call("writeWork", {}),
      "solution.json": await call("write", plan, "official"),
      "plan.csv": await call("writeTables", plan, "csv", "plan"),
    };
    for (const [name, text] of Object.entries(files)) {
      const file = { name, bytes: new TextEncoder().encode(text) };
      const opened = await call("open", [file], { ...plan, snapshot: loaded.plan.snapshot });
      expect(opened.loaded.plan.score.text).toBe(score);
    }
    const longer = start(BARE.join("\n").replace("jobs: [", 'jobs: [new Job("C", 1), '));
    const { snapshot } = (await longer.call("reopen", files["work.json"])).loaded.plan;
    expect([...snapshot.values["jobs.bin"]]).toEqual([-1, 0, 1]);
  });

  test("a path that names nothing gets a warning", async () => {
    const { call, of } = start(BARE.join("\n").replace('same("bin")', 'same("crate")'));
    await call("introduce");
    expect(of("warning")).toMatchObject([{ fault: { line: 8, message: expect.stringContaining('"crate"') } }]);
  });

  test.each([
    ["job.size", "timeline"],
    ['"Size " + job.size', "grid"],
  ])("its own cells are drawn beside the fitting views, with %s as their column", async (column, kind) => {
    const cells = `export const grid = ({ jobs }) => jobs.map((job) => ({ of: job, row: job.bin.name + "!", column: ${column} }));`;
    const { call, solved, of } = start([...BARE, cells].join("\n"));
    const { pictures } = (await solved()).loaded;
    expect(pictures[0].kind).toBe("bars");
    const picture = await call("picture", pictures.length - 1);
    expect(picture).toMatchObject({ kind, title: "Drawing", dated: true });
    expect(JSON.stringify(picture.rows)).toMatch(/X!.*Y!/);
    expect(of("warning")).toEqual([]);
  });

  test("cells that cannot be made get a warning at their line, and the plan is still shown", async () => {
    const { call, solved, of } = start([...BARE, "export const grid = () => 3;"].join("\n"));
    const { pictures } = (await solved()).loaded;
    expect((await call("picture", pictures.length - 1)).kind).toBe("table");
    expect(of("warning")).toMatchObject([{ fault: { line: 11, message: expect.stringContaining("a list of cells") } }]);
  });

  test("a wrong export is named", async () => {
    expect(await faultIn(BARE, 5, "export const problem = [];")).toMatchObject({ title: "Export error", line: 5 });
    expect((await faultIn([""], 1, "")).message).toContain("export default definePlanner");
  });
});

test("the sample in the docs runs", async () => {
  const page = readFileSync(new URL("../docs/playground.md", import.meta.url), "utf8");
  for (const [, code] of page.matchAll(/```ts\n(.*?)```/gs))
    expect((await start(code).solved()).score).toMatch(/^0hard/);
});

test("the page refuses what a sandbox has no business sending", () => {
  const { port1 } = new MessageChannel();
  const loaded = { example: KEY, choices: 1 };
  expect(checked({ loaded }, KEY)).toEqual({ loaded });
  for (const answer of [
    { deep: [new Map([[1, { port: port1 }]])] },
    () => 1,
    { ...loaded, example: "tsp" },
    { loaded: { ...loaded, published: {} } },
    { loaded: { ...loaded, planExtension: "/../x" } },
  ])
    expect(() => checked(answer, KEY)).toThrow("cannot show");
  expect(() => checkedIntroduction({ listing: { title: {} } }, KEY)).toThrow("cannot show");
  for (const note of [{ type: "log", text: {} }, { type: "log", text: "x".repeat(1001) }, { type: "navigate" }, null])
    expect(readNote(note)).toBeUndefined();
  port1.close();
});
