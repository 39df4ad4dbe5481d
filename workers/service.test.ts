import { expect, test } from "vitest";
import { examples } from "../src/examples/registry.ts";
import { bundledPlanners } from "./planners.ts";
import { createService } from "./service.ts";

const service = createService(bundledPlanners, {
  fetch: () => Promise.reject(new Error("No test downloads anything.")),
});
const fileOf = (text) => [{ name: "work.json", bytes: new TextEncoder().encode(text) }];

test.each(examples)("$id is moved, pinned, reset, saved and edited as the page asks", async ({ id, datasets }) => {
  const loaded = await service.generate(id, datasets[0].size, datasets[0].seed);
  const { problem, variables, things } = loaded;
  const data = ({ snapshot }) => ({ example: id, problem, snapshot });
  const settings = { stop: { moves: 50 } };
  const { best } = await service.solve(data(loaded.plan), settings, { pins: [], edition: 0 }, async () => {});
  const list = variables[0].elements ?? variables[0].list;
  const thing = { list, index: 1 };

  service.study(id, problem, best.snapshot, {});
  const [suggestion] = await service.suggestionsFor(thing, 1);
  const { plan, pin } = await service.place(suggestion.placements);
  expect(plan.score).toEqual(suggestion.after.score);
  expect(await service.score(data(plan), {})).toEqual(plan);
  expect(things[list]).toContain(pin.name);

  const holds = { pins: [pin], disruption: { from: await service.assignments(data(best)), weight: 3 } };
  const pinned = { list, index: things[list].indexOf(pin.name) };
  service.study(id, undefined, plan.snapshot, holds);
  const { choices } = await service.profileOf(pinned);
  expect(choices.map((choice) => choice.pinned)).not.toContain(false);
  expect(await service.destinationsOf(pinned)).toEqual([]);
  expect((await service.compareWith(best.snapshot)).movedCount).toBeGreaterThan(0);

  const { work } = await service.open(fileOf(await service.writeWork(settings)));
  expect(work).toEqual({ settings, holds, plan: await service.score(data(plan), holds) });

  service.study(id, undefined, (await service.reset(loaded.plan.snapshot)).snapshot, holds);
  expect((await service.profileOf(pinned)).choices).toEqual(choices);

  service.study(id, undefined, plan.snapshot, holds);
  const [{ name }] = loaded.edits;
  const input = { thing: (await service.formOf(name, {})).thing };
  const edited = await service.revise(data(plan), holds, { edit: name, input });
  service.study(id, edited.loaded.problem, edited.plan.snapshot, edited.holds);
  const again = await service.open(fileOf(await service.writeWork(settings)));
  expect(again.work.plan).toEqual(edited.plan);
});

test("a breach that a move only lessens is one reason, and a form starts on a computer in use", async () => {
  const computer = (name) => ({ name, cpu: 4, memory: 9, network: 9, cost: 1 });
  const process = (name) => ({ name, cpu: 3, memory: 1, network: 1, computer: "Busy" });
  const problem = { name: "Tight", computers: ["Idle", "Busy"].map(computer), processes: ["a", "b", "c"].map(process) };
  const { loaded } = await service.open(
    fileOf(JSON.stringify({ format: "plansmith", version: 1, example: "cloud-balancing", problem })),
  );
  service.study("cloud-balancing", loaded.problem, loaded.plan.snapshot, {});
  const [{ reasons }] = await service.suggestionsFor({ list: "processes", index: 0 }, 1);
  expect(reasons).toEqual([
    { effect: "Eases", sentence: "Busy has 4 of processor power, and its processes need 6." },
    { effect: "Adds", sentence: "Idle is in use, and costs 1." },
  ]);
  expect((await service.formOf("computer-fails", {})).thing).toBe("Busy");
});

test.each([
  [{ version: 2 }, "has version 2"],
  [{ pins: [{ list: "queens" }] }, "pins[0].name should be text"],
  [{ pins: [{ list: "queens", name: "King" }] }, 'work.json: There is no "King"'],
  [{ settings: { seed: -1 } }, "seed should be at least 0"],
  [{ settings: { weights: { checks: 1 } } }, "checks"],
  [{ disruption: { weight: 1, from: { "queens.row": { a: {} } } } }, "should be text"],
])("a work file with %j is refused", async (fault, message) => {
  const { problem, plan } = await service.generate("n-queens", 4, 1);
  service.study("n-queens", problem, plan.snapshot, {});
  const text = JSON.stringify({ ...JSON.parse(await service.writeWork({})), ...fault });
  await expect(service.open(fileOf(text))).rejects.toThrow(message);
});
