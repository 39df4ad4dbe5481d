import { expect, test } from "vitest";
import { explainPlan, solve } from "../../engine/index.ts";
import { hosted } from "../../planner/define.ts";
import { routesOf } from "./build.ts";
import { example as defined } from "./index.ts";

const example = hosted(defined);
const stop = (name, x, demand) => ({ name, x, y: 0, demand });
const data = {
  name: "Decimals",
  capacity: 7.5,
  distance: "EUC_2D",
  depot: stop("Depot", 0),
  customers: [stop("A", 1, 2.5), stop("B", 2, 1.25)],
  routes: [[1, 2]],
};
const apply = (name, plan, input) => example.edits.find((edit) => edit.name === name).apply(plan, input);

test("loads with decimals are scored in parts, and saved, edited and explained in their own unit", () => {
  const problem = example.fromJson(data);
  expect(example.toJson(problem)).toMatchObject({ capacity: 7.5, customers: [{ demand: 2.5 }, { demand: 1.25 }] });
  const heavy = apply("order-changes", problem, { thing: "A", values: { demand: 7 } });
  const { score, rules } = explainPlan(example.model, heavy);
  expect([String(score), rules[0].matches[0].sentence]).toEqual([
    "-75hard/-4soft",
    "Vehicle 1 holds 7.5, and its customers need 8.25.",
  ]);
  const fewer = apply("customer-cancels", heavy, { thing: "B" });
  expect(fewer).toEqual(example.fromJson(JSON.parse(JSON.stringify(example.toJson(fewer)))));
  expect(example.scales(fewer)["vehicle-capacity"]).toBe(10);
});

test("the vehicles that drive are the first ones, so a solution file keeps their numbers", async () => {
  const problem = example.generate(30, 1);
  const { plan: first } = await solve(example.model, problem, { stop: { moves: 0 } });
  const scattered = { ...first, vehicles: first.vehicles.toReversed() };
  const { plan } = await solve(example.model, scattered, { stop: { moves: 300 } });
  const driving = routesOf(plan).length;
  expect(driving).toBeLessThan(plan.vehicles.length);
  expect(plan.vehicles.findLastIndex(({ route }) => route?.length)).toBe(driving - 1);
  const read = example.readPlan(problem, { name: "plan.sol", text: example.writePlan(plan) });
  expect(example.toJson(read)).toEqual(example.toJson(plan));
});
