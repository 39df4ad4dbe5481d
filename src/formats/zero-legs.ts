import type { Distances, LegLength } from "./distances.ts";
import { quote } from "./message-text.ts";

/** Says so if two places lie apart but the leg between them rounds to 0. The solver cannot tell such places apart. */
export function zeroLegNotice(distances: Distances, leg: LegLength, nameOf: (place: number) => string): string[] {
  const { type, x, y } = distances;
  // The other types round up, or are given.
  if (!x || !y || (type !== "EUC_2D" && type !== "EARTH")) return [];
  if (x.every(Number.isInteger) && y.every(Number.isInteger)) return [];
  const pair = zeroLeg(x, y, type === "EARTH" ? NEAR_IN_DEGREES : 0.5 / (distances.scale ?? 1), leg);
  if (!pair) return [];
  const [a, b] = pair.map((place) => quote(nameOf(place)));
  const fact = `Some legs between different places round to 0, such as that from ${a} to ${b}.`;
  if (type === "EARTH") return [`${fact} They are under half a metre long.`];
  const mayBeDegrees = [x, y].every((axis) => axis.every((value) => Math.abs(value) <= 180));
  const degrees = mayBeDegrees
    ? " If the coordinates are degrees, give them in a table as Latitude and Longitude."
    : "";
  return [`${fact}${degrees} To measure more finely, multiply the coordinates, or set a distance scale such as 1000.`];
}

/** Half a metre of longitude, up to 84 degrees of latitude. */
const NEAR_IN_DEGREES = 0.00005;

/** Sweeps strips twice as wide as `near`, and again shifted by half, so that any two near places share one. */
function zeroLeg(x: Float64Array, y: Float64Array, near: number, leg: LegLength): number[] | undefined {
  for (const shift of [0, 0.5]) {
    const strips = x.map((value) => Math.floor(value / (2 * near) + shift));
    const sorted = Uint32Array.from(x.keys()).sort((a, b) => strips[a] - strips[b] || y[a] - y[b] || x[a] - x[b]);
    const places = sorted.filter((a, at) => x[a] !== x[sorted[at - 1]] || y[a] !== y[sorted[at - 1]]);
    for (let at = 0; at < places.length; at++) {
      const a = places[at];
      for (let next = at + 1; strips[places[next]] === strips[a] && y[places[next]] - y[a] <= near; next++) {
        if (leg(a, places[next]) === 0) return [a, places[next]].sort((one, other) => one - other);
      }
    }
  }
  return undefined;
}
