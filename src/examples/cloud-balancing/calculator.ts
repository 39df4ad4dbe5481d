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
  // What a previewed move adds to each computer that it touches.
  const added = new Float64Array(state.length);
  const isTouched = new Uint8Array(computers.length);
  const touched = new Int32Array(computers.length);
  let touchedCount = 0;

  function note(computer: number, process: number, sign: number): void {
    if (computer < 0) return;
    if (isTouched[computer] === 0) {
      isTouched[computer] = 1;
      touched[touchedCount++] = computer;
    }
    const at = 4 * computer;
    added[at] += sign * needs[4 * process];
    added[at + 1] += sign * needs[4 * process + 1];
    added[at + 2] += sign * needs[4 * process + 2];
    added[at + 3] += sign;
  }

  // Half of |x| - x is the overload. Unlike a comparison, it leaves the processor no branch to guess wrong.
  const overloadChange = (at: number): number =>
    (Math.abs(state[at] - added[at]) - Math.abs(state[at]) + added[at]) / 2;
  const costChange = (computer: number): number => {
    const count = state[4 * computer + 3];
    return count === 0 || count + added[4 * computer + 3] === 0
      ? Math.sign(added[4 * computer + 3]) * costs[computer]
      : 0;
  };

  function lossOfNoted(): number {
    let loss = ledger.loss;
    for (let place = 0; place < touchedCount; place++) {
      const computer = touched[place];
      loss += overloadChange(4 * computer) * cpu.price(computer);
      loss += overloadChange(4 * computer + 1) * memory.price(computer);
      loss += overloadChange(4 * computer + 2) * network.price(computer);
      loss += costChange(computer) * cost.price();
    }
    return loss;
  }

  function postNoted(): void {
    for (let place = 0; place < touchedCount; place++) {
      const computer = touched[place];
      cpu.post(overloadChange(4 * computer), computer);
      memory.post(overloadChange(4 * computer + 1), computer);
      network.post(overloadChange(4 * computer + 2), computer);
      cost.post(costChange(computer));
    }
  }

  function clearNoted(kept: boolean): void {
    for (; touchedCount > 0; touchedCount--) {
      const computer = touched[touchedCount - 1];
      const at = 4 * computer;
      if (kept) {
        state[at] -= added[at];
        state[at + 1] -= added[at + 1];
        state[at + 2] -= added[at + 2];
        state[at + 3] += added[at + 3];
      }
      added[at] = added[at + 1] = added[at + 2] = added[at + 3] = 0;
      isTouched[computer] = 0;
    }
  }

  return {
    reset() {
      state.set(empty);
      for (let process = 0; process < hosts.length; process++) note(hosts[process], process, 1);
    },
    before: (process) => note(hosts[process], process, -1),
    after: (process) => note(hosts[process], process, 1),
    settle() {
      postNoted();
      clearNoted(true);
    },
    preview(move) {
      const { size, entities, values } = move;
      for (let change = 0; change < size; change++) {
        note(hosts[entities[change]], entities[change], -1);
        note(values[change], entities[change], 1);
      }
      const hopeless = lossOfNoted() > move.limit;
      if (!hopeless) postNoted();
      clearNoted(false);
      return hopeless ? move.abandon() : true;
    },
    inConflict(process) {
      const at = 4 * hosts[process];
      return at >= 0 && Math.min(state[at], state[at + 1], state[at + 2]) < 0;
    },
  };
}
