import type { Outcome, Results } from "../benchmark/results.ts";

/** A cost, a score, "failed" or "waiting". */
type Ending = number | string;

const machine = { name: "test", runtime: "none", plansmith: "0", parallel: 1 };

function outcomeOf(ending: Ending, seed: number): Outcome | undefined {
  if (ending === "waiting") return undefined;
  if (ending === "failed") return { error: "It broke." };
  const score = typeof ending === "number" ? `0hard/${0 - ending}soft` : ending;
  const progress = { seconds: 1, moves: 10, steps: 5, size: 3 };
  return {
    score,
    seed,
    reason: "moves",
    ...progress,
    best: [[0.5, score]],
    samples: [[1, 10, null]],
    moveKinds: [],
    machine,
  };
}

/** Made-up results from a table: by solver, then by dataset (d1, d2 and so on), then by seed. */
export function resultsFrom(table: Record<string, Ending[][]>): Results {
  const runs = Object.entries(table).flatMap(([solver, datasets]) =>
    datasets.flatMap((endings, at) =>
      endings.map((ending, round) => {
        const seed = round + 1;
        return { solver, dataset: `d${at + 1}`, round, config: { seed }, outcome: outcomeOf(ending, seed) };
      }),
    ),
  );
  const names = [...new Set(runs.map(({ dataset }) => dataset))];
  const datasets = names.map((name) => ({ name, model: "toy", options: [], counts: {} }));
  return { name: "Toy", solvers: Object.keys(table), datasets, runs, warmUpSeconds: 0, notices: [] };
}

/**
 * A model's module with a reader of its own. A file is a line of prices, and every item wants the cheapest bin. In a
 * run's thread, a file that ends in "!" crashes it, and one that ends in "?" blocks it while a file "hold" exists.
 */
export const BINS_MODULE = `import { existsSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
import { defineModel, same, soft } from "${new URL("../../dist/engine/index.js", import.meta.url)}";

export default defineModel((model, { bins }) => {
  const items = model.entities("items", { bin: { values: bins } });
  model.rule("price", model.each(items).penalize(soft(), ({ bin, size }) => bin.price * size));
  model.rule("crowd", model.each(items).uniquePairs(same("bin")).penalize(soft(7)));
});

export function read(text) {
  if (!isMainThread && text.endsWith("!")) process.exit(3);
  while (!isMainThread && text.endsWith("?") && existsSync("hold")) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  }
  const bins = text.match(/\\d+/g).map((price) => ({ price: Number(price) }));
  return { bins, items: Array.from({ length: 30 }, (_, at) => ({ size: 1 + (at % 7) })) };
}

export const write = ({ bins, items }) => items.map(({ bin }) => bins.indexOf(bin)).join(" ");
`;
