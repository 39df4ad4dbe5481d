import type { Day, Order, Vehicle } from "./tables.ts";

/** The kinds of load that have columns of their own. Any others follow them. */
const NAMED = ["Weight", "Volume", "Pallets"];

type Amounts = (number | undefined)[];

export const deliveredTo = ({ weight, volume, pallets, others }: Order | Vehicle): Amounts => [
  weight,
  volume,
  pallets,
  ...others,
];

export const capacitiesOf: (vehicle: Vehicle) => Amounts = deliveredTo;

export const collectedAt = (order: Order): Amounts => [
  order.collectWeight,
  order.collectVolume,
  order.collectPallets,
  ...order.collectOthers,
];

export interface Kind {
  readonly name: string;
  /** Its position among the amounts. */
  readonly at: number;
  /** The engine counts whole numbers, so a kind that has decimals is counted in thousandths. */
  readonly parts: number;
}

/** The kinds of load that some order has. */
export function kindsOf({ orders, vehicles }: Day): Kind[] {
  const carried = orders.flatMap((order) => [deliveredTo(order), collectedAt(order)]);
  const all = [...carried, ...vehicles.map(capacitiesOf)];
  const count = carried.reduce((most, { length }) => Math.max(most, length), 0);
  return Array.from({ length: count }, (_, at) => ({
    name: NAMED[at] ?? `Amount ${at + 1}`,
    at,
    parts: all.some((amounts) => (amounts[at] ?? 0) % 1) ? 1000 : 1,
  })).filter(({ at }) => carried.some((amounts) => amounts[at]));
}

/** Its goods are put on board before the vehicle leaves. */
export const isLoadedAtStart = (order: Order): boolean => !order.pickup && deliveredTo(order).some(Boolean);

/** For each row that is a pickup: what is picked up there. */
export function shipmentsOf({ orders }: Day): Map<Order, Order[]> {
  const shipments = new Map<Order, Order[]>();
  for (const order of orders)
    if (order.pickup) shipments.set(order.pickup, [...(shipments.get(order.pickup) ?? []), order]);
  return shipments;
}
