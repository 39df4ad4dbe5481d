import { LIMITS } from "../../../formats/limits.ts";
import { readOneEach, Scanner } from "../../../formats/scanner.ts";
import { type Source, stemOf } from "../../../formats/source.ts";
import { narrowed } from "../build.ts";
import type { Cluster, Machine, Process, Resource, Service } from "../problem.ts";
import { looksLikeModel } from "./looks-like-model.ts";

/** Reads the model and the initial assignment of ROADEF/EURO 2012, in either order. */
export function readProblem(sources: readonly Source[]): Cluster {
  const [model, assignment] = [...sources].sort(
    (a, b) => Number(looksLikeModel(b)) - Number(looksLikeModel(a)) || b.text.length - a.text.length,
  );
  const words = new Scanner(model);
  const each = <Item>(count: number, read: (index: number) => Item): Item[] =>
    Array.from({ length: count }, (_, index) => read(index));
  const perResource = (what: string): number[] =>
    resources.map((_, at) => words.next(`${what} of resource ${at}`).integer());

  const resources = each(
    words.next("the number of resources").integer(1, LIMITS.resources),
    (index): Resource => ({
      name: `Resource ${index}`,
      transient: words.next(`the transient flag of resource ${index}`).integer(0, 1) === 1,
      loadWeight: words.next(`the load weight of resource ${index}`).integer(),
    }),
  );
  const machineCount = words.next("the number of machines").integer(1, LIMITS.matrixRows);
  const machines = each(
    machineCount,
    (index): Machine => ({
      index,
      name: `Machine ${index}`,
      neighborhood: words.next(`the neighborhood of machine ${index}`).integer(),
      location: words.next(`the location of machine ${index}`).integer(),
      capacities: perResource(`machine ${index}'s capacity`),
      safetyCapacities: perResource(`machine ${index}'s safety capacity`),
      moveCosts: narrowed(words.integers(machineCount, (to) => `the cost of a move from machine ${index} to ${to}`)),
    }),
  );
  const serviceCount = words.next("the number of services").count();
  const services = each(serviceCount, (index): Service => {
    const spread = words.next(`the minimum spread of service ${index}`).count();
    const needed = each(words.next(`the number of dependencies of service ${index}`).count(), () =>
      words.next(`a service that service ${index} depends on`).integer(0, serviceCount - 1),
    );
    return { index, name: `Service ${index}`, spread, dependsOn: [...new Set(needed)] };
  });
  const demands = each(words.next("the number of processes").count(), (index) => ({
    name: `Process ${index}`,
    service: words.next(`the service of process ${index}`).positionIn(services),
    needs: perResource(`process ${index}'s need`),
    moveCost: words.next(`the move cost of process ${index}`).integer(),
  }));
  const balances = each(words.next("the number of balance rules").count(), (index) => ({
    first: words.next(`the first resource of balance rule ${index}`).integer(0, resources.length - 1),
    second: words.next(`the second resource of balance rule ${index}`).integer(0, resources.length - 1),
    ratio: words.next(`the ratio of balance rule ${index}`).integer(),
    weight: words.next(`the weight of balance rule ${index}`).integer(),
  }));
  const moveWeights = {
    process: words.next("the process move weight").integer(),
    service: words.next("the service move weight").integer(),
    machine: words.next("the machine move weight").integer(),
  };
  words.end("the three move weights");

  const processes = readOneEach(
    assignment,
    demands,
    ({ name }) => `the initial machine of ${name}`,
    (word, { name, service, needs, moveCost }): Process => {
      const initial = word.positionIn(machines);
      return { name, service, needs, moveCost, initial, machine: initial };
    },
  );
  const name = stemOf(model).replace(/^model_(?=.)/, "");
  return { name, resources, machines, services, processes, balances, moveWeights };
}

export function readPlan(cluster: Cluster, source: Source): Cluster {
  const processes = readOneEach(
    source,
    cluster.processes,
    ({ name }) => `the machine of ${name}`,
    (word, process) => ({ ...process, machine: word.positionIn(cluster.machines) }),
  );
  return { ...cluster, processes };
}
