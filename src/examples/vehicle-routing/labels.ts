import type { ListVariable } from "../../engine/index.ts";
import type { LegLength } from "../../formats/distances.ts";
import { titled } from "../shared/text.ts";
import { scaleOf } from "./legs.ts";
import { loadOf } from "./loads.ts";
import type { Deliveries, Stop } from "./problem.ts";

export const customerName = ({ name }: Stop): string => titled("Customer", name);
export const vehicleName = (_: unknown, index: number): string => `Vehicle ${index + 1}`;

const decimals = new Intl.NumberFormat("en", { maximumFractionDigits: 6 });

/** Writes the problem's times and distances in the file's own unit. */
export const inFileUnit =
  (problem: Deliveries) =>
  (amount: number): string =>
    decimals.format(amount / scaleOf(problem) + 0);

/** The same for its loads. */
export const inLoadUnit =
  (problem: Deliveries) =>
  (parts: number): string =>
    decimals.format(loadOf(problem, parts) + 0);

/** Puts the working plan's routes into sentences. */
export class Narrator {
  constructor(
    private readonly problem: Deliveries,
    private readonly route: ListVariable,
    private readonly leg: LegLength,
  ) {}

  vehicleOf(stop: Stop | undefined): string {
    return stop ? vehicleName(stop, this.route.owner[stop.index - 1]) : "A vehicle";
  }

  /** `back` is when the vehicle is at the depot again, or 0 if it drives on. */
  lateness(stop: Stop, arrival: number, back: number): string {
    const { due } = this.problem.depot;
    const time = inFileUnit(this.problem);
    const faults = [
      arrival > stop.due && `reaches ${customerName(stop)} at ${time(arrival)}, but is due by ${time(stop.due)}`,
      back > due && `is back from ${customerName(stop)} at ${time(back)}, but the depot closes at ${time(due)}`,
    ];
    return `${this.vehicleOf(stop)} ${faults.filter(Boolean).join(", and ")}.`;
  }

  legs(stop: Stop, previous: Stop | undefined, isLast: boolean): string {
    const length = (from: number, to: number): string => inFileUnit(this.problem)(this.leg(from, to));
    const there = `${length(previous?.index ?? 0, stop.index)} from ${previous ? customerName(previous) : "the depot"}`;
    const back = isLast ? `, and ${length(stop.index, 0)} back to the depot` : "";
    return `${this.vehicleOf(stop)} drives ${there} to ${customerName(stop)}${back}.`;
  }
}
