import { EventEmitter, once } from "node:events";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { describeModel, explainPlan, reviewPlan, Score, scorePlan, solve, startSolver } from "../engine/index.ts";
import { openAnyProblem, openFiles, openPlan, openProblem } from "../files/open.ts";
import { withOptions } from "../files/options.ts";
import { writeJson } from "../files/plansmith-json.ts";
import { writeTables } from "../files/tables/write.ts";
import { decodeAny } from "../formats/decode.ts";
import { edgeProblems, refusedProblems } from "../test-support/edge-problems.ts";
import { source } from "../test-support/reading.ts";
import { findExample } from "./registry.ts";

const NOT_A_NUMBER = /NaN|Infinity|undefined|\de\+\d/;
const stop = { moves: 1000 };

describe.each(edgeProblems)("$id: $title", ({ id, text, score }) => {
  const opening = () => openFiles([source(text)]);

  test("every scorer finds the best plan, whatever the options", async () => {
    const { example, problem } = await opening();
    const { model } = example;
    for (const scorer of describeModel(model, problem).scorers) {
      const result = await solve(model, problem, { scorer, mode: "full-assert", stop });
      expect(`${scorer} ${result.score}`).toBe(`${scorer} ${score}`);
    }
    for (const { name } of findExample(id).options ?? []) {
      const varied = withOptions(example, problem, [name]);
      const result = await solve(model, varied, { mode: "full-assert", stop: { moves: 300 } });
      expect(result.score.unassigned).toBe(0);
      expect(result.score).toEqual(scorePlan(model, result.plan).score);
    }
  });

  test("its plan is explained, and comes back from every format", async () => {
    const { example, problem } = await opening();
    const { model } = example;
    const { plan } = await solve(model, problem, { stop });
    const { rules, shortfalls } = explainPlan(model, plan);
    const sentences = [...rules.flatMap(({ matches }) => matches), ...shortfalls].map(({ sentence }) => sentence);
    expect(sentences.join("\n")).not.toMatch(NOT_A_NUMBER);
    expect(describeModel(model, problem).searchSpaceLog10).toBeGreaterThanOrEqual(0);
    expect(String(reviewPlan(model, plan).explain().score)).toBe(score);

    const [json, official] = [writeJson(example, plan), example.writePlan(plan)];
    expect(json + official).not.toMatch(NOT_A_NUMBER);
    const copies = [openProblem(example, [source(json)]), openPlan(example, problem, source(official))];
    for (const format of ["csv", "xlsx"]) {
      const file = await writeTables(example, plan, format, "both");
      copies.push((await openAnyProblem(example, [await decodeAny(`edge.${format}`, Buffer.from(file))])).problem);
    }
    expect(copies.map((copy) => String(scorePlan(model, copy).score))).toEqual(copies.map(() => score));
  });
});

test.each(refusedProblems)("$id: $title is a clear error", async ({ id, text, message }) => {
  const { model, generate } = await findExample(id).load();
  for (const scorer of describeModel(model, generate(findExample(id).sizes.least, 1)).scorers) {
    const solving = openFiles([source(text)]).then(({ problem }) => solve(model, problem, { scorer, stop }));
    await expect(solving).rejects.toThrow(message);
  }
});

// For each example: a problem with a choice and no perfect plan, and the list that holds its values, if one does.
describe.each([
  ["n-queens", "no feasible plan"],
  ["cloud-balancing", "past 32 bits", "computers"],
  ["tsp", "three visits"],
  ["vehicle-routing", "one vehicle and three visits", "vehicles"],
  ["dinner-party", "two couples"],
  ["course-timetabling", "one entity", "rooms"],
  ["exam-timetabling", "one entity", "rooms"],
  ["nurse-rostering", "past 32 bits", "nurses"],
  ["bed-planning", "no feasible plan", "beds"],
  ["machine-reassignment", "one too many", "machines"],
  ["traveling-tournament", "equal distances"],
])("%s", (id, title, values) => {
  const edges = edgeProblems.filter((edge) => edge.id === id);
  const { text, score } = edges.find((edge) => edge.title === title);
  const opening = async () => {
    const { example, problem } = await openFiles([source(text)]);
    return { model: example.model, problem, ...describeModel(example.model, problem) };
  };

  test("weights take the score past 32 bits exactly, and past 2^53 to an error", async () => {
    const { model, problem, scorers } = await opening();
    const { rules } = scorePlan(model, problem);
    const weights = (weigh) => Object.fromEntries(rules.map(({ name, weight }) => [name, weigh(weight)]));
    const { levels } = Score.parse(score);
    const factor = Math.ceil(2 ** 32 / -Math.min(...levels)) + 1;
    for (const scorer of scorers) {
      const result = await solve(model, problem, { scorer, stop, weights: weights((weight) => weight * factor) });
      expect(result.score.levels).toEqual(levels.map((level) => level * factor));
      const solving = solve(model, problem, { scorer, stop, weights: weights(() => Number.MAX_SAFE_INTEGER) });
      await expect(solving).rejects.toThrow(/The rule ".+" takes the score past 2\^53/);
    }
  });

  test.runIf(values)("a problem made in code, with no values, is a clear error", async () => {
    const { model, problem, scorers } = await opening();
    for (const scorer of scorers) {
      await expect(solve(model, { ...problem, [values]: [] }, { scorer, stop })).rejects.toMatchObject({
        name: "ModelError",
        message: expect.stringMatching(/range is empty|no list|not in its range/),
      });
    }
  });

  test("one solver goes through all the problems and carries nothing over", async () => {
    const { model, problem, scorers } = await opening();
    for (const scorer of scorers) {
      const events = new EventEmitter();
      let latest = "";
      const onEvent = (event) => {
        if (event.type === "idle") events.emit("idle");
        else if (event.type === "best" || event.type === "change") latest = String(event.score);
      };
      const solver = startSolver(model, problem, { scorer, stop }, { keepAlive: true, onEvent });
      const found = [];
      const idle = () => Promise.race([once(events, "idle"), solver.result]);
      await idle();
      for (const edge of edges.toReversed()) {
        const next = await openFiles([source(edge.text)]);
        await Promise.all([idle(), solver.change(() => next.problem)]);
        found.unshift(latest);
      }
      await solver.stop();
      expect(found).toEqual(edges.map((edge) => edge.score));
    }
  });

  test("a second without gain ends a run from the best plan, also with ruin and recreate", async () => {
    const { model, problem, scorers, variables } = await opening();
    const { plan } = await solve(model, problem, { stop });
    let now = 0;
    const clock = vi.spyOn(performance, "now").mockImplementation(() => 5 * now++);
    onTestFinished(() => clock.mockRestore());
    const ruin = { type: variables[0].elements ? "listRuinAndRecreate" : "ruinAndRecreate" };
    for (const scorer of scorers) {
      for (const phases of [
        undefined,
        [{ type: "localSearch", moves: ruin, acceptors: [{ type: "lateAcceptance" }] }],
      ]) {
        const result = await solve(model, plan, { scorer, phases, stop: { unimprovedSeconds: 1, seconds: 3 } });
        expect([result.reason, String(result.score)]).toEqual(["unimproved", score]);
        expect(result.seconds).toBeGreaterThanOrEqual(1);
        expect(result.seconds).toBeLessThan(1.1);
        // On so fast a clock, annealing may spend the whole second sampling moves, which it does not count.
        if (phases) expect(result.moves).toBeGreaterThan(0);
      }
    }
  });
});
