import type { Calculator, Ledger, Variable } from "../../../engine/index.ts";
import type { Cloud } from "../problem.ts";

/** Keeps four numbers side by side for each computer: what is left of each resource, and its count of processes. */
export function createCalculator(
  ledger: Ledger,
  { computers, processes }: Cloud,
  { values: hosts }: Variable,
): Calculator {
  const capacities = ["cpu", "memory", "network"].map((resource) =>
    ledger.account(`${resource}-capacity`, computers.length),
  );
  const cost = ledger.account("computer-cost");
  const costs = Float64Array.from(computers, (computer) => computer.cost);
  const needs = Float64Array.from(processes.flatMap((process) => [process.cpu, process.memory, process.network, 1]));
  const empty = Float64Array.from(
    computers.flatMap((computer) => [computer.cpu, computer.memory, computer.network, 0]),
  );
  const state = empty.slice();

  /** What the move in hand sends from one computer to another, laid out like the rest. */
  const sent = new Float64Array(4);

  // Half of |x| - x is the overload. Unlike a comparison, it leaves the processor no branch to guess wrong.
  const overloadChange = (left: number, more: number): number => (Math.abs(left - more) - Math.abs(left) + more) / 2;
  const costChange = (computer: number, more: number): number => {
    const count = state[4 * computer + 3];
    return count === 0 ? costs[computer] : count + more === 0 ? -costs[computer] : 0;
  };

  function post(computer: number, amounts: Float64Array, at: number, sign: number): void {
    for (let resource = 0; resource < 3; resource++) {
      capacities[resource].post(
        overloadChange(state[4 * computer + resource], sign * amounts[at + resource]),
        computer,
      );
    }
    cost.post(costChange(computer, sign * amounts[at + 3]));
  }

  function count(process: number, sign: number): void {
    const computer = hosts[process];
    if (computer < 0) return;
    post(computer, needs, 4 * process, sign);
    for (let resource = 0; resource < 3; resource++)
      state[4 * computer + resource] -= sign * needs[4 * process + resource];
    state[4 * computer + 3] += sign;
  }

  return {
    reset() {
      state.set(empty);
      for (let process = 0; process < hosts.length; process++) count(process, 1);
    },
    before: (process) => count(process, -1),
    after: (process) => count(process, 1),
    // Most moves are between two computers, and fail before anything is posted.
    preview(move) {
      const { size, entities, values } = move;
      const giver = hosts[entities[0]];
      const taker = values[0];
      if (taker < 0) return false;
      sent[0] = sent[1] = sent[2] = sent[3] = 0;
      for (let change = 0; change < size; change++) {
        const at = 4 * entities[change];
        const sign = values[change] === taker ? 1 : -1;
        if (hosts[at >> 2] !== (sign > 0 ? giver : taker) || (sign < 0 && values[change] !== giver)) return false;
        sent[0] += sign * needs[at];
        sent[1] += sign * needs[at + 1];
        sent[2] += sign * needs[at + 2];
        sent[3] += sign;
      }
      let loss =
        ledger.loss + (costChange(taker, sent[3]) + (giver < 0 ? 0 : costChange(giver, -sent[3]))) * cost.price();
      for (let resource = 0; resource < 3; resource++) {
        const capacity = capacities[resource];
        loss += overloadChange(state[4 * taker + resource], sent[resource]) * capacity.price(taker);
        if (giver >= 0) loss += overloadChange(state[4 * giver + resource], -sent[resource]) * capacity.price(giver);
      }
      if (loss > move.limit) return move.abandon();
      if (giver >= 0) post(giver, sent, 0, -1);
      post(taker, sent, 0, 1);
      return true;
    },
    inConflict(process) {
      const at = 4 * hosts[process];
      return at >= 0 && Math.min(state[at], state[at + 1], state[at + 2]) < 0;
    },
  };
}
