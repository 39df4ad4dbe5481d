import { InputError } from "../../formats/input-error.ts";
import { scaled, scaleFor } from "../../formats/scale.ts";
import type { Value } from "../../formats/value.ts";
import type { Deliveries } from "./problem.ts";

// Scores are whole numbers, so loads with decimals are counted in parts of their unit. Files and the page have the unit.

/** A demand, a load or the capacity in the user's unit. */
export const loadOf = ({ loadScale = 1 }: Pick<Deliveries, "loadScale">, parts: number): number => parts / loadScale;

/** A spreadsheet's formula may be off in its last digits. */
const tidied = (amount: number): number => (Number.isInteger(amount) ? amount : Number(amount.toPrecision(14)));

/** The least scale at which all these amounts are whole. */
export function readLoadScale(amounts: readonly Value[]): number {
  return amounts.reduce((least, amount) => {
    const scale = scaleFor(tidied(amount.number(0)), least);
    if (scale === undefined) throw amount.mismatch("a number with at most three decimals");
    return scale;
  }, 1);
}

/** The same problem, whose loads may be fractions of its parts, at the least scale that makes them whole. */
export function rescaled(problem: Deliveries): Deliveries {
  const { loadScale: _, ...rest } = problem;
  const inUnit = (parts: number): number => tidied(loadOf(problem, parts));
  const scale = [problem.capacity, ...problem.customers.map(({ demand }) => demand)].reduce((least, parts) => {
    const needed = scaleFor(inUnit(parts), least);
    if (needed === undefined) throw new InputError(`A load has at most three decimals, and ${inUnit(parts)} has more.`);
    return needed;
  }, 1);
  if (scale === 1 && !problem.loadScale) return problem;
  const customers = problem.customers.map((one) => ({ ...one, demand: scaled(inUnit(one.demand), scale) }));
  return {
    ...rest,
    ...(scale > 1 && { loadScale: scale }),
    capacity: scaled(inUnit(problem.capacity), scale),
    customers,
    vehicles: problem.vehicles.map((vehicle) =>
      vehicle.route ? { ...vehicle, route: vehicle.route.map(({ index }) => customers[index - 1]) } : vehicle,
    ),
  };
}
