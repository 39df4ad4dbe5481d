import type { Calculator, Ledger, Variable } from "../../../engine/index.ts";
import type { Cloud } from "../problem.ts";

/** Adds the two rules about services to a calculator, which stays as it is for clouds without them. */
export function withServices(inner: Calculator, ledger: Ledger, cloud: Cloud, { values: hosts }: Variable): Calculator {
  const { computers, processes } = cloud;
  const services = numbered(processes.map(({ service }) => service));
  const buildings = numbered(computers.map(({ building }) => building));
  const members = new Map<number, number[]>();
  for (const [process, service] of services.entries()) {
    if (service >= 0 && !members.has(service)) members.set(service, []);
    members.get(service)?.push(process);
  }
  const peersOf = Array.from(services, (service) => members.get(service) ?? []);
  const sameComputer = ledger.account("service-computers", members.size);
  const sameBuilding = ledger.account("service-buildings");
  /** Where each process is counted. */
  const placed = new Int32Array(processes.length);

  function count(process: number, computer: number, sign: number): void {
    placed[process] = -1;
    if (computer < 0) return;
    const peers = peersOf[process];
    let onComputer = false;
    let inBuilding = false;
    for (let at = 0; at < peers.length && !onComputer; at++) {
      const other = placed[peers[at]];
      onComputer = other === computer;
      inBuilding ||= other >= 0 && buildings[other] === buildings[computer];
    }
    if (onComputer) sameComputer.post(sign, services[process]);
    if (inBuilding && buildings[computer] >= 0) sameBuilding.post(sign);
    if (sign > 0) placed[process] = computer;
  }

  return {
    reset() {
      inner.reset();
      placed.fill(-1);
      for (let process = 0; process < hosts.length; process++) count(process, hosts[process], 1);
    },
    before(process, entities) {
      inner.before?.(process, entities);
      count(process, hosts[process], -1);
    },
    after(process, entities) {
      inner.after?.(process, entities);
      count(process, hosts[process], 1);
    },
    settle: inner.settle?.bind(inner),
    // Posted first, so that the inner preview holds the whole loss against the limit.
    preview(move) {
      const { size, entities, values } = move;
      for (let change = 0; change < size; change++) {
        count(entities[change], hosts[entities[change]], -1);
        count(entities[change], values[change], 1);
      }
      for (let change = 0; change < size; change++) placed[entities[change]] = hosts[entities[change]];
      return inner.preview?.(move) ?? false;
    },
    inConflict: (process, entities) =>
      inner.inConflict?.(process, entities) ||
      (hosts[process] >= 0 && peersOf[process].some((peer) => peer !== process && hosts[peer] === hosts[process])),
  };
}

/** Equal names get the same number from 0, and a missing one gets -1. */
function numbered(names: readonly (string | undefined)[]): Int32Array {
  const numbers = new Map([...new Set(names)].filter((name) => name !== undefined).map((name, at) => [name, at]));
  return Int32Array.from(names, (name) => (name === undefined ? -1 : (numbers.get(name) as number)));
}
