import { expect, test } from "vitest";
import { solve } from "../engine/index.ts";
import { examples } from "./registry.ts";

// The most soft penalty allowed after so many moves on the medium dataset. Each bound is a little above the worst of
// seeds 1 to 5, so that a change which only shuffles the random numbers passes. Lower it when the search improves.
const BOUNDS = {
  "n-queens": [40_000, 0],
  "dinner-party": [40_000, 0],
  "cloud-balancing": [200_000, 413_000],
  tsp: [30_000, 2_562_000],
  "vehicle-routing": [20_000, 64_500],
  "course-timetabling": [200_000, 178],
  "exam-timetabling": [100_000, 1_060],
  "nurse-rostering": [200_000, 80],
  "bed-planning": [200_000, 5_050],
  "machine-reassignment": [60_000, 152_000],
  "traveling-tournament": [200_000, 121_500],
  "job-shop": [2000, 42_500],
  "project-scheduling": [500, 114_000],
  "school-timetable": [60_000, 1_000],
  deliveries: [10_000, 790_000],
  "staff-rota": [60_000, 2_300],
};

test.each(examples.map((listing) => [listing.id, listing]))("%s keeps its plan quality", async (id, listing) => {
  const [moves, most] = BOUNDS[id];
  const { model, generate } = await listing.load();
  const { size, seed } = listing.datasets[1];
  const { score } = await solve(model, generate(size, seed), { seed: 1, stop: { moves } });
  expect(score.feasible, String(score)).toBe(true);
  expect(-score.levels.at(-1)).toBeLessThanOrEqual(most);
});
