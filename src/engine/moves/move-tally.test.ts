import { expect, test } from "vitest";
import { mockWorker } from "../../test-support/mock-worker.ts";
import { board, queens } from "../../test-support/toy-models.ts";
import { solveInWorkers } from "../../threads/index.ts";
import { solve } from "../index.ts";

const [change, swap] = [{ type: "change" }, { type: "swap" }];
const union = (order) => ({ type: "union", order, moves: [change, swap] });
const tabu = { acceptors: [{ type: "entityTabu", size: 3 }], forager: { acceptedCount: 20 } };

test.each([
  [{ type: "localSearch", moves: union() }, ["change", "swap"]],
  [{ type: "localSearch", moves: { ...union("shuffled"), cache: "phase" }, ...tabu }, ["change", "swap"]],
  [{ type: "localSearch", moves: { type: "cartesianProduct", moves: [change, swap] } }, ["change × swap"]],
  [{ type: "localSearch", moves: { ...change, entities: { order: "random" } } }, ["change"]],
  [{ type: "evolutionary", moves: change, population: 2, descentMoves: 5 }, ["change", "crossover"]],
])("counting the kinds of move changes nothing, and misses no move: %j", async (phase, names) => {
  const config = { phases: [phase], stop: { moves: 600 } };
  const plain = await solve(queens, board(40, 0), config);
  const { moveKinds, snapshot, moves, steps } = await solve(queens, board(40, 0), config, { countMoveKinds: true });
  const total = (count) => moveKinds.reduce((sum, kind) => sum + kind[count], 0);
  expect([snapshot, plain.moveKinds]).toEqual([plain.snapshot, undefined]);
  expect(moveKinds.map(({ name }) => name).sort()).toEqual(names);
  expect([total("tried"), total("taken")]).toEqual([moves, steps]);
});

test("a step is credited to the move that was taken, not to the last one tried", async () => {
  const steps = [];
  const config = { phases: [{ type: "localSearch", moves: union(), ...tabu }], stop: { steps: 60 }, log: "trace" };
  const onEvent = (event) => event.type === "step" && steps.push(event);
  const { moveKinds } = await solve(queens, board(30, 0), config, { countMoveKinds: true, onEvent });

  const recount = { change: { taken: 0, improving: 0, newBest: 0 }, swap: { taken: 0, improving: 0, newBest: 0 } };
  let last = await solve(queens, board(30, 0), { stop: { moves: 0 } });
  let best = last.score;
  for (const step of steps) {
    const [[before], [after]] = [last, step].map(({ snapshot }) => Object.values(snapshot.values));
    const counts = recount[after.filter((row, queen) => row !== before[queen]).length === 1 ? "change" : "swap"];
    counts.taken++;
    if (step.score.compare(last.score) > 0) counts.improving++;
    if (step.score.compare(best) > 0) [best, counts.newBest] = [step.score, counts.newBest + 1];
    last = step;
  }
  expect(Object.fromEntries(moveKinds.map((kind) => [kind.name, kind]))).toMatchObject(recount);
  expect(recount.swap.taken).toBeGreaterThan(0);
});

test.each([1, 2])("%i threads count on through a change of the problem", async (threads) => {
  const tried = (kinds) => kinds.reduce((sum, kind) => sum + kind.tried, 0);
  let wake = () => {};
  const onEvent = (event) => {
    if (event.type === "idle") wake();
  };
  const idle = () => new Promise((resolve) => (wake = resolve));
  // Three queens always attack each other, so no run ends early.
  const config = { phases: [{ type: "localSearch", moves: union() }], stop: { moves: 2000 }, threads };
  const options = { countMoveKinds: true, keepAlive: true, onEvent };
  const solver = solveInWorkers(queens, board(3, 0), config, { ...options, worker: () => mockWorker(queens) });
  await idle();
  await Promise.all([idle(), solver.change(() => board(2, 0))]);
  const { moveKinds, moves } = await solver.stop();
  expect(moves).toBeGreaterThan(2000);
  expect(tried(moveKinds)).toBe(moves);
  expect(new Set(moveKinds.map(({ name }) => name)).size).toBe(moveKinds.length);
});

test("progress tells of the counts of all threads while they run", async () => {
  const stop = new AbortController();
  const onEvent = ({ type, moveKinds }) => type === "progress" && moveKinds.length === 2 && stop.abort();
  const config = { phases: [{ type: "localSearch", moves: union() }], threads: 2 };
  const options = { countMoveKinds: true, signal: stop.signal, onEvent, worker: () => mockWorker(queens) };
  const { reason, moves, moveKinds } = await solveInWorkers(queens, board(3, 0), config, options).result;
  expect([reason, moveKinds[0].tried + moveKinds[1].tried]).toEqual(["aborted", moves]);
});
