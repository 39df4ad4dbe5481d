import { defineModel, type ModelBuilder, Random, type RouteOptions, type Routes } from "../engine/index.ts";

export interface Place {
  readonly x: number;
  readonly y: number;
}

export interface Order extends Place {
  readonly name: string;
  readonly minutes: number;
  readonly windows: [number, number][];
  readonly cold: boolean;
  readonly priority: number;
  /** Kilos that are left here, and kilos and pallets that are taken along. */
  readonly drop: number;
  readonly take: number;
  readonly pallets: number;
  delivery?: Order;
}

export interface Van {
  readonly name: string;
  readonly start: Place;
  readonly end?: Place;
  readonly kilos: number;
  readonly cooled: boolean;
  readonly shift: [number, number];
  readonly lunch: { from: number; to: number; duration: number };
  readonly rate: number;
  readonly route?: Order[];
}

export interface Day {
  readonly orders: Order[];
  readonly vans: Van[];
}

type Options = RouteOptions<Van, Order, Place>;

/** Going east is a little longer than going west. */
export const distance = (a: Place, b: Place): number =>
  Math.round(Math.hypot(a.x - b.x, a.y - b.y)) + Number(b.x > a.x);
export const minutes = (a: Place, b: Place): number => Math.ceil(distance(a, b) / 2);

/** Orders around three depots, of which the first `2 * pairs` are shipments, and a mixed fleet. */
export function randomDay(seed: number, size: number, pairs: number, fleet: number): Day {
  const random = new Random(seed);
  const place = (): Place => ({ x: random.below(100), y: random.below(100) });
  const depots = [place(), place(), place()];
  const orders = Array.from({ length: size }, (_, at): Order => {
    const shipped = at < 2 * pairs;
    const opens = 60 + random.below(shipped ? 100 : 250) + (shipped && at % 2 === 1 ? 150 : 0);
    const windows: Order["windows"] = [[opens, opens + 60 + random.below(120)]];
    if (random.below(3) === 0) windows.push([opens + 220, opens + 280]);
    const kilos = shipped ? 10 + ((at >> 1) % 20) : random.below(30);
    const taken = shipped ? at % 2 === 0 : random.below(4) === 0;
    const facts = { minutes: random.below(10), cold: !shipped && random.below(6) === 0, priority: 1 + random.below(3) };
    return {
      name: `Order ${at}`,
      ...place(),
      windows,
      ...facts,
      drop: taken ? 0 : kilos,
      take: taken ? kilos : 0,
      pallets: at % 2,
    };
  });
  for (let pair = 0; pair < pairs; pair++) orders[2 * pair].delivery = orders[2 * pair + 1];
  const vans = Array.from(
    { length: fleet },
    (_, at): Van => ({
      name: `Van ${at}`,
      start: depots[at % 3],
      end: at % 5 === 4 ? undefined : depots[(at + (at >> 2)) % 3],
      kilos: at % 2 === 0 ? 150 : 90,
      cooled: at % 2 === 1,
      shift: [10 * (at % 3), 600],
      lunch: { from: 240, to: 300, duration: 30 },
      rate: at % 2 === 0 ? 1.5 : 1,
    }),
  );
  return { orders, vans };
}

/** Every option, in groups that can be left out. */
export const FEATURES = {
  loads: {
    loads: {
      kilos: { capacity: "kilos", delivered: "drop", collected: "take" },
      pallets: { capacity: 9, collected: "pallets" },
    },
  },
  windows: { time: minutes, service: "minutes", windows: (order) => order.windows, shift: (van) => van.shift },
  breaks: { breaks: (van) => [van.lunch, { after: 120, duration: 15 }] },
  limits: { longestTime: 520, longestDistance: 600 },
  costs: { fixedCost: "kilos", distanceCost: "rate" },
  hours: { timeCost: 0.25 },
  skills: { allowed: (order, van) => van.cooled || !order.cold },
  shipments: { before: (order) => order.delivery },
  optional: { priority: "priority" },
  prizes: { prize: (order) => 30 * order.priority },
} satisfies Record<string, Partial<Options>>;

export const dayModel = (
  options: Partial<Options>,
  further?: (model: ModelBuilder<Day>, routes: Routes<Van, Order>) => void,
) =>
  defineModel<Day>((model) => {
    const places = { start: (van: Van) => van.start, end: (van: Van) => van.end, distance };
    const routes = model.routes("vans", "route", "orders", { ...places, ...options });
    further?.(model, routes);
  });
