import type { Trip } from "./problem.ts";

const isNearWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 0.01;

/**
 * Whether a flat file holds latitude, then longitude, in thousandths of a degree, as the national tours do. No header
 * says so. But such places lie on whole seconds of arc, or else they have names.
 */
export function isLatitudeFirst({ distances: { x, y }, home }: Trip): boolean {
  if (!x || !y || x.some((north) => Math.abs(north) > 90_000) || y.some((east) => Math.abs(east) > 180_000))
    return false;
  const all = [...x, ...y];
  // Halves are as likely to come from a grid.
  const odd = all.filter((value) => !isNearWhole(2 * value));
  if (odd.length < all.length / 4 || all.every((value) => Math.abs(value) < 1000)) return false;
  return !/^\d+$/.test(home.name) || odd.filter((value) => isNearWhole(3.6 * value)).length > 0.9 * odd.length;
}
