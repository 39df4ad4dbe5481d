import { expect, test } from "vitest";
import { Random, scorePlan, solve } from "../../engine/index.ts";
import { source } from "../../test-support/reading.ts";
import { withSeating } from "./build.ts";
import { readProblem } from "./formats/read.ts";
import { generate } from "./generate.ts";
import { model } from "./model.ts";

/** One table, with the guests in the order given. */
function table(...guests) {
  const lines = guests.map((guest, at) => `${at + 1},${guest}`);
  const party = readProblem([source(`Tables: 1\nSeatsPerTable: ${guests.length}\n${lines.join("\n")}`)]);
  return withSeating(party, party.guests);
}
const costs = (party) => Object.fromEntries(scorePlan(model, party).rules.map(({ name, penalty }) => [name, penalty]));

test("neighbours are judged all round the table", () => {
  const party = table("Doctor,A,F,1", "Doctor,A,M,1,2", "Doctor,A,M,2", "Doctor,A,F,2,3");
  expect(costs(party)).toMatchObject({ "gender-alternation": 2, "shared-hobby": 1 });
});

test.each([
  ["Doctor,Surgeon", "Doctor,Dentist", 10],
  ["Doctor,Surgeon", "Doctor,Surgeon", 11],
  ["Teacher,Music", "Teacher,Music", 10],
  ["Teacher,Music", "Socialite,Music", 10],
])("a table of %s and %s is %i short", (first, second, short) => {
  expect(costs(table(`${first},F,1`, `${second},M,1`))["profession-mix"]).toBe(short);
});

test("a seating in which genders do not alternate, with seats still empty, is mended", async () => {
  const party = generate(48, 1);
  const start = withSeating(party, new Random(1).shuffle([...party.guests]).slice(0, 40));
  const { score, plan } = await solve(model, start, { stop: { moves: 2_000_000 } });
  expect(score.feasible).toBe(true);
  expect(new Set(plan.seats.map(({ guest }) => guest?.number)).size).toBe(48);
});

test("with no perfect seating, even plain moves leave each guest one seat", async () => {
  const party = withSeating(table("Doctor,A,F,1", "Doctor,A,F,2", "Doctor,A,F,3", "Doctor,B,M,1"));
  const phases = [
    { type: "construction", algorithm: "firstFit" },
    { type: "localSearch", moves: { type: "change" } },
  ];
  const { plan } = await solve(model, party, { phases, stop: { moves: 2000 } });
  expect(costs(plan)["one-seat-per-guest"]).toBe(0);
});
