import type { RouteOptions } from "../../engine/index.ts";
import type { Dice } from "./dice.ts";
import type { Thing } from "./plain.ts";

/** What a model says of its vans' routes, and the rules that come with that. */
export interface RandomRoutes {
  /** By `model.routes`, or else by `model.list`. */
  readonly declared: boolean;
  options(problem: Thing): Partial<RouteOptions<Thing, Thing>> & { readonly optional?: boolean };
  /** In the order of their declaration, with penalties in hundredths. */
  readonly rules: readonly { readonly text: string; penalty(plan: Thing): number }[];
}

const numberOf = ({ id }: Thing): number => Number(String(id).split(" ")[1]);
const DEPOT = { id: "depot 9" };
const distance = (from: Thing, to: Thing): number => (7 * numberOf(from) + 3 * numberOf(to)) % 11;
const endOf = (van: Thing): Thing | undefined => (numberOf(van) === 1 ? undefined : DEPOT);
const rateOf = (van: Thing): number => 1 + numberOf(van) / 2;
const windowOf = (stop: Thing): [number, number] => [3 * numberOf(stop), 3 * numberOf(stop) + 6];
const allowed = (stop: Thing, van: Thing): boolean => (numberOf(stop) + numberOf(van)) % 4 !== 3;

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);
const stopsOf = (van: Thing): Thing[] => van.route as Thing[];

const legsOf = (van: Thing): number[] =>
  [...stopsOf(van), endOf(van)].map((place, at) => (place ? distance(stopsOf(van)[at - 1] ?? DEPOT, place) : 0));

function latenessOf(van: Thing): number {
  let clock = 0;
  const late = legsOf(van).map((leg, at) => {
    const stop = stopsOf(van)[at];
    const [opens, closes] = stop ? windowOf(stop) : [0, 25];
    const arrival = clock + leg;
    clock = Math.max(arrival, opens) + Number(stop?.size ?? 0);
    return Math.max(0, arrival - closes);
  });
  return sum(late);
}

export function randomRoutes(dice: Dice, optional: boolean): RandomRoutes {
  const [declared, loaded, timed, skilled, paired] = [2, 2, 2, 3, 3].map((odds) => dice.oneIn(odds));
  const partnerIn = (problem: Thing) => (stop: Thing) =>
    numberOf(stop) === 0 ? (problem.stops as Thing[])[2] : undefined;
  const restrictions = (problem: Thing) => ({
    ...(skilled && { allowed }),
    ...(paired && { before: partnerIn(problem) }),
  });
  if (!declared) return { declared, options: (problem) => ({ optional, ...restrictions(problem) }), rules: [] };

  const byVan = (text: string, amount: (van: Thing, plan: Thing) => number): RandomRoutes["rules"][number] => ({
    text: `the routes' ${text}`,
    penalty: (plan) =>
      100 * sum((plan.vans as Thing[]).map((van) => (stopsOf(van).length > 0 ? amount(van, plan) : 0))),
  });
  const sizeOf = (stops: readonly Thing[]): number => sum(stops.map(({ size }) => Number(size)));
  const parted = (van: Thing, plan: Thing): number => {
    const [pickup, , delivery] = plan.stops as Thing[];
    const [first, second] = [pickup, delivery].map((stop) => stopsOf(van).indexOf(stop));
    return Number(second >= 0 ? first < 0 || first > second : optional && first >= 0 && delivery !== undefined);
  };
  const rules = [
    loaded && byVan("capacity", (van) => Math.max(0, sizeOf(stopsOf(van)) - Number(van.rank))),
    timed && byVan("time-window", latenessOf),
    skilled && byVan("skill", (van) => stopsOf(van).filter((stop) => !allowed(stop, van)).length),
    paired && byVan("shipment", parted),
    optional && {
      text: "the routes' prizes",
      penalty: (plan: Thing) => 100 * sizeOf((plan.stops as Thing[]).filter(({ owner }) => !owner)),
    },
    byVan("travel", (van) => Math.round(rateOf(van) * sum(legsOf(van)))),
    byVan("vehicles", ({ rank }) => Number(rank)),
  ];
  return {
    declared,
    rules: rules.filter((rule) => rule !== false),
    options: (problem) => ({
      distance,
      start: () => DEPOT,
      end: endOf,
      distanceCost: rateOf,
      fixedCost: ({ rank }) => Number(rank),
      ...(loaded && {
        loads: { size: { capacity: ({ rank }) => Number(rank), delivered: ({ size }) => Number(size) } },
      }),
      ...(timed && { windows: windowOf, service: ({ size }) => Number(size), shift: () => [0, 25] }),
      ...(optional && { prize: ({ size }) => Number(size) }),
      ...restrictions(problem),
    }),
  };
}
