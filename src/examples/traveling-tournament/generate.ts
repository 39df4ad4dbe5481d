import { Random } from "../../engine/index.ts";
import { scatter, townNames } from "../shared/towns.ts";
import { leagueOf } from "./build.ts";
import type { League } from "./problem.ts";

/** Brings the plane of made-up towns to the size of a country, in kilometres. */
const COUNTRY_WIDTH = 1200;

/** A league of made-up towns. An odd size is rounded up. The circle method solves every one. */
export function generate(size: number, seed: number): League {
  const random = new Random(seed);
  const teams = size + (size % 2);
  const { x, y, width } = scatter(teams, random);
  const names = townNames(teams, random);
  const between = (a: number, b: number): number =>
    Math.round((Math.sqrt((x[a] - x[b]) ** 2 + (y[a] - y[b]) ** 2) * COUNTRY_WIDTH) / width);
  const distances = names.map((_, a) => names.map((_, b) => between(a, b)));
  return leagueOf(`Generated league, ${teams} teams, seed ${seed}`, names, distances);
}
