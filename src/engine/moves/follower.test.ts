import { expect, test } from "vitest";
import { defineModel, hard, soft, solve } from "../index.ts";

const tasks = (slots) => ({ tasks: slots.map((slot) => ({ slot })) });
const values = [0, 1, 2, 3];

test("a move's own table follows every step, whichever move made it, and it sees the run's weights", async () => {
  const told = [];
  let checks = 0;
  let weight = 0;
  const model = defineModel((model) => {
    const entities = model.entities("tasks", { slot: { values } });
    const { slot } = entities.variables;
    model.rule(
      "late",
      model.each(entities).penalize(soft(2), (task) => task.slot + 1),
    );
    model.move("look", (move) => {
      weight = move.weight("late");
      move.follow(slot, (task, from, to) => {
        expect(from).toBe(told[task] ?? -1);
        told[task] = to;
      });
      return () => {
        checks++;
        expect(told).toEqual([...slot.values]);
        return false;
      };
    });
  });
  const moves = { type: "union", moves: [{ type: "change" }, { type: "swap" }, { type: "custom", name: "look" }] };
  await solve(model, tasks([3, 2, 1, 3, 2]), {
    weights: { late: 7 },
    phases: [{ type: "localSearch", moves }],
    stop: { moves: 300 },
  });
  expect(checks).toBeGreaterThan(50);
  expect(weight).toBe(7);
});

test("a Kempe chain takes companions along", async () => {
  const model = defineModel((model, problem) => {
    const entities = model.entities("tasks", { slot: { values, clashes: () => [], companions: () => problem.tasks } });
    const each = model.each(entities);
    model.rule(
      "together",
      each
        .groupBy()
        .countDistinct("slots", "slot")
        .penalize(hard(), ({ slots }) => slots - 1),
    );
    model.rule("late", each.penalize(soft(), "slot"));
  });
  const phases = [{ type: "localSearch", moves: { type: "kempeChain" }, acceptors: [{ type: "hillClimbing" }] }];
  const { plan } = await solve(model, tasks([3, 3, 3]), { phases, stop: { moves: 100 } });
  expect(plan).toEqual(tasks([0, 0, 0]));
});
