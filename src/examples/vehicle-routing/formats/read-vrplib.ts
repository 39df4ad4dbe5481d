import { type Distances, legLength, matrixOf, reordered } from "../../../formats/distances.ts";
import type { KeyedFile } from "../../../formats/keyed-file.ts";
import { checkCount, LIMITS } from "../../../formats/limits.ts";
import type { Scanner, Word } from "../../../formats/scanner.ts";
import { type Notify, type Source, stemOf } from "../../../formats/source.ts";
import {
  Nodes,
  PLACE_HEADERS,
  PLACE_SECTIONS,
  parseTsplib,
  readPlaces,
  withoutRemark,
} from "../../../formats/tsplib.ts";
import { ALWAYS_OPEN, buildDeliveries, ownNumbers, readAmount, readWindow } from "../build.ts";
import { scaleOf } from "../legs.ts";
import type { Deliveries } from "../problem.ts";

/** Headers of other kinds of vehicle routing. Solving without them would answer another question. */
const UNMODELLED: Record<string, string> = {
  DISTANCE: "a limit on a route's length",
  VEHICLES_MAX_DISTANCE: "a limit on a route's length",
  DURATION: "a limit on a route's duration",
  VEHICLES_MAX_DURATION: "a limit on a route's duration",
  VEHICLES_FIXED_COST: "a cost for using a vehicle",
  VEHICLES_UNIT_DISTANCE_COST: "a price per distance",
  VEHICLES_MAX_RELOADS: "reloading at the depot",
  ENERGY_CAPACITY: "a battery's range",
};

export function readVrplib(source: Source, notify?: Notify): Deliveries {
  const file = parseTsplib(source);
  refuseUnmodelled(file);
  const nodes = new Nodes(file);
  const places = readPlaces(file, nodes, notify);
  const capacity = file.header("CAPACITY").integer(1);
  const demands = nodes.read("DEMAND_SECTION", (line) => lastOn(line, "the demand"));
  const windows = file.optionalSection("TIME_WINDOW_SECTION") && nodes.read("TIME_WINDOW_SECTION", readTimes);
  const services =
    file.optionalSection("SERVICE_TIME_SECTION") &&
    nodes.read("SERVICE_TIME_SECTION", (line) => lastOn(line, "the service time"));
  const usualService = file.optionalHeader("SERVICE_TIME");
  const depot = readDepot(file.section("DEPOT_SECTION"), nodes);

  const order = [depot, ...demands.map((_, node) => node).filter((node) => node !== depot)];
  const listed = nodes.numbers;
  const numbers = ownNumbers(order.map((node) => listed[node]));
  const measured = windows ? drivingTimes(places.distances, file) : places.distances;
  const facts = { hasWindows: windows !== undefined, distances: depot > 0 ? reordered(measured, order) : measured };
  const name = file.optionalHeader("NAME")?.text() ?? "";
  const fleet = file.optionalHeader("VEHICLES")?.count(1) ?? fleetInName(name);
  return buildDeliveries(
    { name: name || stemOf(source), capacity, fleet, ...facts },
    order.map((node, stop) => {
      const service = services?.[node] ?? (stop > 0 ? usualService : undefined);
      return {
        // A name that only repeats the node's number could differ from the customer's number in a solution.
        name: places.names[node] === String(listed[node]) ? undefined : places.names[node],
        number: numbers[stop],
        demand: readAmount(demands[node], stop),
        ...(windows ? readWindow({ ...windows[node], service }, stop, scaleOf(facts)) : ALWAYS_OPEN),
      };
    }),
  );
}

function refuseUnmodelled(file: KeyedFile): void {
  for (const [key, feature] of Object.entries(UNMODELLED)) {
    const header = file.optionalHeader(key);
    if (header) throw header.error(`${key} sets ${feature}, which is not supported. Remove it to solve without.`);
  }
  withoutRemark(file, "TYPE")?.choice(["CVRP", "VRP", "ACVRP", "VRPTW", "CVRPTW", "ACVRPTW"]);
  file.allowSections(
    ...PLACE_SECTIONS,
    "DEMAND_SECTION",
    "TIME_WINDOW_SECTION",
    "SERVICE_TIME_SECTION",
    "DEPOT_SECTION",
  );
  file.allowHeaders(...PLACE_HEADERS, "CAPACITY", "VEHICLES", "SERVICE_TIME");
}

/** In the X set, the k of a name is the least number of vehicles, and no limit. */
function fleetInName(name: string): number | undefined {
  const count = /-k(\d{1,6})$/i.exec(name)?.[1];
  return count === undefined || /^X/i.test(name) ? undefined : Number(count);
}

const readTimes = (line: Scanner): { ready: Word; due: Word } => ({
  ready: line.next("the ready time"),
  due: lastOn(line, "the due time"),
});

/** With windows, coordinates always mean straight lines, so any other measure becomes a matrix. */
function drivingTimes(distances: Distances, file: KeyedFile): Distances {
  const { type, size, x, y } = distances;
  if (type === "EUC_2D" || type === "EXPLICIT") return distances;
  checkCount(size, LIMITS.matrixRows, `places with ${type} and time windows`, file.header("DIMENSION"));
  const drawn = type === "GEO" ? { x: y, y: x } : { x, y };
  return { type: "EXPLICIT", size, ...drawn, matrix: matrixOf(size, legLength(distances)) };
}

function lastOn(line: Scanner, what: string): Word {
  const word = line.next(what);
  line.end(what);
  return word;
}

/** The depot's position among the nodes. */
function readDepot(words: Scanner, nodes: Nodes): number {
  const depot = nodes.positionOf(words.next("the depot's number"));
  if (words.done) return depot;
  const mark = words.next("the end mark");
  if (mark.integer(-1) !== -1) throw mark.error(`Node ${mark.text()} is a second depot. Only one is supported.`);
  words.end("the -1 that ends the depots");
  return depot;
}
