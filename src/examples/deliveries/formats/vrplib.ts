import type { KeyedFile } from "../../../formats/keyed-file.ts";
import { LIMITS } from "../../../formats/limits.ts";
import type { Scanner, Word } from "../../../formats/scanner.ts";
import type { Source } from "../../../formats/source.ts";
import { Nodes, parseTsplib } from "../../../formats/tsplib.ts";
import { type Input, LATEST } from "../tables.ts";

/** Benchmarks count a unit of distance as a minute. */
export const ON_A_PLANE = { speed: 60, detour: 1, usualService: 0, rounding: "thousandths", serveAll: true } as const;

const OF_NODES = ["DEMAND", "SERVICE_TIME", "PRIZE"];
const OF_VEHICLES = [
  "CAPACITY",
  "VEHICLES_FIXED_COST",
  "VEHICLES_UNIT_DISTANCE_COST",
  "VEHICLES_MAX_DURATION",
  "VEHICLES_MAX_DISTANCE",
  "VEHICLES_DEPOT",
];
const OTHERS = ["NODE_COORD", "TIME_WINDOW", "DEPOT", "VEHICLES_ALLOWED_CLIENTS"];

function last(line: Scanner, what: string): Word {
  const word = line.next(what);
  line.end(what);
  return word;
}

/** What `read` makes of each vehicle's line in a section. */
function byVehicle<Read>(file: KeyedFile, key: string, count: number, read: (line: Scanner) => Read): Read[] {
  const found = new Array<Read>(count);
  file.records(`${key}_SECTION`, "VEHICLES", "vehicles", (words) => {
    const line = words.line("a vehicle");
    const number = line.next("the vehicle's number");
    const at = number.integer(1, count) - 1;
    if (at in found) throw number.error(`Vehicle ${at + 1} has a second line. Keep one.`);
    found[at] = read(line);
  });
  return found;
}

/** PyVRP's dialect of VRPLIB: mixed fleets, several depots, vehicles that may go only to some stops, and prizes. */
export function readVrplib(source: Source): Input {
  const file = parseTsplib(source);
  file.allowSections(...[...OF_NODES, ...OF_VEHICLES, ...OTHERS].map((key) => `${key}_SECTION`));
  file.allowHeaders(
    "NAME",
    "TYPE",
    "COMMENT",
    "DIMENSION",
    "VEHICLES",
    "EDGE_WEIGHT_TYPE",
    "SERVICE_TIME",
    ...OF_VEHICLES,
  );
  file.header("EDGE_WEIGHT_TYPE").choice(["EUC_2D", "EXACT_2D"]);
  const has = (key: string): boolean => file.optionalSection(`${key}_SECTION`) !== undefined;
  const words = (key: string): string => `the ${key.toLowerCase().replace("vehicles_", "").replaceAll("_", " ")}`;
  const nodes = new Nodes(file);
  const points = nodes.read("NODE_COORD_SECTION", (line) => ({
    x: line.next("the x coordinate").number(-1e7, 1e7),
    y: last(line, "the y coordinate").number(-1e7, 1e7),
  }));
  const [demands, services, prizes] = OF_NODES.map((key) =>
    has(key) ? nodes.read(`${key}_SECTION`, (line) => last(line, words(key)).number(0, 1e9)) : undefined,
  );
  const windows = has("TIME_WINDOW")
    ? nodes.read("TIME_WINDOW_SECTION", (line) => {
        const from = line.next("the ready time").number(0, LATEST);
        return { from, to: Math.min(LATEST, last(line, "the due time").number(from)) };
      })
    : undefined;
  const marked = file.optionalSection("DEPOT_SECTION")?.rest("a depot's number", points.length + 1);
  const depots = new Set(marked?.filter((word) => word.integer(-1) >= 0).map((word) => nodes.positionOf(word)) ?? [0]);
  const count = file.header("VEHICLES").integer(1, LIMITS.vehicles);
  const [capacities, fixed, rates, durations, ranges, homes] = OF_VEHICLES.map((key): (Word | undefined)[] =>
    has(key)
      ? byVehicle(file, key, count, (line) => last(line, words(key)))
      : new Array(count).fill(file.optionalHeader(key)),
  );
  const allowed = has("VEHICLES_ALLOWED_CLIENTS")
    ? byVehicle(file, "VEHICLES_ALLOWED_CLIENTS", count, (line) => {
        return new Set(line.rest("a node's number", points.length + 1).map((word) => nodes.positionOf(word)));
      })
    : undefined;
  const names = Array.from({ length: count }, (_, at) => `Vehicle ${at + 1}`);
  const depotName = (node: number): string => (depots.size > 1 ? `Depot ${node}` : "Depot");
  const homeOf = (word: Word): string => {
    if (depots.has(nodes.positionOf(word))) return depotName(nodes.positionOf(word));
    throw word.error(`Node ${word.text()} is no depot. List it in DEPOT_SECTION.`);
  };
  const amount = (word?: Word): number | undefined => word?.number(0, 1e9);
  const usualService = amount(file.optionalHeader("SERVICE_TIME")) ?? 0;
  return {
    ...(file.optionalHeader("NAME") && { name: file.header("NAME").text() }),
    ...ON_A_PLANE,
    ...(prizes && { rounding: "tenths", serveAll: false }),
    depots: [...depots].map((node) => ({ name: depotName(node), ...points[node], ...windows?.[node] })),
    orders: points.flatMap((point, node) => {
      if (depots.has(node)) return [];
      const vehicles = allowed && names.filter((_, at) => allowed[at].has(node));
      if (vehicles?.length === 0)
        throw file
          .section("VEHICLES_ALLOWED_CLIENTS_SECTION")
          .error(`No vehicle is allowed at node ${nodes.numbers[node]}.`);
      return {
        name: `Stop ${node}`,
        number: node,
        ...point,
        ...windows?.[node],
        weight: demands?.[node],
        service: services?.[node] ?? usualService,
        price: prizes?.[node],
        vehicles: vehicles?.length === count ? [] : vehicles,
      };
    }),
    vehicles: names.map((name, at) => ({
      name,
      weight: amount(capacities[at]),
      fixedCost: amount(fixed[at]),
      perKilometre: amount(rates[at]),
      mostMinutes: amount(durations[at]),
      mostKilometres: amount(ranges[at]),
      depot: homes[at] && homeOf(homes[at]),
    })),
  };
}
