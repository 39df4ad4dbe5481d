import { expect, test } from "vitest";
import { scorePlan, solve } from "../../../engine/index.ts";
import { withOptions } from "../../../files/options.ts";
import { generate, plant } from "../generate.ts";
import { example } from "../index.ts";
import { model } from "../model.ts";

const switchedOn = (cloud) => withOptions(example, cloud, ["services"]);

test("all but one of a service's processes on a computer, or in a building, are charged", () => {
  const computers = ["North", "North", "South", undefined, undefined].map((building, at) => {
    return { name: `c${at}`, cpu: 9, memory: 9, network: 9, cost: 0, building };
  });
  const placed = (service, hosts) => hosts.map((host) => ({ service, computer: computers[host] }));
  const processes = [...placed("web", [0, 0, 0, 1, 2]), ...placed("mail", [3, 4]), ...placed(undefined, [2, 2])].map(
    (process, at) => ({ name: `p${at}`, cpu: 1, memory: 1, network: 1, ...process }),
  );
  const cloud = { name: "", computers, processes };
  expect(String(scorePlan(model, cloud).score)).toBe("0hard/0soft");
  expect(String(scorePlan(model, switchedOn(cloud)).score)).toBe("-2hard/-600soft");
});

test.each([3, 11, 240, 4800])("the plan planted in a cloud of size %i keeps services apart", (size) => {
  expect(scorePlan(model, switchedOn(plant(size, 1))).score.feasible).toBe(true);
});

test.each(["incremental", "simple"])("the %s scorer agrees with the rules on every move", async (scorer) => {
  const cloud = switchedOn(generate(45, 1));
  const mixed = {
    ...cloud,
    computers: cloud.computers.map((one, at) => (at % 4 ? one : { ...one, building: undefined })),
  };
  const config = { mode: "full-assert", scorer, judge: "rules", weights: { "service-buildings": 70 } };
  const { score } = await solve(model, mixed, { ...config, stop: { moves: 4000 } });
  expect(score.feasible).toBe(true);
});
