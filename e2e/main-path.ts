import { expect } from "@playwright/test";
import { type SolverConfig, solve } from "../src/engine/index.ts";
import type { Listing } from "../src/planner/planner.ts";
import type { App } from "./app.ts";
import { Hand } from "./hand.ts";

// What most visits do.

const SHORT: SolverConfig = { seed: 7, stop: { moves: 10_000 } };

/** Solves the default dataset, and expects the very plan that Node finds. */
export async function solveAsNodeDoes(app: App, { id, datasets, load }: Listing) {
  const example = await load();
  const inNode = await solve(example.model, example.generate(datasets[0].size, datasets[0].seed), SHORT);
  await app.visit(id, SHORT);
  await app.solve();
  await app.expectScore(String(inNode.score));
  expect((await app.export("Solution file")).text).toBe(example.writePlan(inNode.plan));
}

/** From the gallery to a solved plan that is changed by hand, kept, exported and opened again. */
export async function planAndTakeAway(app: App) {
  const { page } = app;
  await page.goto("./");
  await page.getByRole("link", { name: "Nurse rostering" }).click();
  await app.start();
  await app.button("Stop").click();
  await expect(app.shown("Status")).toHaveText("Stopped");
  // An export waits for the run's last plan.
  const solution = await app.export("Solution file");
  const solved = await app.score();

  const hand = new Hand(app);
  await hand.pickUpAny();
  await hand.findChange();
  await hand.dropByKey();
  const moved = await app.score();
  await app.saved();
  await page.reload();
  await app.expectScore(moved);

  expect(String((await app.exportBytes("Picture")).subarray(1, 4))).toBe("PNG");
  const buffer = await app.exportBytes("Workbook");
  await app.drop(solution);
  await app.expectScore(solved);
  await app.drop({ name: "roster.xlsx", text: buffer });
  await app.expectScore(moved);
}

export async function solveOnTwoThreads(app: App) {
  await app.visit("tsp", { threads: 2, stop: { moves: 5000 } }, { kind: "bundled", name: "europe" });
  await app.solve();
  await expect(app.page.locator("[data-tip*='on 2 threads']")).toBeVisible();
  await expect(app.shown("score")).toContainText("Plan complete");
}

export async function benchmark(app: App) {
  await app.page.goto("./#/benchmark");
  await app.button("Remove medium").click();
  await app.field("Seeds").fill("1");
  await app.field("Each run gets").selectOption("moves");
  await app.field("Moves").fill("2000");
  await app.button("Run").click();
  await expect(app.page.getByRole("status").filter({ hasText: /^(\d+) of \1 runs/ })).toBeVisible();
  await expect(app.page.getByRole("region", { name: "Ranking" }).locator("tbody tr")).toHaveCount(3);
}
