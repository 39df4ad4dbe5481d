import { Random } from "../../engine/index.ts";
import type { InputData } from "../../planner/index.ts";
import { DAY, localOf, minuteOf } from "../shared/working-week.ts";
import type { settings, tables } from "./tables.ts";

type Input = InputData<typeof tables, typeof settings>;
type Step = readonly [name: string, group: string, setup: number, each: number];

const START = "2027-03-01T06:00";
const [DAYS, SHIFTS] = ["Mon-Fri 07:00-12:00, 12:30-16:00", "Mon-Fri 06:00-22:00"];

/** Each work centre, with its machines in a shop of the smallest size. */
const CENTRES: readonly (readonly [group: string, machine: string, count: number, hours: string])[] = [
  ["Sawing", "Saw", 1, DAYS],
  ["Turning", "Lathe", 2, SHIFTS],
  ["Milling", "Mill", 2, SHIFTS],
  ["Welding", "Welding bay", 1, DAYS],
  ["Grinding", "Grinder", 1, SHIFTS],
  ["Hardening", "Furnace", 1, SHIFTS],
  ["Painting", "Paint booth", 1, DAYS],
  ["Inspection", "Inspection", 1, SHIFTS],
];

const SAW: Step = ["Cut to length", "Sawing", 15, 1.5];
const TURN: Step = ["Turn", "Turning", 30, 9];
const MILL: Step = ["Mill", "Milling", 40, 8];
const WELD: Step = ["Weld", "Welding", 20, 5];
const HARDEN: Step = ["Harden", "Hardening", 180, 0];
const GRIND: Step = ["Grind", "Grinding", 20, 5];
const PAINT: Step = ["Paint", "Painting", 20, 2.5];
const INSPECT: Step = ["Inspect", "Inspection", 20, 2];

const PRODUCTS: Readonly<Record<string, readonly Step[]>> = {
  "Drive shaft": [SAW, TURN, MILL, HARDEN, GRIND, INSPECT],
  Flange: [SAW, TURN, MILL, INSPECT],
  Bracket: [SAW, MILL, WELD, PAINT, INSPECT],
  "Gear blank": [SAW, TURN, HARDEN, GRIND, INSPECT],
  Housing: [MILL, TURN, PAINT, INSPECT],
  // The tube and the journals are made side by side, and then welded together.
  Roller: [SAW, TURN, WELD, GRIND, PAINT, INSPECT],
};

/** How many operations the smallest shop gets through in a working day, at a brisk pace. */
const DAILY = 29;

/** A machine shop with about so many operations. A larger one has more machines, and plans further ahead. */
export function generate(size: number, seed: number): Input {
  const random = new Random(seed);
  const scale = Math.max(1, Math.round(Math.sqrt(size / 150)));
  // A larger shop has several work centres of each kind, for parts of different sizes.
  const centreOf = (group: string, size: number): string => (scale > 1 ? `${group} ${size + 1}` : group);
  const sizes = [...Array(scale).keys()];
  const machines = CENTRES.flatMap(([group, name, count, hours]) =>
    Array.from({ length: count * scale }, (_, at) => ({
      name: count * scale > 1 ? `${name} ${at + 1}` : name,
      group: centreOf(group, Math.floor(at / count)),
      hours,
    })),
  );
  const dateOf = (workingDays: number): string =>
    localOf(minuteOf(START) + (workingDays + 2 * Math.floor(workingDays / 5)) * DAY).slice(0, 10);
  const orders: NonNullable<Input["orders"]>[number][] = [];
  const operations: NonNullable<Input["operations"]>[number][] = [];
  while (operations.length < size) {
    const [name, product] = [`WO-${1001 + orders.length}`, random.pick(Object.keys(PRODUCTS))];
    const day = Math.floor(operations.length / (DAILY * scale));
    const release = day > 3 && random.below(3) === 0 ? `${dateOf(day - 3)}T08:00` : undefined;
    const priority = random.below(6) === 0 ? 3 : 1;
    orders.push({
      name,
      product,
      quantity: 5 * (2 + random.below(7)),
      release,
      due: dateOf(day + 1 + random.below(3)),
      priority,
    });
    for (const [at, [step, group, setup, each]] of PRODUCTS[product].slice(0, size - operations.length).entries()) {
      operations.push({
        order: name,
        step: 10 * (at + 1),
        name: step,
        group: centreOf(group, random.below(scale)),
        minutes: [setup],
        each: each || undefined,
        after: product === "Roller" ? [undefined, "none", "10, 20"][at] : undefined,
        wait: { Painting: 240, Hardening: 120 }[group],
        unbroken: group === "Hardening",
      });
    }
  }
  return {
    name: "A generated machine shop",
    start: START,
    machines,
    orders,
    operations,
    changeovers: sizes.flatMap((size) => [
      { machine: centreOf("Turning", size), minutes: 25 },
      { machine: centreOf("Milling", size), minutes: 35 },
      { machine: centreOf("Painting", size), minutes: 20 },
      { machine: centreOf("Painting", size), from: "Roller", minutes: 45 },
    ]),
    stops: [
      {
        machines: [machines.filter(({ group }) => group === centreOf("Milling", 0))[0].name],
        from: "2027-03-03T10:00",
        to: "2027-03-03T14:00",
        reason: "Service",
        avoid: true,
      },
    ],
  };
}
