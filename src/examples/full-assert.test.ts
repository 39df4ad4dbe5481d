import { describe, expect, test } from "vitest";
import { describeModel, scorePlan, solve } from "../engine/index.ts";
import { examples } from "./registry.ts";

describe.each(examples.map((listing) => [listing.id, listing]))("%s", async (_, listing) => {
  const { model, generate } = await listing.load();
  // Every move is followed by a recount of the whole plan, so the time grows with the size.
  const small = generate(Math.max(listing.sizes.least, Math.min(24, Math.round(listing.datasets[0].size / 3))), 1);

  test.each(describeModel(model, small).scorers)("20,000 moves pass full-assert with the %s scorer", async (scorer) => {
    // A run that finds a perfect plan ends early, and another seed takes over.
    for (let [seed, moves] = [1, 0]; moves < 20_000; seed++) {
      const result = await solve(model, small, {
        seed,
        mode: "full-assert",
        scorer,
        stop: { moves: seed === 1 ? 20_000 : 2000 },
      });
      expect(["moves", "perfect"]).toContain(result.reason);
      expect(String(scorePlan(model, result.plan).score)).toBe(String(result.score));
      expect(seed).toBeLessThan(1000);
      moves += result.moves;
    }
  });
});
