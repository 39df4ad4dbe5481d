import { LIMITS } from "../../formats/limits.ts";
import { namesOf } from "../../formats/names.ts";
import { scaled } from "../../formats/scale.ts";
import type { Cell } from "../../formats/sheets/cell.ts";
import { derived, number, numberList, optional, required, text } from "../../formats/sheets/table.ts";
import { ALLOW_UNASSIGNED, distinct, type Layout, Positions, PROBLEM_NAME, type Row } from "../../planner/layout.ts";
import {
  DISTANCE,
  DISTANCES_TO,
  inOrder,
  nestPlaces,
  PLACE_COLUMNS,
  placeRows,
  type SavedDistances,
  type SavedPlace,
  SCALE,
  STOP_NUMBER,
  unusedForPlaces,
} from "../shared/place-columns.ts";
import { total } from "../shared/sums.ts";
import { itineraryOf } from "./itinerary.ts";
import { legsOf, scaleOf } from "./legs.ts";
import { loadOf } from "./loads.ts";
import type { Deliveries } from "./problem.ts";

interface Saved extends SavedDistances {
  readonly depot: SavedPlace & { readonly due?: number };
  readonly customers: readonly SavedPlace[];
  readonly broken?: readonly number[];
}

// Other titles that these columns usually go by.
const CAPACITY = ["Vehicle", "Truck", "Van", "Max"].map((owner) => `${owner} capacity`).concat("Max load");
const FLEET = ["Fleet", "Fleet size", ...["Vehicles", "Trucks", "Vans"].flatMap(countTitles)];
const DEMAND = ["Demands", "Customer demand", "Quantity", "Qty", "Order quantity", "Order size", "Load", "Weight"];
const READY = [
  "Ready",
  ...windowTitles("Earliest", "Early", "Start", "Open", "From"),
  "Opens",
  "Opening time",
  "Min start time",
];
const DUE = [
  "Due",
  "Due date",
  ...windowTitles("Latest", "Late", "End", "Close", "Until"),
  "Closes",
  "Closing time",
  "Max end time",
  "Deadline",
];
const SERVICE = ["Service", "Service duration", "Service minutes", "Stop time", "Unloading time"];

function countTitles(things: string): string[] {
  const thing = things.slice(0, -1);
  const prefixes = ["Number of", "Num of", "No of", "Num", "Nb", "N", "Max", "Available"];
  return [things, `${thing} count`, ...prefixes.map((prefix) => `${prefix} ${things}`)];
}

function windowTitles(extreme: string, side: string, ...ends: string[]): string[] {
  const windows = [side, ...ends].flatMap((end) => [`TW ${end}`, `Window ${end}`, `Time window ${end}`]);
  return [
    extreme,
    `${extreme} time`,
    `${extreme} arrival`,
    ...windows,
    ...ends.slice(0, 2).map((end) => `${end} time`),
    ends[1],
  ];
}

const WINDOWS =
  "For time windows, give every row a ready time and a due time. They need X and Y, or a distance to each place.";

const takesTimes = (distance: unknown): boolean => distance === "EUC_2D" || distance === "EXPLICIT";

export const layout: Layout<Deliveries, Saved> = {
  settings: [
    PROBLEM_NAME,
    number("capacity", "Capacity", { also: CAPACITY, help: "What each vehicle can carry." }),
    number("fleet", "Vehicles", { also: FLEET, help: "How many may drive. Leave it empty for no limit." }),
    numberList("broken", "Broken vehicles", { help: "Their numbers, between commas." }),
    ALLOW_UNASSIGNED,
    DISTANCE,
    SCALE,
  ],
  tables: [
    {
      key: "places",
      name: "Places",
      help: "The first row is the depot, and the others are customers.",
      required,
      namedBy: ["name"],
      columns: [
        ...PLACE_COLUMNS,
        number("demand", "Demand", { also: DEMAND }),
        number("ready", "Ready time", { optional, also: READY, help: WINDOWS }),
        number("due", "Due time", { optional, also: DUE, help: WINDOWS }),
        number("service", "Service time", { optional, also: SERVICE }),
      ],
      spreads: [DISTANCES_TO],
    },
  ],
  sources: { customers: "places", depot: "places", matrix: "places" },
  flatten: (saved) => ({ places: placeRows(saved, [saved.depot, ...saved.customers]) }),
  unused: (saved) => [
    ...unusedForPlaces(saved, [saved.depot, ...saved.customers]),
    ...(takesTimes(saved.distance) ? [] : ["ready", "due", "service"]),
    ...(saved.depot.due === undefined ? ["arrival"] : []),
  ],
  nest(settings, tables, notify) {
    const { places, ...distances } = nestPlaces(settings, tables.places, notify);
    const { demand } = places[0];
    if (demand.optional && demand.data !== 0) throw demand.mismatch("0 or empty in the first row, which is the depot");
    if (places.length === 1) notify("The first row is the depot, and there is no customer below it.");
    const timed = places.flatMap(({ ready, due, service }) => [ready, due, service]).find((cell) => cell.optional);
    if (timed && !takesTimes(distances.distance.data)) {
      throw timed.error(
        "Times need places with X and Y, a unit apart for each unit of time, or a table of driving times. " +
          "Remove this column, or for clock times, open the file in Deliveries.",
      );
    }
    const capacity = settings.capacity.optional ? settings.capacity : enoughFor(places, settings.capacity, notify);
    return { ...settings, ...distances, capacity, depot: places[0], customers: places.slice(1) };
  },

  plan: [
    number("vehicle", "Vehicle"),
    STOP_NUMBER,
    text("customer", "Customer", { also: ["Name"], refersTo: "places" }),
    number("amount", "Delivers", { derived }),
    number("leg", "Distance to here", { derived }),
    number("back", "Distance back", { derived }),
    number("arrival", "Arrival", { derived }),
  ],
  planRows(plan) {
    const names = distinct(namesOf([plan.depot, ...plan.customers]));
    const leg = legsOf(plan);
    const unit = scaleOf(plan);
    const driven = plan.vehicles.flatMap(({ route = [] }, vehicle) => {
      const { visits } = itineraryOf(plan.depot, route, leg);
      return route.map(({ index, demand }, at) => ({
        vehicle: vehicle + 1,
        stop: at + 1,
        customer: names[index],
        amount: loadOf(plan, demand),
        leg: leg(route[at - 1]?.index ?? 0, index) / unit,
        back: at === route.length - 1 ? leg(index, 0) / unit : undefined,
        arrival: visits[at].arrival / unit,
      }));
    });
    const served = new Set(plan.vehicles.flatMap(({ route = [] }) => route));
    const waiting = plan.customers.filter((customer) => !served.has(customer));
    return [
      ...driven,
      ...waiting.map(({ index, demand }) => ({ customer: names[index], amount: loadOf(plan, demand) })),
    ];
  },
  withPlan(saved, each) {
    const places = new Positions("customer", namesOf([saved.depot, ...saved.customers]));
    const routes: { stop: number; item: number }[][] = [];
    each(({ vehicle, stop, customer }) => {
      const item = places.take(customer);
      if (item === 0) throw customer.error("This is the depot, where every route starts and ends. Leave its row out.");
      if (!vehicle.optional && !stop.optional) return;
      const at = vehicle.integer(1, LIMITS.vehicles) - 1;
      if (saved.broken?.includes(at + 1)) throw vehicle.error(`Vehicle ${at + 1} is broken. Choose another.`);
      const visit = { stop: stop.number(), item };
      routes[at] ??= [];
      routes[at].push(visit);
    });
    return { ...saved, routes: Array.from(routes, (route = []) => inOrder(route)) };
  },
};

/** Without a capacity, a vehicle can carry everything. */
function enoughFor(places: readonly Row[], empty: Cell, notify: (notice: string) => void): Cell {
  notify('No capacity is given, so one vehicle can carry everything. Set "Capacity", or add it as a column.');
  const thousandths = total(places, ({ demand }) => Math.ceil(scaled(demand.optional?.number(0) ?? 0, 1000)));
  return thousandths > 1000 * LIMITS.quantity ? empty : empty.standingFor(thousandths / 1000 || 1);
}
