import { describe, expect, test } from "vitest";
import { describeModel, scorePlan, solve } from "../engine/index.ts";
import { examples } from "./registry.ts";

describe.each(examples.map((listing) => [listing.id, listing]))("%s", async (_, listing) => {
  const { model, generate } = await listing.load();
  const small = generate(listing.datasets[0].size, listing.datasets[0].seed);

  test.each(describeModel(model, small).scorers)("20,000 moves pass full-assert with the %s scorer", async (scorer) => {
    const result = await solve(model, small, { mode: "full-assert", scorer, stop: { moves: 20_000 } });
    if (result.reason !== "perfect") expect(result.moves).toBeGreaterThanOrEqual(20_000);
    expect(String(scorePlan(model, result.plan).score)).toBe(String(result.score));
  });
});
