import { describe, expect, it } from "vitest";
import { ConfigError, describeModel, solve } from "../engine/index.ts";
import { tinySize } from "../test-support/variants.ts";
import { examples } from "./registry.ts";

const accepting = (type) => ({ type: "localSearch", acceptors: [{ type }], forager: { acceptedCount: 5 } });
const building = (algorithm) => ({ type: "construction", algorithm, sample: 4 });

// With each phase, the only reason for which it may refuse an example.
const phasesFor = (id) => [
  ...["lateAcceptance", "greatDeluge", "entityTabu", "valueTabu", "undoMoveTabu", "planTabu"].map((type) => [
    accepting(type),
  ]),
  [building("firstFit")],
  [building("bestFitDecreasing"), "no strength"],
  [{ type: "hyperHeuristic" }],
  [{ type: "iteratedLocalSearch", descentMoves: 10 }],
  [{ type: "variableNeighbourhoodDescent", descentMoves: 10 }],
  [{ type: "evolutionary", population: 3, descentMoves: 2 }],
  [{ type: "pareto" }, "so it needs two"],
  // A workshop's operations may start at any minute.
  [{ type: "bruteForce" }, id === "job-shop" && "far too many ways"],
  [{ type: "branchAndBound" }, "needs an optimistic bound"],
];

describe.each(examples)("$id", (listing) => {
  it("runs every kind of phase to a whole plan, or says why it cannot", async () => {
    const example = await listing.load();
    const problem = example.generate(tinySize(listing), 1);
    const [scorer] = describeModel(example.model, problem).scorers;
    for (const [phase, excuse] of phasesFor(listing.id)) {
      const config = { scorer, phases: [phase], mode: "fast-assert", stop: { moves: 200 } };
      const outcome = await solve(example.model, problem, config).catch((error) => error);
      if (excuse && outcome instanceof ConfigError) expect(outcome.message).toContain(excuse);
      else expect(outcome.score?.unassigned ?? outcome.stack, JSON.stringify(phase)).toBe(0);
    }
  });
});
