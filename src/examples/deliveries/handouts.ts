import { atTime, type Cells, clock, type Duty, type Handout, type Shown } from "../../planner/index.ts";
import { gpxOf } from "./formats/gpx.ts";
import { duration, figure, windowsInWords } from "./labels.ts";
import { collectedAt, deliveredTo, kindsOf, shipmentsOf } from "./loads.ts";
import { figuresOf } from "./summary.ts";
import type { Day, Order, Site } from "./tables.ts";
import { type Call, type Trip, tripsIn } from "./trips.ts";

/** A link only: nothing is sent until a driver follows it. */
function navigation({ latitude, longitude, address }: Site): Shown {
  const destination = latitude === undefined ? address : `${latitude},${longitude}`;
  if (destination === undefined) return undefined;
  const query = new URLSearchParams({ api: "1", destination, travelmode: "driving" });
  return { value: "Navigate", link: `https://www.google.com/maps/dir/?${query}` };
}

/** A route sheet for each driver. Without a day in the settings, it is for today. */
export function handouts(plan: Day): Handout[] {
  const [kinds, shipments] = [kindsOf(plan), shipmentsOf(plan)];
  const date = plan.day ?? new Date().toLocaleDateString("sv", { timeZone: plan.zone });
  const amounts = (of: (at: number) => number | undefined): string =>
    kinds
      .flatMap(({ name, at }) =>
        of(at) ? `${figure(of(at) ?? 0)}${kinds.length > 1 ? ` ${name.toLowerCase()}` : ""}` : [],
      )
      .join(", ");
  const collected = (order: Order, at: number): number =>
    (shipments.get(order) ?? []).reduce((sum, one) => sum + (deliveredTo(one)[at] ?? 0), collectedAt(order)[at] ?? 0);

  const duty = (title: string, from: number, to: number, site: Site | undefined, cells: Cells = {}): Duty => ({
    title,
    start: atTime(date, from),
    end: atTime(date, to),
    place: site?.address,
    minor: true,
    cells: {
      Stop: undefined,
      Time: clock(from),
      What: title,
      Address: site?.address,
      ...cells,
      Map: site && navigation(site),
    },
  });

  function stop({ order, start, end, late, loads }: Call, at: number): Duty {
    const { phone } = order;
    const cells = {
      Stop: at + 1,
      Time: { value: clock(start), warning: late > 0 ? `${duration(late)} late` : undefined },
      Window: windowsInWords(order) || undefined,
      Phone: phone && { value: phone, link: `tel:${phone.replace(/\(0\)|[^\d+]/g, "")}` },
      Deliver: amounts((kind) => deliveredTo(order)[kind]) || undefined,
      Collect: amounts((kind) => collected(order, kind)) || undefined,
      "Left on board":
        kinds.length > 0
          ? amounts((kind) => loads[kinds.find((one) => one.at === kind)?.name ?? ""]) || "0"
          : undefined,
    };
    const plain = duty(order.name, start, end, order, cells);
    // A column of the user's own must not replace one of these.
    const extra = Object.entries(order.extra ?? {}).map(([title, value]) => [
      title in (plain.cells ?? {}) ? `${title} (sheet)` : title,
      value,
    ]);
    return { ...plain, id: order.id, minor: false, cells: { ...plain.cells, ...Object.fromEntries(extra) } };
  }

  function sheet(trip: Trip): Handout {
    const { vehicle, from, to, departure, arrival, calls, breaks } = trip;
    const steps: (readonly [number, Duty])[] = [
      ...calls.map((call, at) => [call.start, stop(call, at)] as const),
      ...breaks.map(([start, end]) => [start, duty(`Break, ${duration(end - start)}`, start, end, undefined)] as const),
    ];
    const gpx = gpxOf(trip);
    return {
      id: vehicle.id,
      name: vehicle.driver ? `${vehicle.driver} (${vehicle.name})` : vehicle.name,
      zone: plan.zone,
      figures: figuresOf(plan, trip, kinds),
      duties: [
        ...(from ? [duty(`Leave ${from.name}`, departure, departure, from)] : []),
        ...steps.sort(([a], [b]) => a - b).map(([, one]) => one),
        ...(to ? [duty(`Back at ${to.name}`, arrival, arrival, to)] : []),
      ],
      files: gpx ? [{ extension: "gpx", text: gpx }] : [],
    };
  }
  return tripsIn(plan).map(sheet);
}
