import type { Calculator, Ledger, Variable } from "../../engine/index.ts";
import type { Cloud } from "./problem.ts";

/** Keeps four numbers side by side for each computer: what is left of each resource, and its count of processes. */
export function createCalculator(
  ledger: Ledger,
  { computers, processes }: Cloud,
  { values: hosts }: Variable,
): Calculator {
  const [cpu, memory, network] = ["cpu", "memory", "network"].map((resource) =>
    ledger.account(`${resource}-capacity`, computers.length),
  );
  const cost = ledger.account("computer-cost");
  const costs = Float64Array.from(computers, (computer) => computer.cost);
  const needs = Float64Array.from(processes.flatMap((process) => [process.cpu, process.memory, process.network, 0]));
  const empty = Float64Array.from(
    computers.flatMap((computer) => [computer.cpu, computer.memory, computer.network, 0]),
  );
  const state = empty.slice();

  // Half of |x| - x is the overload. Unlike a comparison, it leaves the processor no branch to guess wrong.
  const overloadChange = (at: number, more: number): number =>
    (Math.abs(state[at] - more) - Math.abs(state[at]) + more) / 2;
  const costChange = (computer: number, more: number): number => {
    const count = state[4 * computer + 3];
    return count === 0 ? costs[computer] : count + more === 0 ? -costs[computer] : 0;
  };

  const lossOf = (computer: number, moreCpu: number, moreMemory: number, moreNetwork: number, more: number): number =>
    overloadChange(4 * computer, moreCpu) * cpu.price(computer) +
    overloadChange(4 * computer + 1, moreMemory) * memory.price(computer) +
    overloadChange(4 * computer + 2, moreNetwork) * network.price(computer) +
    costChange(computer, more) * cost.price();

  function post(computer: number, moreCpu: number, moreMemory: number, moreNetwork: number, more: number): void {
    cpu.post(overloadChange(4 * computer, moreCpu), computer);
    memory.post(overloadChange(4 * computer + 1, moreMemory), computer);
    network.post(overloadChange(4 * computer + 2, moreNetwork), computer);
    cost.post(costChange(computer, more));
  }

  function count(process: number, sign: number): void {
    const computer = hosts[process];
    if (computer < 0) return;
    const at = 4 * process;
    post(computer, sign * needs[at], sign * needs[at + 1], sign * needs[at + 2], sign);
    for (let resource = 0; resource < 3; resource++) state[4 * computer + resource] -= sign * needs[at + resource];
    state[4 * computer + 3] += sign;
  }

  return {
    reset() {
      state.set(empty);
      for (let process = 0; process < hosts.length; process++) count(process, 1);
    },
    before: (process) => count(process, -1),
    after: (process) => count(process, 1),
    // Most moves are between two computers, and fail on a sum that needs no memory.
    preview(move) {
      const { size, entities, values } = move;
      const giver = hosts[entities[0]];
      const taker = values[0];
      let cpuSent = 0;
      let memorySent = 0;
      let networkSent = 0;
      let sent = 0;
      for (let change = 0; change < size; change++) {
        const process = entities[change];
        const sign = values[change] === taker ? 1 : -1;
        if (hosts[process] !== (sign > 0 ? giver : taker) || (sign < 0 && values[change] !== giver)) return false;
        cpuSent += sign * needs[4 * process];
        memorySent += sign * needs[4 * process + 1];
        networkSent += sign * needs[4 * process + 2];
        sent += sign;
      }
      if (taker < 0) return false;
      const gained = giver < 0 ? 0 : lossOf(giver, -cpuSent, -memorySent, -networkSent, -sent);
      if (ledger.loss + gained + lossOf(taker, cpuSent, memorySent, networkSent, sent) > move.limit)
        return move.abandon();
      if (giver >= 0) post(giver, -cpuSent, -memorySent, -networkSent, -sent);
      post(taker, cpuSent, memorySent, networkSent, sent);
      return true;
    },
    inConflict(process) {
      const at = 4 * hosts[process];
      return at >= 0 && Math.min(state[at], state[at + 1], state[at + 2]) < 0;
    },
  };
}
