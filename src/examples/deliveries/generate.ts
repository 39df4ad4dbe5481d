import { Random } from "../../engine/index.ts";
import { townNames } from "../shared/towns.ts";
import type { Input } from "./tables.ts";

const TRADES = ["Bakery", "Café", "Deli", "Grocer", "Hotel", "Inn", "Kiosk", "School"];
const SLOTS = [
  [480, 720],
  [540, 660],
  [600, 840],
  [720, 960],
  [780, 1020],
  [480, 1020],
  [480, 1020],
];
/** Open country in the English Midlands. */
const [NORTH, EAST] = [52.55, -1.35];
const ORDERS_A_VEHICLE = 20;

/** A wholesaler's day, with made-up customers. Every fourth vehicle is chilled, and a few orders are shipments. */
export function generate(size: number, seed: number): Input {
  const random = new Random(seed);
  const reach = 0.06 + 0.002 * Math.sqrt(size);
  const bell = (): number => random.next() + random.next() + random.next() - 1.5;
  const centres = Array.from({ length: Math.ceil(Math.sqrt(size)) }, () => [bell() * reach, bell() * reach]);
  const towns = townNames(size, random);
  const orders: NonNullable<Input["orders"]>[number][] = [];
  for (const [at, town] of towns.entries()) {
    const [north, east] = random.pick(centres);
    const [from, to] = random.pick(SLOTS);
    const isPickup = at % 50 === 48 && at + 1 < size;
    const isDelivery = at % 50 === 49;
    orders.push({
      name: `${town} ${random.pick(TRADES)}`,
      address: `${1 + random.below(90)} Sample Street, ${town.replace(/ \d+$/, "")}`,
      // Ofcom keeps these numbers for fiction.
      phone: `01632 960${String(at % 1000).padStart(3, "0")}`,
      latitude: Number((NORTH + north + (bell() * reach) / 3).toFixed(5)),
      longitude: Number((EAST + 1.6 * (east + (bell() * reach) / 3)).toFixed(5)),
      ...(!isPickup && !isDelivery && { from, to }),
      service: random.pick([5, 5, 8, 10]),
      weight: isPickup ? undefined : 10 + random.below(70),
      pickup: isDelivery ? orders[at - 1].name : undefined,
      skills: at % 12 === 5 ? ["Chilled"] : [],
    });
  }
  const count = Math.max(Math.ceil(size / ORDERS_A_VEHICLE), Math.ceil(Math.sqrt(size) / 2) + 1);
  return {
    name: `Generated: ${size} orders, seed ${seed}`,
    day: "2027-03-01",
    zone: "Europe/London",
    depots: [{ name: "Depot", address: "1 Sample Yard", latitude: NORTH, longitude: EAST, from: 360, to: 1140 }],
    orders,
    vehicles: Array.from({ length: count }, (_, at) => ({
      name: `Van ${at + 1}`,
      weight: at % 3 === 2 ? 1500 : 1100,
      from: at % 2 ? 480 : 420,
      to: at % 2 ? 1050 : 990,
      breakMinutes: 30,
      breakFrom: 690,
      breakTo: 810,
      skills: at % 4 === 0 ? ["Chilled"] : [],
    })),
  };
}
