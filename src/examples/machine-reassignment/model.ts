import { defineModel } from "../../engine/index.ts";
import { boundByGrowing } from "../shared/bound.ts";
import { FittingMoves } from "./fast-paths/moves.ts";
import type { Cluster, Process } from "./problem.ts";
import { addRules } from "./rules.ts";
import { addShortfalls } from "./shortfalls.ts";

/** What a process's needs can cost in load. */
const sizeOf = ({ resources }: Cluster, { needs }: Process): number =>
  needs.reduce((sum, need, at) => sum + need * Math.max(1, resources[at].loadWeight), 0);

/** From this many needs on a machine, its processes times the resources, packing takes the full heat. */
const CROWDED = 120;

/** The start temperature, in mean sizes. Where few needs share a machine, heat only scatters a good initial plan. */
function heatOf({ processes, machines, resources }: Cluster): number {
  const crowding = (processes.length * resources.length) / Math.max(1, machines.length) / CROWDED;
  return Math.max(0.1, 0.7 * Math.min(1, crowding * crowding));
}

export const model = defineModel<Cluster>((model, cluster) => {
  const { machines } = cluster;
  const processes = model.entities(
    "processes",
    { machine: { values: machines, home: ({ initial }) => initial } },
    { difficulty: (process) => sizeOf(cluster, process) },
  );
  const { machine } = processes.variables;
  addRules(model, cluster, processes);
  addShortfalls(model, cluster);

  const sizes = Float64Array.from(cluster.processes, (process) => sizeOf(cluster, process));
  let moves: FittingMoves | undefined;
  for (const name of ["shift", "exchange", "oneForTwo", "goHome", "makeRoom"] as const) {
    model.move(name, (move) => {
      moves ??= new FittingMoves(move, machine, cluster, sizes);
      return moves[name];
    });
  }

  const meanSize = sizes.reduce((sum, size) => sum + size, 0) / Math.max(1, sizes.length);
  const startTemperature = Math.max(1, heatOf(cluster) * meanSize);
  // No gain may pay for a broken hard rule: once machines overflow, the search does not find its way back. A power
  // of two keeps the loss exact while an ejection passes through such a plan.
  const largest = sizes.reduce((most, size) => Math.max(most, size), 1);
  let hardPrice = 2 ** 20;
  while (hardPrice < 4 * largest + 20 * startTemperature) hardPrice *= 2;
  boundByGrowing(model, ["capacity", "conflict"], ["load", "process-move", "service-move", "machine-move"]);
  model.defaults({
    moves: {
      type: "union",
      moves: [
        { type: "custom", name: "shift", weight: 20 },
        { type: "custom", name: "exchange", weight: 55 },
        { type: "custom", name: "oneForTwo", weight: 15 },
        { type: "custom", name: "goHome", weight: 90 },
        { type: "custom", name: "makeRoom", weight: 20 },
        // Unfiltered, for a given plan that is infeasible, or a run without the capacity rule.
        { type: "change", weight: 1, inConflict: 0.5 },
      ],
    },
    annealing: { startTemperature, endTemperature: 1, linger: 1, hardPrice },
  });
});
