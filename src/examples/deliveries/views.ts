import { clock, map, type Presentation, timeline, type View } from "../../planner/index.ts";
import { duration, figure, plural, windowsInWords } from "./labels.ts";
import { capacitiesOf, collectedAt, deliveredTo, kindsOf } from "./loads.ts";
import { endOf, shiftOf, startOf, windowsOf } from "./routes.ts";
import { type Day, type Depot, LATEST, type Order, type Vehicle } from "./tables.ts";
import { NO_ROAD, travelOf } from "./travel.ts";
import { type Trip, tripsIn } from "./trips.ts";

/** Driving, waiting and breaks, between a trip's stops. */
function partsOf({ calls, breaks, arrival }: Trip) {
  const lastEnd = calls.at(-1)?.end ?? arrival;
  const parts = [
    ...calls.flatMap((call) => [
      { from: call.left, to: call.arrival, name: "Driving", look: "line" as const },
      { from: call.arrival, to: call.start, name: "Waiting", look: "dotted" as const },
    ]),
    { from: lastEnd, to: arrival, name: "Driving", look: "line" as const },
    ...breaks.map(([from, to]) => ({ from, to, name: "Break" })),
  ];
  return parts.filter(({ from, to }) => to > from && to < LATEST);
}

function views<Problem extends Day>(plan: Problem): View<Problem>[] {
  const [kinds, travel] = [kindsOf(plan), travelOf(plan)];
  const trips = new Map(tripsIn(plan).map((trip) => [trip.vehicle, trip]));
  const calls = new Map(
    [...trips.values()].flatMap((trip) => trip.calls.map((call, at) => [call.order, { ...call, turn: at + 1 }])),
  );
  const spots = new Map([...plan.depots, ...plan.orders].map((site) => [site, travel.spotOf(site)]));
  const amounts = (verb: string, given: readonly (number | undefined)[]): string[] =>
    kinds.flatMap(({ name, at }) => (given[at] ? `${verb} ${figure(given[at])} ${name.toLowerCase()}` : []));
  const lateness = (order: Order): string | false => {
    const late = calls.get(order)?.late ?? 0;
    return late > 0 && `${duration(late)} late`;
  };
  const details = (order: Order): (string | false | undefined)[] => [
    order.address,
    windowsInWords(order) && `Window ${windowsInWords(order)}`,
    ...amounts("Deliver", deliveredTo(order)),
    ...amounts("Collect", collectedAt(order)),
    order.pickup && `Picked up at ${order.pickup.name}`,
    order.skills.length > 0 && `Needs ${order.skills.join(", ")}`,
  ];
  const note = (vehicle: Vehicle): string => {
    const trip = trips.get(vehicle);
    const work =
      trip &&
      `${plural(trip.calls.length, "stop")}, ${Number.isFinite(trip.kilometres) ? `${figure(Math.round(trip.kilometres))} km` : "no road"}`;
    return [vehicle.driver, vehicle.broken ? "broken down" : (work ?? (trips.size > 0 && "Not in use"))]
      .filter(Boolean)
      .join(" · ");
  };
  // A stop behind a leg without a road has no time that an axis could show.
  const timeOf = (order: Order, edge: "start" | "end"): number | undefined => {
    const time = calls.get(order)?.[edge];
    return time === undefined || time < LATEST ? time : 0;
  };
  const [first] = kinds;
  return [
    map<Day, "vehicles", "orders", Depot>({
      of: "vehicles",
      stops: "orders",
      start: (vehicle) => startOf(plan, vehicle),
      end: (vehicle) => endOf(plan, vehicle),
      distance(from, to) {
        const length = travel.time(spots.get(from) ?? travel.spotOf(from), spots.get(to) ?? travel.spotOf(to));
        return length < NO_ROAD ? length : Number.POSITIVE_INFINITY;
      },
      tip: (order) => [
        calls.has(order) && `At ${clock(calls.get(order)?.start ?? 0)}`,
        lateness(order),
        ...details(order),
      ],
      depotTip: ({ address }) => [address],
      routeTip(vehicle) {
        const trip = trips.get(vehicle);
        return [note(vehicle), trip && `${clock(trip.departure)} to ${clock(trip.arrival)}`];
      },
      late: (order) => Boolean(lateness(order)),
      capacity: (vehicle) => first && capacitiesOf(vehicle)[first.at],
      load: (vehicle) => first && trips.get(vehicle)?.loads[first.name],
      loadName: first?.name,
      available: ({ broken }) => !broken,
      pickup: "pickup",
    }),
    timeline<Day, "orders", "vehicles">({
      title: "Timeline",
      of: "orders",
      rows: "vehicles",
      time: "clock",
      start: (order) => timeOf(order, "start"),
      end: (order) => timeOf(order, "end"),
      label: (order) => calls.get(order)?.turn,
      details,
      late: lateness,
      windows: windowsOf,
      note,
      open: (vehicle) => shiftOf(plan, vehicle),
      parts(vehicle) {
        const trip = trips.get(vehicle);
        return trip && partsOf(trip);
      },
    }),
  ] as View<Problem>[];
}

export const presentation = {
  about: [
    "A fleet goes out for a day. The solver chooses which vehicle serves each order, and in what order.",
    "Orders have time windows, loads and needs. Vehicles have capacities, shifts and breaks.",
    "It serves as many orders as it can, by priority, and then drives as cheaply as it can.",
    "Open your own workbook, a CSV of names, coordinates and times, or a file for VROOM.",
    "During the day, set Now. What is done stays, and What if has new orders, delays and breakdowns.",
  ],
  credits:
    "The generated customers are made up. The public files are by Pessoa, Vidal, Cordeau, Laporte, Li, Lim and others, as PyVRP and SINTEF keep them. The land is Natural Earth's, through the world-atlas package.",
  costName: "Cost",
  views,
} satisfies Presentation<Day>;
