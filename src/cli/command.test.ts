import { once } from "node:events";
import {
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { describe, expect, test } from "vitest";
import { examples } from "../examples/registry.ts";
import { Sandbox } from "../test-support/command.ts";

const sandbox = new Sandbox();
const words = (line) => line.split(" ");
const run = (line) => sandbox.run(...words(line));
const json = (line) => sandbox.json(...words(line));
const read = (name) => readFileSync(sandbox.path(name), "utf8");
const write = (name, text) => writeFileSync(sandbox.path(name), text);
const AS_TERMINAL = ["--import", "data:text/javascript,process.stderr.isTTY=true"];
const TRIP = "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 0 3\n3 4 0\n";

write("trip.tsp", TRIP);
write("cut.tsp", TRIP.slice(0, -3));
write("one-row.txt", "0 0 0 0");
write("typo.xml", "<solver>\n<localSerch/></solver>");
write("typo.json", '{ "stop": { "secs": 1 } }');
write("broken.json", '{\n"seed": 1\n"mode": "random" }');
write("weights.json", '{ "weights": { "beauty": 1 } }');

describe.concurrent("solve and score", () => {
  test("a generated problem is solved, saved in either format, scored again and resumed", async () => {
    const problem = "course-timetabling school.json";
    const silent = { code: 0, stdout: "", stderr: "" };
    expect(await run("generate course-timetabling --size 60 --out school.json")).toEqual(silent);
    const solved = await json(`solve ${problem} --moves 2000 --seed 5 --out school.sol`);
    const { reason, seed, seconds, moves, movesPerSecond, ...scored } = solved;
    expect([reason, seed, moves, seconds > 0, movesPerSecond > 0]).toEqual(["moves", 5, 2000, true, true]);
    expect(await json(`score ${problem} --solution school.sol`)).toEqual(scored);
    expect(await json(`solve ${problem} --moves 0 --start school.sol --out school.json`)).toMatchObject(scored);
    expect(await json(`score ${problem}`)).toEqual(scored);
  });

  test("an infeasible plan is scored rule by rule, with exit code 0", async () => {
    expect(await json("score n-queens 4 --solution one-row.txt")).toEqual({
      example: "n-queens",
      score: "-6hard/0soft",
      feasible: false,
      penalty: { hard: 6, soft: 0 },
      constraints: { "same-row": 6, "same-ascending-diagonal": 0, "same-descending-diagonal": 0 },
    });
    const { stdout } = await run("score n-queens 4 --solution one-row.txt");
    expect(stdout).toMatch(/^-6hard\/0soft \(not feasible\)\n.*same-row +hard +6\n/s);
  });

  test("random mode reports a seed that repeats the run", async () => {
    const { seed } = await json("solve cloud-balancing small --moves 3000 --mode random --out drawn.txt");
    await json(`solve cloud-balancing small --moves 3000 --seed ${seed} --out repeated.txt`);
    expect(read("repeated.txt")).toBe(read("drawn.txt"));
  });

  test("--time ends the run, whatever the configuration says", async () => {
    write("brief.json", '{ "seed": 8, "stop": { "moves": 10 } }');
    expect(await json("solve cloud-balancing small --config brief.json")).toMatchObject({ reason: "moves", seed: 8 });
    expect(await json("solve cloud-balancing small --config brief.json --time 300ms")).toMatchObject({
      reason: "time",
    });
  });

  test("an XML configuration runs, with its notices on standard error", async () => {
    const search = "<localSearch><acceptor><lateAcceptanceSize>9</lateAcceptanceSize></acceptor></localSearch>";
    const scoring = "<scoreDirectorFactory><scoreDrl>/a.drl</scoreDrl></scoreDirectorFactory>";
    const stop = "<termination><maximumStepCount>50</maximumStepCount></termination>";
    write("late.xml", `<solver><randomSeed>4</randomSeed>\n${scoring}${stop}${search}</solver>`);
    const { code, stdout, stderr } = await run("solve cloud-balancing small --config late.xml --json");
    expect([code, JSON.parse(stdout)]).toMatchObject([0, { reason: "steps", seed: 4 }]);
    expect(stderr).toBe(
      "plansmith: notice: late.xml, line 2: DRL is not run. The example's own rules score the plan.\n",
    );
  });

  test("each level of --log adds to the one before, and none changes the plan", async () => {
    const levels = ["info", "debug", "trace"];
    const runs = await Promise.all(
      levels.map((level) => run(`solve cloud-balancing small --moves 300 --json --log ${level}`)),
    );
    const kinds = runs.map(({ stderr }) =>
      [/\d s {2}\w/, / step to /, / (accepted|refused) /].map((line) => line.test(stderr)),
    );
    expect(kinds).toEqual([
      [true, false, false],
      [true, true, false],
      [true, true, true],
    ]);
    expect(new Set(runs.map(({ stdout }) => JSON.parse(stdout).score)).size).toBe(1);
  });

  test("a Pareto front is listed, and in JSON comes with its plans", async () => {
    const objectives = [["room-capacity", "room-stability"], ["curriculum-compactness"]];
    write("front.json", JSON.stringify({ phases: [{ type: "pareto", objectives }], stop: { moves: 20_000 } }));
    const line = "solve course-timetabling small --config front.json";
    const [{ front }, { stdout }] = await Promise.all([json(line), run(line)]);
    expect(stdout).toMatch(new RegExp(`front has ${front.plans.length} plans?:\n +room-capacity \\+ room-stability`));
    const { score, penalties, solution } = front.plans.at(-1);
    write("front.sol", solution);
    const scored = await json("score course-timetabling small --solution front.sol");
    expect([scored.score, scored.constraints["curriculum-compactness"]]).toEqual([score, penalties[1]]);
  });

  test("--out keeps a link and the permissions of the file that it replaces", async () => {
    write("private.txt", "old");
    chmodSync(sandbox.path("private.txt"), 0o600);
    symlinkSync("private.txt", sandbox.path("link.txt"));
    await json("solve n-queens 1 --out link.txt");
    expect(read("private.txt")).toBe("0\n");
    expect(lstatSync(sandbox.path("link.txt")).isSymbolicLink()).toBe(true);
    expect(statSync(sandbox.path("private.txt")).mode & 0o777).toBe(0o600);
  });

  test("profile tells of a near equivalent in its settings, as solve does", async () => {
    write("phaseless.xml", "<solver/>");
    const { code, stderr } = await run("profile n-queens 8 --moves 10 --config phaseless.xml");
    expect(code).toBe(0);
    expect(stderr).toContain("notice: phaseless.xml, line 1: This solver has no phases");
  });

  test("a plan that is cut short is kept as JSON, and an earlier plan stays", async () => {
    write("early.json", '{ "phases": [{ "type": "construction" }], "stop": { "seconds": 0.000001 } }');
    write("early.txt", "earlier plan");
    const { code, stderr } = await run("solve cloud-balancing large --config early.json --out early.txt");
    expect([code, read("early.txt")]).toEqual([1, "earlier plan"]);
    expect(stderr).toContain("--start early.txt.partial.json");
    const { score } = await json("solve cloud-balancing large --moves 1 --start early.txt.partial.json");
    expect(score).not.toContain("init");
  });

  test.each([
    ["SIGINT", "incremental"],
    ["SIGTERM", "simple"],
  ])("a terminal shows progress, and %s saves the best plan of the %s scorer", async (signal, scorer) => {
    const line = `solve cloud-balancing small --time 1h --scorer ${scorer} --json --out ${signal}.txt`;
    const { child, done } = sandbox.start(words(line), AS_TERMINAL);
    for (let shown = ""; !/searching {2}best \S+ at .* moves\/s/.test(shown); )
      shown += await once(child.stderr, "data");
    child.kill(signal);
    const { code, stdout } = await done;
    const scored = await json(`score cloud-balancing small --solution ${signal}.txt`);
    expect([code, JSON.parse(stdout)]).toMatchObject([0, { reason: "aborted", ...scored }]);
  });
});

describe.concurrent("bad input or usage gets one message and exit code 2", () => {
  // With an hour to solve, a refusal that came only afterwards would time out.
  const solve = "solve cloud-balancing small --time 1h";
  test.each([
    ["solve chess 8", 'no example called "chess". Choose from n-queens'],
    ["solve", "missing required argument 'example'. Give one of n-queens"],
    ["solve tsp", "missing required argument 'problem'. Give a file, or a name such as small"],
    ["solve tsp 8", 'no file or dataset called "8"'],
    ["solve tsp data/none.tsp", "data/none.tsp: The file cannot be read: it does not exist"],
    ["solve tsp ./", "it is a folder"],
    ["solve tsp cut.tsp", "cut.tsp, line 6: The line ends before the second coordinate"],
    ["solve tsp trip.tsp trip.tsp", "is 1 file (a TSPLIB file), but 2 were given"],
    ["solve tsp trip.tsp --out ./trip.tsp", "would replace this input file"],
    ["solve tsp dj38", "holds neither tsp/dj38.tsp nor dj38.tsp"],
    ["solve course-timetabling trip.tsp", "This is a problem of tsp, not of course-timetabling"],
    ["solve n-queens 99999999999", "at most"],
    ["solve n-queens 8 --time 10", "such as 500ms, 10s"],
    [`${solve} --moves 1.5`, "whole number"],
    [`${solve} --seed 4294967296`, "from 0 to 4294967295"],
    [`${solve} --mode fast`, "Allowed choices are reproducible"],
    [`${solve} --tme 1s`, "Did you mean --time?"],
    [`${solve} --option cheap`, 'has no option "cheap"'],
    [`${solve} --threads 999`, "threads"],
    ["export tsp small --out plan.ods", "should end in .xlsx, .csv or .json"],
    [`${solve} --out nowhere/plan.txt`, "its folder does not exist"],
    [`${solve} --out .`, "This is a folder"],
    [`${solve} --config typo.xml`, 'typo.xml, line 2: <solver> has no element "localSerch"'],
    [`${solve} --config typo.json`, 'typo.json, line 1: The setting stop has no option called "secs"'],
    [`${solve} --config broken.json`, "broken.json, line 3: A comma is missing"],
    [`${solve} --config weights.json`, "beauty"],
    [`${solve} --start one-row.txt`, "one-row.txt, line 1: This problem needs a plan of 240 numbers"],
    ["solve n-queens 8 --scorer simple", "simple"],
    ["score n-queens 4", "Give one with --solution"],
    ["generate tsp --size 2", "from 3 to 1,000,000 cities"],
    ["compare runs.json", "unknown command 'compare'"],
  ])("%s", async (line, message) => {
    const { code, stdout, stderr } = await run(line);
    expect(stderr).toContain(message);
    expect(stderr).toMatch(/^plansmith: .*\n(.*\n)?$/);
    expect([code, stdout]).toEqual([2, ""]);
  });
});

test("nothing was overwritten or left behind", () => {
  expect(read("trip.tsp")).toBe(TRIP);
  expect(existsSync(sandbox.path("plan.ods"))).toBe(false);
  expect(readdirSync(sandbox.folder).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

test("datasets lists what can be given by name", async () => {
  expect(Object.keys(await json("datasets"))).toEqual(examples.map(({ id }) => id));
  expect((await run("datasets course-timetabling")).stdout).toMatch(/small +150 +Generated\n.*comp07 +434 +6 /s);
});

test("help is not an error, and no command is", async () => {
  expect(await run("solve --help")).toMatchObject({ code: 0, stdout: expect.stringContaining("--time <duration>") });
  expect(await sandbox.run()).toMatchObject({ code: 2, stderr: expect.stringContaining("Usage: plansmith") });
});
