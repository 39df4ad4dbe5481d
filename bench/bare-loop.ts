import { Random } from "../src/engine/index.ts";
import type { Cloud } from "../src/examples/cloud-balancing/problem.ts";

const MOVES = 20_000_000;
const OVERLOAD_PRICE = 200;
const TEMPERATURE = 30;

/**
 * A yardstick for the machine: change and swap moves on a cloud in one loop, with no engine, no best plan and no
 * clock. Rates from different machines compare as ratios to this one. Returns moves a second.
 */
export function bareLoop({ computers, processes }: Cloud): number {
  const free = Int32Array.from(computers.flatMap(({ cpu, memory, network }) => [cpu, memory, network, 0]));
  const needs = Int32Array.from(processes.flatMap(({ cpu, memory, network }) => [cpu, memory, network, -1]));
  const costs = Int32Array.from(computers, ({ cost }) => cost);
  const hosts = Int32Array.from(processes, (_, process) => process % computers.length);
  for (const [at, need] of needs.entries()) free[4 * hosts[at >> 2] + (at & 3)] -= need;
  const random = new Random(1);

  function tryMove(): void {
    const process = random.below(hosts.length);
    const other = random.below(2) === 0 ? -1 : random.below(hosts.length);
    const from = hosts[process];
    const to = other < 0 ? random.below(costs.length) : hosts[other];
    if (from === to) return;
    let loss = other < 0 ? (free[4 * to + 3] === 0 ? costs[to] : 0) - (free[4 * from + 3] === 1 ? costs[from] : 0) : 0;
    for (let part = 0; part < 3; part++) {
      const sent = needs[4 * process + part] - (other < 0 ? 0 : needs[4 * other + part]);
      const left = free[4 * from + part];
      const room = free[4 * to + part];
      loss +=
        OVERLOAD_PRICE *
        (Math.max(0, -left - sent) - Math.max(0, -left) + Math.max(0, sent - room) - Math.max(0, -room));
    }
    if (loss > 0 && loss > -TEMPERATURE * Math.log(random.next())) return;
    for (let part = 0; part < 4; part++) {
      const sent = needs[4 * process + part] - (other < 0 ? 0 : needs[4 * other + part]);
      free[4 * from + part] += sent;
      free[4 * to + part] -= sent;
    }
    hosts[process] = to;
    if (other >= 0) hosts[other] = from;
  }

  const started = performance.now();
  for (let move = 0; move < MOVES; move++) tryMove();
  return MOVES / ((performance.now() - started) / 1000);
}
