import { describe, expect, test } from "vitest";
import { assignmentsOf, describeModel, Random, reviewPlan, scorePlan, solve, startSolver } from "../engine/index.ts";
import { openProblem } from "../files/open.ts";
import { writeJson } from "../files/plansmith-json.ts";
import { source } from "../test-support/reading.ts";
import { randomInput, randomPlacements, variants } from "../test-support/variants.ts";

describe.each(await variants())("$title", async ({ example, problem, edits }) => {
  const { model } = example;
  const { plan: solved } = await solve(model, problem, { stop: { moves: 3000 } });
  const { variables } = describeModel(model, problem);
  const freshly = (plan) => openProblem(example, [source(writeJson(example, plan))]);

  /** Pins about a third of what has a value: whole entities, single variables and heads of lists. */
  function randomPins(plan, random) {
    const assignments = assignmentsOf(model, plan);
    return variables.flatMap(({ key, name: variable, list, kind }) =>
      Object.entries(assignments[key]).flatMap(([name, held]) => {
        if (held.length === 0 || (kind === "basic" && random.below(3) > 0)) return [];
        return kind === "basic"
          ? { list, name, variable }
          : { list, name, head: 1 + random.below(Math.ceil(held.length / 2)) };
      }),
    );
  }

  const pinnedIn = (plan, pins) => {
    const assignments = assignmentsOf(model, plan);
    return pins.map(({ list, name, variable = variables[0].name, head }) =>
      assignments[`${list}.${variable}`][name].slice(0, head),
    );
  };

  test("the example's own construction, moves and calculator respect pins, a partial plan and disruption", async () => {
    const random = new Random(2);
    const pins = randomPins(solved, random);
    const emptying = randomPlacements(model, solved, 40, random, { pins }, 1);
    const partial = reviewPlan(model, solved).preview(emptying).plan;
    const disruption = { from: assignmentsOf(model, solved), weight: 3 };
    const result = await solve(model, partial, { mode: "full-assert", stop: { moves: 600 } }, { pins, disruption });
    expect(result.score.unassigned).toBe(0);
    expect(pinnedIn(result.plan, pins)).toEqual(pinnedIn(solved, pins));
    expect(result.score).toEqual(scorePlan(model, result.plan, { disruption }).score);
  });

  test("with everything pinned, nothing moves", async () => {
    const pins = variables.flatMap(({ list }) =>
      reviewPlan(model, solved)
        .names(list)
        .map((name) => ({ list, name })),
    );
    const { reason, plan } = await solve(model, solved, {}, { pins });
    expect(["nothingToMove", "perfect"]).toContain(reason);
    expect(writeJson(example, plan)).toBe(writeJson(example, solved));
  });

  test("random live changes between moves score as a fresh load does, and refused ones change nothing", async () => {
    const random = new Random(3);
    let moved = () => {};
    const solver = startSolver(
      model,
      solved,
      { mode: "fast-assert" },
      { keepAlive: true, throttleMilliseconds: 0, onEvent: () => moved() },
    );
    const someMoves = () =>
      Promise.race([
        new Promise((resolve) => {
          moved = resolve;
        }),
        new Promise((resolve) => setTimeout(resolve, 2)),
      ]);
    const facts = ({ plan, pins, weights }) => [writeJson(example, example.withoutPlan(plan)), pins, weights];
    let disruption: unknown;
    let last = await solver.setTerms({});
    const changes = [
      ...[...edits, ...edits].map(
        (edit) => () => solver.change((draft) => edit.apply(draft, randomInput(edit, draft, random))),
      ),
      ...[0, 7].map((weight) => () => solver.setTerms({ weights: { [random.pick(last.rules).name]: weight } })),
      ...[0, 1].map(() => () => solver.setTerms({ pins: randomPins(last.plan, random) })),
      () => solver.setTerms({ pins: [{ list: variables[0].list, name: "Nobody" }] }),
      () => solver.change((draft) => edits[0].apply(draft, { values: { colour: 1 } })),
      () => {
        disruption = { from: assignmentsOf(model, last.plan), weight: 2 };
        return solver.setTerms({ disruption });
      },
    ];
    let refused = 0;
    try {
      for (const change of random.shuffle(changes)) {
        await someMoves();
        const changed = await change().catch((error) => {
          if (!/^(Input|Model)Error$/.test(error.name)) throw error;
        });
        const now = changed ?? (await solver.setTerms({}));
        if (!changed) expect([++refused, ...facts(now)]).toEqual([refused, ...facts(last)]);
        const { score, rules } = scorePlan(model, freshly(now.plan), {
          weights: now.weights,
          pins: now.pins,
          disruption,
        });
        expect({ score: now.score, rules: now.rules }).toEqual({ score, rules });
        last = now;
      }
      await someMoves();
    } finally {
      const { plan, score } = await solver.stop();
      expect(score).toEqual(scorePlan(model, freshly(plan), { weights: last.weights, disruption }).score);
      expect(pinnedIn(plan, last.pins)).toEqual(pinnedIn(last.plan, last.pins));
    }
    expect(refused).toBeGreaterThanOrEqual(2);
    expect(refused).toBeLessThan(changes.length / 2);
  });
});
