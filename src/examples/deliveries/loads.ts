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

/** The kinds of load that some order has, each with its position among the amounts. */
export function kindsOf({ orders }: Day): { readonly name: string; readonly at: number }[] {
  const used = new Set<number>();
  for (const order of orders)
    for (const amounts of [deliveredTo(order), collectedAt(order)])
      for (let at = 0; at < amounts.length; at++) if (amounts[at]) used.add(at);
  return [...used].sort((a, b) => a - b).map((at) => ({ at, name: NAMED[at] ?? `Amount ${at + 1}` }));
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
