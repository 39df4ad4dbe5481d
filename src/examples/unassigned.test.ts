import { expect, test } from "vitest";
import { describeModel, solve } from "../engine/index.ts";
import { refusal } from "../test-support/reading.ts";
import { findExample } from "./registry.ts";
import { reread } from "./shared/define-edit.ts";

const each = (items, fields) => items.map((item) => ({ ...item, ...fields }));
const sized = (items, fields) => items.map((item, at) => ({ ...item, ...fields(at % 2 === 0) }));

// In each, half the work is three times as large as the rest, and the best plan can be counted out.
test.each([
  [
    "cloud-balancing",
    ({ computers, processes }) => ({
      computers: each(computers.slice(0, 3), { cpu: 6 }),
      processes: sized(processes, (large) => ({ cpu: large ? 3 : 1, memory: 0, network: 0 })),
    }),
    10,
  ],
  [
    "vehicle-routing",
    ({ customers }) => ({ fleet: 3, capacity: 6, customers: sized(customers, (large) => ({ demand: large ? 3 : 1 })) }),
    10,
  ],
  [
    "bed-planning",
    ({ departments: [department], patients, specialisms: [specialism] }) => ({
      departments: [{ ...department, rooms: [{ ...department.rooms[0], beds: [1, 2, 3] }] }],
      patients: patients.map((patient, at) => ({
        ...patient,
        arrival: at % 6,
        treatments: [{ specialism, nights: at % 4 < 2 ? 3 : 1 }],
      })),
    }),
    48 - (3 * 7 + 2),
  ],
])("%s leaves out as little as it can, and breaks no hard rule", async (id, overfill, least) => {
  const example = await findExample(id).load();
  const json = example.toJson(example.generate(24, 2));
  const load = (fields) => reread(example.fromJson, { ...json, ...fields });
  expect(describeModel(example.model, load(overfill(json))).shortfalls).not.toEqual([]);
  const overfull = load({ ...overfill(json), allowUnassigned: true });
  for (const scorer of ["incremental", "rules"]) {
    const { score, plan } = await solve(example.model, overfull, {
      scorer,
      stop: { moves: id.startsWith("v") ? 1500 : 15_000 },
    });
    expect(String(score), scorer).toMatch(new RegExp(`^0hard/-${least}medium/`));
    expect(refusal(() => example.writePlan(plan))).toContain("leaves work unassigned");
  }
  const { score } = await solve(example.model, load({ allowUnassigned: true }), { stop: { moves: 3000 } });
  expect(String(score)).toMatch(/^0hard\/0medium\//);
});
