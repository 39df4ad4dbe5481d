import type { Draw, Move, Variable } from "../../engine/index.ts";
import type { Cluster, Process } from "./problem.ts";

/** Processes this close in the order of size count as alike. */
const ALIKE = 50;

/** What a process's needs can cost in load. */
export const sizeOf = ({ resources }: Cluster, { needs }: Process): number =>
  needs.reduce((sum, need, at) => sum + need * Math.max(1, resources[at].loadWeight), 0);

export const largestFirst = (sizes: Float64Array): Int32Array =>
  Int32Array.from(sizes.keys()).sort((a, b) => sizes[b] - sizes[a] || a - b);

/** A place in the order of size. Half the draws favour the large processes, which decide the load. */
function drawRank({ random }: Move, count: number): number {
  const share = random.next();
  return (count * (random.bits() & 1 ? share : share * share * share)) | 0;
}

function trade(move: Move, machine: Variable, a: number, b: number): boolean {
  move.set(machine, a, machine.values[b]);
  move.set(machine, b, machine.values[a]);
  return true;
}

export const shift =
  (move: Move, machine: Variable, order: Int32Array): Draw =>
  () => {
    move.set(machine, order[drawRank(move, order.length)], move.random.below(machine.size));
    return true;
  };

/** Two processes trade machines. More often than not they are alike in size, so that both are likely to fit. */
export const exchange =
  (move: Move, machine: Variable, order: Int32Array): Draw =>
  () => {
    const { random } = move;
    const rank = drawRank(move, order.length);
    const other = random.below(9) < 5 ? rank - ALIKE + random.below(2 * ALIKE + 1) : drawRank(move, order.length);
    return other >= 0 && other < order.length && trade(move, machine, order[rank], order[other]);
  };

/** A process trades machines with two others. */
export function oneForTwo(move: Move, machine: Variable, order: Int32Array): Draw {
  const { random } = move;
  const holders = move.holders(machine);
  return () => {
    const process = order[drawRank(move, order.length)];
    const to = random.below(machine.size);
    const count = holders.count(to);
    if (count < 2) return false;
    const first = random.below(count);
    const second = (first + 1 + random.below(count - 1)) % count;
    trade(move, machine, process, holders.at(to, first));
    move.set(machine, holders.at(to, second), machine.values[process]);
    return true;
  };
}

/** A process goes back to its initial machine, half the time in exchange for one that is there. */
export function goHome(move: Move, machine: Variable, { processes }: Cluster): Draw {
  const { random } = move;
  const holders = move.holders(machine);
  const initial = Int32Array.from(processes, (process) => process.initial.index);
  return () => {
    const process = random.below(initial.length);
    const home = initial[process];
    if (machine.values[process] === home) return false;
    const place = random.below(2 * holders.count(home));
    if (place < holders.count(home)) return trade(move, machine, process, holders.at(home, place));
    move.set(machine, process, home);
    return true;
  };
}
