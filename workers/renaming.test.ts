import { expect, test } from "vitest";
import { withBlock, withNewRows, withoutRows } from "../src/app/tables/grids.ts";
import { examples } from "../src/examples/registry.ts";
import { namingColumns } from "../src/files/tables/references.ts";
import { bundledPlanners } from "./planners.ts";
import { createService } from "./service.ts";

const rows = (all, key) => all.find((grid) => grid.key === key).rows;
const type = (all, key, row, column, ...block) => withBlock(all, key, { row, column }, block);
const service = createService(bundledPlanners, {
  fetch: () => Promise.reject(new Error("No test downloads anything.")),
});

/** A solved problem with a pin and a published plan, and what edited tables make of it. */
async function solved(id, size) {
  const loaded = await service.generate(id, size, 1);
  const data = ({ snapshot }) => ({ example: id, problem: loaded.problem, snapshot });
  const start = { pins: [], edition: 0 };
  const plan = data((await service.solve(data(loaded.plan), { stop: { moves: 20 } }, start, async () => {})).best);
  const list = loaded.variables[0].elements ?? loaded.variables[0].list;
  const apply = async (edited, terms) => {
    const { problem, renamed, faults } = await service.readTables(plan, edited);
    expect(faults).toBeUndefined();
    return service.revise(plan, terms, { problem, renamed });
  };
  return { loaded, plan, list, apply, grids: await service.showTables(plan) };
}

test.each(examples)("$id keeps plan, pins and published plan when every row is renamed", async ({ id, datasets }) => {
  const { loaded, plan, list, apply, grids } = await solved(id, datasets[0].size);
  const edited = grids.reduce((all, { key }) => {
    const grid = all.find((one) => one.key === key);
    const column = namingColumns(grid).findLast((at) => {
      const { kind, refersTo, words } = grid.columns[at];
      return kind === "text" && !refersTo && !words;
    });
    const names = grid.rows.map((row) => [`${row[column]}x`]);
    return column === undefined ? all : withBlock(all, key, { row: 0, column }, names);
  }, grids);
  const disruption = { from: await service.assignments(plan), weight: 1 };
  const after = await apply(edited, { pins: [{ list, name: loaded.things[list][1] }], disruption });
  expect(after.plan.snapshot).toEqual(plan.snapshot);
  expect(after.holds.pins).toEqual([{ list, name: after.loaded.things[list][1] }]);
  const renamed = Object.entries(await service.assignments({ ...plan, problem: after.loaded.problem }));
  // A row's id is listed only once it differs from its name.
  expect(after.holds.disruption.from).toMatchObject(
    Object.keys(disruption.from).some((key) => key.endsWith("#id"))
      ? {}
      : Object.fromEntries(renamed.filter(([key]) => !key.endsWith("#id"))),
  );
  expect(after.plan.rules.find(({ name }) => name === "disruption").penalty).toBe(0);
});

test("of two customers of one name, the one that stays keeps its place and its pin", async () => {
  const { loaded, plan, apply, grids } = await solved("vehicle-routing", 6);
  const [first, second] = loaded.things.customers;
  const twins = await apply(type(grids, "places", 2, 0, [loaded.problem.customers[0].name]), {});
  expect(twins.loaded.things.customers[1]).toBe(`${first} (2)`);
  expect(twins.loaded.things.customers).not.toContain(second);
  const both = { ...plan, problem: twins.loaded.problem };
  const tables = await service.showTables(both);
  const routes = ({ lists }, renumber = (stop) => stop) =>
    Object.values(lists)[0]
      .map((route) => [...route].flatMap(renumber))
      .filter(({ length }) => length > 0);
  const change = async (edited, name) =>
    service.revise(both, { pins: [{ list: "customers", name }] }, await service.readTables(both, edited));

  const fewer = withoutRows(tables, "places", [1]).grids;
  const after = await change(fewer, `${first} (2)`);
  expect(routes(after.plan.snapshot)).toEqual(routes(plan.snapshot, (stop) => (stop === 0 ? [] : stop - 1)));
  expect(after.holds.pins).toEqual([{ list: "customers", name: first }]);
  expect((await change(fewer, first)).holds.pins).toEqual([]);

  const copy = rows(tables, "places")[1].map((entry) => String(entry ?? ""));
  const more = type(withNewRows(tables, "places", 1, 1), "places", 1, 0, copy);
  expect((await change(more, first)).holds.pins).toEqual([{ list: "customers", name: `${first} (2)` }]);
});
