import { createInterface } from "node:readline";
import { type MoveConfig, type PhaseConfig, type SolverConfig, solve } from "../../src/engine/index.ts";
import { findExample } from "../../src/examples/registry.ts";
import { openProblem } from "../../src/files/open.ts";
import { penaltiesOf } from "./check.ts";
import type { Answer, Request } from "./protocol.ts";
import { UNTUNED } from "./untuned.ts";

const isUntuned = process.argv[2] === "untuned";

/** The twin of same-moves.xml and same-list-moves.xml. */
function sameMovesPhase(example: string): PhaseConfig {
  const moves: MoveConfig[] =
    example === "vehicle-routing"
      ? [{ type: "listChange" }, { type: "listSwap" }]
      : [{ type: "change" }, { type: "swap" }];
  return { type: "localSearch", moves: { type: "union", moves }, acceptors: [{ type: "lateAcceptance", size: 400 }] };
}

async function answer({ example: id, problem, seed, seconds, sameMoves }: Request): Promise<Answer> {
  const example = await findExample(id).load();
  const given = openProblem(example, [{ name: "problem.json", text: problem as string }]);
  const model = ((isUntuned && UNTUNED[id]) || example.model) as typeof example.model;
  const config: SolverConfig = { seed, stop: { seconds }, ...(sameMoves && { phases: [sameMovesPhase(id)] }) };
  let searchFrom: number | undefined;
  const started = performance.now();
  const result = await solve(model, given, config, {
    onEvent(event) {
      if (event.type === "phase" && event.phase.type !== "construction") searchFrom ??= event.seconds;
    },
  });
  return {
    seconds: (performance.now() - started) / 1000,
    ...(result.score.unassigned === 0 && { plan: example.writePlan(result.plan), ...penaltiesOf(result) }),
    moves: result.moves,
    searchSeconds: result.seconds - (searchFrom ?? result.seconds),
  };
}

for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(await answer(JSON.parse(line))));
}
