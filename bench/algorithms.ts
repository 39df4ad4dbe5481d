import { type AcceptorConfig, type PhaseConfig, Score } from "../src/engine/index.ts";
import { examples } from "../src/examples/registry.ts";
import { inNode } from "./hosts.ts";

const SECONDS = 2;

const accepting = (acceptor: AcceptorConfig): PhaseConfig[] => [{ type: "localSearch", acceptors: [acceptor] }];

/** Each uses the example's own construction and moves, so only the way of searching differs. */
const ALGORITHMS: Record<string, PhaseConfig[] | undefined> = {
  Default: undefined,
  "Hill climbing": accepting({ type: "hillClimbing" }),
  "Late acceptance": accepting({ type: "lateAcceptance" }),
  "Step counting": accepting({ type: "stepCounting" }),
  "Great deluge": accepting({ type: "greatDeluge" }),
  "Entity tabu": accepting({ type: "entityTabu" }),
  "Iterated local search": [{ type: "iteratedLocalSearch" }],
  "Neighbourhood descent": [{ type: "variableNeighbourhoodDescent" }],
  Evolutionary: [{ type: "evolutionary" }],
  "Hyper-heuristic": [{ type: "hyperHeuristic" }],
};

/** A row for each example's medium dataset: each algorithm's soft penalty, or its hard one if it ended infeasible. */
export async function* algorithms(): AsyncGenerator<Record<string, string | number>> {
  for (const { id, datasets } of examples) {
    const row: Record<string, string | number> = { example: id };
    for (const [name, phases] of Object.entries(ALGORITHMS)) {
      const { size, seed } = datasets[1];
      const { score } = await inNode({
        example: id,
        problem: size,
        seed,
        config: { phases, stop: { seconds: SECONDS } },
      });
      const { feasible, levels } = Score.parse(score);
      row[name] = feasible ? 0 - levels[levels.length - 1] : `${-levels[0]} hard`;
    }
    yield row;
  }
}
