import type { Calculator, Ledger, Variable } from "../../engine/index.ts";
import { away, Loads, MOST_PREVIEWED } from "./loads.ts";
import type { Cluster } from "./problem.ts";
import { Services } from "./services.ts";

export function createCalculator(ledger: Ledger, cluster: Cluster, { values: machines }: Variable): Calculator {
  const loads = new Loads(ledger, cluster);
  const services = new Services(ledger, cluster);
  const processMoves = ledger.account("process-move");
  const machineMoves = ledger.account("machine-move");
  const initial = Int32Array.from(cluster.processes, (process) => process.initial.index);
  const processCosts = Float64Array.from(cluster.processes, ({ moveCost }) => moveCost);
  const machineCosts = cluster.machines.map(({ moveCosts }) => moveCosts);

  function postMove(process: number, from: number, to: number): void {
    const home = initial[process];
    const costs = machineCosts[home];
    processMoves.post((away(to, home) - away(from, home)) * processCosts[process]);
    machineMoves.post((to < 0 ? 0 : costs[to]) - (from < 0 ? 0 : costs[from]));
  }

  function after(process: number): void {
    const from = services.machines[process];
    const to = machines[process];
    loads.shift(process, from, to);
    services.shift(process, to);
    postMove(process, from, to);
  }

  function settle(): void {
    loads.settle();
    services.settle();
  }

  return {
    reset() {
      loads.clear();
      services.clear();
      for (let process = 0; process < machines.length; process++) after(process);
      settle();
    },
    after,
    settle,
    // Resources come first: they refuse nearly every move, and need no look at the process's service.
    preview(move) {
      const { size, entities, values, limit } = move;
      if (size > MOST_PREVIEWED) return false;
      const ofServices = services.refundable(size);
      const placing = size === 1 && machines[entities[0]] < 0;
      if (placing && loads.hopeless(entities[0], values[0], limit + ofServices)) return move.abandon();
      loads.preview(move, machines);
      for (let at = 0; at < size; at++) postMove(entities[at], machines[entities[at]], values[at]);
      if (ledger.loss - ofServices > limit) return move.abandon();
      for (let at = 0; at < size; at++) services.shift(entities[at], values[at]);
      services.post();
      for (let at = 0; at < size; at++) services.shift(entities[at], machines[entities[at]]);
      return true;
    },
  };
}
