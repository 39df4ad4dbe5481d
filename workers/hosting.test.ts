import { describe, expect, test } from "vitest";
import { soft } from "../src/engine/index.ts";
import { definePlanner, one, text, whole } from "../src/planner/index.ts";
import conference from "../src/test-support/conference.ts";
import { ownPlanner } from "./planners.ts";
import { createService } from "./service.ts";

const serving = (planner) =>
  createService(
    ownPlanner("own", async () => planner),
    {},
  );
const dataOf = ({ example, problem, plan }) => ({ example, problem, snapshot: plan.snapshot });

async function first(service) {
  const { id, datasets } = (await service.introduce()).listing;
  return service.generate(id, datasets[0].size, datasets[0].seed);
}

const packing = ({ items = {}, ...rest } = {}) =>
  definePlanner({
    title: "Packing",
    tables: { bins: { name: text().key() }, items: { name: text().key(), bin: one("bins").planned(), ...items } },
    model: (model, { bins }) =>
      model.rule("any", model.each(model.entities("items", { bin: { values: bins } })).penalize(soft())),
    ...rest,
  });
const sample = { bins: [{ name: "A" }], items: [{ name: "Tent", kilos: 3, bin: "A" }] };

test("a user's planner has a key that no example has, even with an example's id", async () => {
  const service = serving(packing({ id: "tsp" }));
  const loaded = await first(service);
  expect(loaded.example).toBe("own/tsp");
  const bytes = new TextEncoder().encode(await service.write(dataOf(loaded), "json"));
  expect((await service.open([{ name: "a.json", bytes }])).loaded).toMatchObject({
    example: "own/tsp",
    size: { bins: 0 },
  });
});

test("its datasets are its sample, what it generates, or else empty tables", async () => {
  const generate = (size) => ({ bins: [], items: Array.from({ length: size }, (_, at) => ({ name: `Item ${at}` })) });
  const names = async (planner) => (await serving(planner).introduce()).listing.datasets.map(({ name }) => name);
  const both = packing({ items: { kilos: whole().optional() }, sample, generate });
  expect(await Promise.all([packing(), conference, packing({ generate }), both].map(names))).toEqual([
    ["empty"],
    ["sample"],
    ["small"],
    ["sample", "small"],
  ]);
  expect((await first(serving(both))).things.items).toEqual(["Tent"]);
});

test("a module without a planner is told what to export", async () => {
  await expect(serving({}).introduce()).rejects.toThrow("export default definePlanner");
});

test("it opens its own workbook, and runs a benchmark", async () => {
  const service = serving(conference);
  const bytes = await service.writeTables(dataOf(await first(service)), "xlsx", "problem");
  const files = [{ name: "talks.xlsx", bytes }];
  expect((await service.open(files)).loaded.size).toEqual({ rooms: 2, slots: 3, talks: 5 });
  const solvers = [{ config: { stop: { moves: 500 } } }];
  const text = JSON.stringify({ model: "./planner.ts", datasets: ["sample", "talks.xlsx"], solvers, seeds: 1 });
  const { runs, problems } = await service.scheduleBenchmark(text, files);
  const job = { ...problems.get("talks"), config: runs[1].config, warmUpSeconds: 0 };
  expect((await service.measureRun(job, {})).score).toBe("0hard/0soft");
});

describe("work that an earlier version saved", () => {
  const earlier = serving(packing({ items: { kilos: whole() }, sample }));
  const saved = async () => earlier.write(dataOf(await first(earlier)), "json");

  test("opens whole under another title, and with a new column that has a default", async () => {
    const later = packing({ title: "Bags", items: { kilos: whole(), litres: whole().default(2) } });
    const { loaded, leftOut } = await serving(later).reopen(await saved());
    expect(loaded.problem.items).toMatchObject([{ kilos: 3, litres: 2, bin: { name: "A" } }]);
    expect(leftOut).toEqual([]);
  });

  test("says which column it had to leave out", async () => {
    expect((await serving(packing()).reopen(await saved())).leftOut).toEqual(['The column "kilos" of items']);
  });

  test("is refused, with the cause, if it lacks a column", async () => {
    const later = serving(packing({ items: { kilos: whole(), litres: whole() } }));
    await expect(later.reopen(await saved())).rejects.toThrow(/It is kept.*litres/s);
  });
});
