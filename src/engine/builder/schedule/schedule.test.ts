import { describe, expect, it } from "vitest";
import { costsOf, FEATURES, randomWorks, worksModel } from "../../../test-support/random-models/schedules.ts";
import { assignmentsOf, defineModel, explainPlan, hard, scorePlan, soft, solve, startSolver } from "../../index.ts";

const byRule = ({ rules }) =>
  Object.fromEntries(rules.flatMap(({ name, penalty }) => (penalty ? [[name, penalty]] : [])));
const seeds = (count) => Array.from({ length: count }, (_, seed) => seed + 1);
const onlyScheduling = [{ type: "construction" }, { type: "scheduling" }];

/** A model with the makespan as its aim. */
const finishing = (options, more = () => {}) =>
  defineModel((model, problem) => {
    const schedule = model.schedule("tasks", {
      duration: ({ hours }) => hours,
      after: ({ after }) => after,
      ...options,
    });
    model.rule("makespan", model.each(schedule.tasks).groupBy().max("last", "end").penalize(soft(), "last"));
    more(model, schedule, problem);
  });

describe("a declared schedule", () => {
  it("is decoded to feasible plans for every mix of options, and its search never has to give way", async () => {
    for (const seed of seeds(40)) {
      const result = await solve(worksModel, randomWorks(seed), {
        mode: "full-assert",
        phases: onlyScheduling,
        stop: { moves: 400 },
      });
      expect(byRule(result), `seed ${seed}`).toEqual(costsOf(result.plan));
      expect([result.score.feasible, result.reason], `seed ${seed}`).toEqual([
        true,
        expect.stringMatching(/^(moves|optimal)$/),
      ]);
    }
  });

  it("leaves pinned tasks where they are, and works around them", async () => {
    for (const seed of seeds(12)) {
      const { plan } = await solve(worksModel, randomWorks(seed), { stop: { moves: 0 } });
      const pinned = plan.tasks.filter((_, at) => at % 3 === 0);
      const pins = pinned.map(({ name }) => ({ list: "tasks", name }));
      const before = scorePlan(worksModel, plan).score;
      const result = await solve(worksModel, plan, { mode: "fast-assert", stop: { moves: 400 } }, { pins });
      const placing = ({ start, machine, mode }) => [start, machine?.name, mode?.name];
      expect(result.plan.tasks.filter((_, at) => at % 3 === 0).map(placing)).toEqual(pinned.map(placing));
      expect(result.score.compare(before), `seed ${seed}`).toBeGreaterThanOrEqual(0);
    }
  });

  it("builds a first plan around a task that is under way and one that is booked", async () => {
    const tasks = [{ hours: 4, start: -2 }, { hours: 3, start: 5 }, { hours: 4 }, { hours: 3 }, { hours: 1 }];
    const model = finishing({
      machines: () => ["Oven"],
      release: () => 0,
      pinned: ({ machine }) => machine !== undefined,
    });
    tasks[0].machine = tasks[1].machine = "Oven";
    expect((await solve(model, { tasks }, { stop: { moves: 0 } })).score.feasible).toBe(true);
    const { plan, score } = await solve(model, { tasks }, { stop: { moves: 500 } });
    expect([`${score}`, plan.tasks[3].start]).toEqual(["0hard/-13soft", 2]);
  });

  it("repeats with a seed and a move limit", async () => {
    for (const features of [["machines"], ["needs", "modes"], FEATURES]) {
      const run = () => solve(worksModel, randomWorks(3, 25, features), { seed: 5, stop: { moves: 1500 } });
      expect((await run()).snapshot).toEqual((await run()).snapshot);
    }
  });

  it("takes a rush order while it runs, and moves little else", async () => {
    const model = finishing({ machines: ({ on }) => [on] });
    const tasks = [3, 2, 4, 1].map((hours, id) => ({ id, hours, on: id % 2 ? "Saw" : "Drill" }));
    const { plan } = await solve(model, { tasks }, { stop: { moves: 200 } });
    const disruption = { from: assignmentsOf(model, plan), weight: 10 };
    const solver = startSolver(model, plan, { stop: { moves: 3000 } }, { disruption });
    await solver.change((draft) => void draft.tasks.push({ id: 9, hours: 2, on: "Saw" }));
    const result = await solver.result;
    expect(`${result.score}`).toBe("0hard/-7soft");
    expect(result.plan.tasks.map(({ start }) => start).slice(0, 4)).toEqual(plan.tasks.map(({ start }) => start));
  });

  it("lets rules that it cannot price have their say", async () => {
    const tasks = [2, 3, 1, 4, 2].map((hours, id) => ({ id, hours }));
    const model = finishing({ machines: () => ["A", "B"] }, (model, schedule) => {
      const together = model
        .each(schedule.tasks)
        .filter(({ id }) => id % 2 === 1)
        .groupBy()
        .countDistinct("used", "machine");
      model.rule(
        "together",
        together.penalize(hard(), ({ used }) => used - 1),
      );
    });
    expect(`${(await solve(model, { tasks }, { mode: "full-assert", stop: { moves: 600 } })).score}`).toBe(
      "0hard/-7soft",
    );
  });

  it("leaves gaps where ending early costs", async () => {
    const model = defineModel((model) => {
      const { tasks } = model.schedule("tasks", { duration: () => 2, machines: () => ["Oven"], horizon: 20 });
      model.rule(
        "off time",
        model.each(tasks).penalize(soft(), ({ end, due }) => Math.abs(end - due)),
      );
    });
    const { plan } = await solve(model, { tasks: [{ due: 15 }, { due: 4 }, { due: 9 }] }, { stop: { moves: 2500 } });
    expect(plan.tasks.map(({ end }) => end)).toEqual([15, 4, 9]);
  });

  it("keeps to long durations, shares of a person and a capacity that comes late", async () => {
    const tasks = [0.7, 0.1, 0.2, 0.3, 0.7].map((share) => ({ hours: 600, share }));
    const model = finishing({ needs: ({ share }) => [["Ann", share]], capacity: () => [[480, 1]] });
    const config = { mode: "full-assert", phases: onlyScheduling, stop: { moves: 300 } };
    expect(`${(await solve(model, { tasks }, config)).score}`).toBe("0hard/-1680soft");
  });

  it("goes on in rounds without a budget, until another stop rule is met", async () => {
    for (const features of [["machines"], ["needs"], ["machines", "due"]]) {
      const config = { phases: onlyScheduling, stop: { unimprovedSteps: 5000 } };
      const runs = await Promise.all(seeds(4).map((seed) => solve(worksModel, randomWorks(seed, 7, features), config)));
      // Some of these reach their bound first.
      expect(new Set([...runs.map(({ reason }) => reason), "optimal"])).toEqual(new Set(["unimproved", "optimal"]));
    }
  });

  it("explains its own rules", () => {
    const cut = { name: "Cut", hours: 3, start: 0, machine: "Saw" };
    const trim = { name: "Trim", hours: 2, start: 2, machine: "Saw", after: cut };
    const model = finishing({ machines: () => ["Saw"], needs: () => [["Crew", 2]], capacity: () => 3 });
    const matches = explainPlan(model, { tasks: [cut, trim] }).rules.flatMap((rule) => rule.matches);
    expect(
      matches.filter(({ rule }) => rule !== "makespan").map(({ sentence, things }) => [sentence, things.length]),
    ).toEqual([
      ["Trim starts 1 too early for the end of Cut.", 2],
      ["Saw does Cut and Trim at once, from 2 to 3.", 2],
      ["Crew is 1 short from 2 to 3.", 2],
    ]);
  });

  it("names a task that needs more than there is, and still schedules it", async () => {
    const model = finishing({ needs: ({ crew }) => [["Crew", crew]], capacity: () => 3 });
    const { plan, score } = await solve(
      model,
      {
        tasks: [
          { hours: 1, crew: 1 },
          { name: "Lift", hours: 2, crew: 5 },
        ],
      },
      { stop: { moves: 50 } },
    );
    expect(`${score}`).toBe("-4hard/-3soft");
    expect(JSON.stringify(explainPlan(model, plan).shortfalls)).toMatch(
      /Lift.* needs 5 of .*Crew.*, but there is at most 3/,
    );
  });

  it.each([
    [{ after: ({ id }, tasks) => tasks[1 - id] }, /in a circle: tasks\[\d\] \(\d\) → tasks\[\d\] \(\d\) → tasks/],
    [{ after: () => ({ id: 7 }) }, /comes after 7, which is not among the tasks/],
    [{ after: ({ id }, tasks) => (id ? { task: tasks[0], type: "fs" } : []) }, /has the type "fs"/],
    [{ duration: () => 1.5 }, /The duration of tasks\[0\] \(0\) is 1.5. Use a whole number/],
    [{ release: () => new Date(0) }, /The release of tasks\[0\]/],
    [{ machines: ({ id }) => (id ? [] : ["Saw"]) }, /No machine can do tasks\[1\]/],
    [{ needs: () => [["Crew", 1]] }, /needs the option capacity too/],
    [{ needs: () => [["Crew", 1]], capacity: () => undefined }, /The capacity of "Crew" is undefined/],
    [{ calendar: () => ({ pauses: [[5, 2]] }) }, /has a span whose end is 2/],
    [{ calendar: () => ({ closed: [[2, 5]] }) }, /"closed"/],
    [{ machines: ({ lathe }) => lathe.all }, /The option machines of the schedule threw TypeError/],
  ])("refuses bad facts, and says where (%#)", (options, message) => {
    const tasks = [0, 1].map((id) => ({ id, hours: 1 }));
    const after = options.after && ((task) => options.after(task, tasks));
    expect(() => scorePlan(finishing({ ...options, after }), { tasks })).toThrow(message);
  });

  it("may have no tasks, or one", async () => {
    for (const [tasks, score] of [
      [[], "0hard/0soft"],
      [[{ hours: 2 }], "0hard/-2soft"],
    ]) {
      expect(`${(await solve(finishing({ machines: () => ["A"] }), { tasks }, { stop: { moves: 100 } })).score}`).toBe(
        score,
      );
    }
  });
});

describe("the load collector", () => {
  it("gives each stretch of steady load, with decimals exact", () => {
    const seen = [];
    const model = defineModel((model) => {
      const stays = model.each(model.entities("stays", { room: { values: ["A"] } }));
      const rooms = stays.groupBy("room").load("loads", "from", "to", "share");
      model.rule(
        "peak",
        rooms.penalize(soft(), ({ loads }) => seen.push(loads) * 0),
      );
    });
    const stays = [
      [0, 4, 0.1],
      [2, 6, 0.2],
      [6, 7, 0.2],
      [9, 10, 1],
      [3, 3, 5],
    ].map(([from, to, share]) => ({ from, to, share, room: "A" }));
    scorePlan(model, { stays });
    expect(seen.at(-1).map(Object.values)).toEqual([
      [0, 2, 0.1],
      [2, 4, 0.3],
      [4, 7, 0.2],
      [9, 10, 1],
    ]);
  });
});
