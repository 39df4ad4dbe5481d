import { LIMITS } from "../../../formats/limits.ts";
import { Scanner } from "../../../formats/scanner.ts";
import type { Source } from "../../../formats/source.ts";
import { type Input, LATEST } from "../tables.ts";
import { ON_A_PLANE } from "./vrplib.ts";

/** Above any plan's distance, so that fewer vehicles always win. */
const VEHICLE_COST = 100_000;

/** Li and Lim's shipments: a line for the fleet, and then one for each node, the depot first. */
export function readLiLim(source: Source): Input {
  const lines = new Scanner(source);
  const fleet = lines.line("the number of vehicles");
  const count = fleet.next("the number of vehicles").integer(1, LIMITS.vehicles);
  const capacity = fleet.next("the capacity").integer(0, 1e9);
  fleet.next("the speed").number(0);
  fleet.end("the speed");
  const nodes = [];
  do {
    const line = lines.line("a node");
    const number: number = line.next("the node's number").integer(nodes.length, nodes.length);
    const [x, y] = ["x", "y"].map((axis) => line.next(`the ${axis} coordinate`).number(-1e7, 1e7));
    const demand = line.next("the demand").integer(-1e9, 1e9);
    const from = line.next("the ready time").number(0, LATEST);
    const to = line.next("the due time").number(from, LATEST);
    const service = line.next("the service time").number(0, LATEST);
    const [pickup, delivery] = ["pickup", "delivery"].map((other) => line.next(`the number of its ${other}`));
    line.end("the number of its delivery");
    nodes.push({ number, demand, pickup, delivery, service, place: { x, y, from, to } });
  } while (!lines.done);

  const all = nodes;
  const nameOf = ({ number, demand }: (typeof all)[number]): string =>
    `${demand < 0 ? "Delivery" : "Pickup"} ${number}`;
  const orders = all.slice(1).map((node) => {
    const { number, demand, service, place } = node;
    const word = demand < 0 ? node.pickup : node.delivery;
    const other = all[word.integer(1, all.length - 1)];
    if ((demand < 0 ? other.delivery : other.pickup).integer() !== number || other.demand !== -demand)
      throw word.error(`Nodes ${number} and ${other.number} should name each other, and have opposite demands.`);
    return {
      name: nameOf(node),
      number,
      service,
      ...place,
      ...(demand < 0 && { weight: -demand, pickup: nameOf(other) }),
    };
  });
  return {
    ...ON_A_PLANE,
    depots: [{ name: "Depot", ...all[0].place }],
    orders,
    vehicles: Array.from({ length: count }, (_, at) => ({
      name: `Vehicle ${at + 1}`,
      weight: capacity,
      fixedCost: VEHICLE_COST,
    })),
  };
}
