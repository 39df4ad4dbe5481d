import type { Day, Site } from "./tables.ts";

/** The engine counts in whole numbers: so many parts of a minute, and of a kilometre or a unit of money. */
export const SCALES = {
  seconds: { minute: 60, unit: 1000 },
  thousandths: { minute: 1000, unit: 1000 },
  tenths: { minute: 10, unit: 10 },
} as const;

/** The length and the time of a leg that cannot be driven. */
export const NO_ROAD = 2 ** 32;
const EARTH_KILOMETRES = 6371;

/** Where a site is: in kilometres, in space if it is on the globe, and as rows of the two tables. */
export interface Spot {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly minutes: number;
  readonly kilometres: number;
}

export type Leg = (from: Spot, to: Spot) => number;

export interface Travel {
  spotOf(site: Site): Spot;
  readonly distance: Leg;
  readonly time: Leg;
  /** Missing where tables say what is near. */
  readonly point?: (spot: Spot) => [number, number];
}

/** Finds a site's row in a drive table, or gives -1. A site that was renamed still has its first name as its id. */
export function rowFinder(table: Day["minutes"]): (site: Site) => number {
  const key = (name: string): string => name.trim().toLowerCase();
  const rows = new Map(table.map(({ name }, at) => [key(name), at]));
  return ({ place, id, name }) => (place ? rows.get(key(place)) : (rows.get(key(id)) ?? rows.get(key(name)))) ?? -1;
}

/** Legs come from the tables. What they lack follows from the air line, the detour and the speed. */
export function travelOf(day: Day): Travel {
  const { minutes, kilometres, speed, rounding } = day;
  const { minute, unit } = SCALES[rounding];
  const [inMinutes, inKilometres] = [minutes, kilometres].map(rowFinder);
  const centre = [...day.depots, ...day.orders].find(({ latitude }) => latitude !== undefined);
  const detour = day.detour;
  const half = rounding === "tenths" ? 0 : 0.5;
  const radians = (degrees = Number.NaN): number => (degrees * Math.PI) / 180;
  const [tilt, turn] = [radians(centre?.latitude), radians(centre?.longitude)];

  function spotOf(site: Site): Spot {
    const rows = { minutes: inMinutes(site), kilometres: inKilometres(site) };
    if (!centre) return { x: site.x ?? Number.NaN, y: site.y ?? Number.NaN, z: 0, ...rows };
    // The globe is turned so that z points at the first site. Then x and y make a map of its surroundings.
    const [north, east] = [radians(site.latitude), radians(site.longitude) - turn];
    const [up, out] = [Math.sin(north), Math.cos(north) * Math.cos(east)];
    return {
      x: EARTH_KILOMETRES * Math.cos(north) * Math.sin(east),
      y: EARTH_KILOMETRES * (up * Math.cos(tilt) - out * Math.sin(tilt)),
      z: EARTH_KILOMETRES * (up * Math.sin(tilt) + out * Math.cos(tilt)),
      ...rows,
    };
  }

  const byAir: Leg = (from, to) => {
    const [x, y, z] = [from.x - to.x, from.y - to.y, from.z - to.z];
    const line = Math.sqrt(x * x + y * y + z * z);
    return detour * (centre ? 2 * EARTH_KILOMETRES * Math.asin(Math.min(1, line / (2 * EARTH_KILOMETRES))) : line);
  };
  const cell = (table: Day["minutes"], from: number, to: number): number | undefined =>
    from < 0 || to < 0 ? undefined : from === to ? 0 : table[from].to[to];
  const length: Leg = (from, to) => {
    const driven = cell(minutes, from.minutes, to.minutes);
    if (Number.isNaN(driven)) return Number.NaN;
    const found = cell(kilometres, from.kilometres, to.kilometres) ?? byAir(from, to);
    return Number.isNaN(from.x + to.x) && Math.min(from.kilometres, to.kilometres) < 0
      ? ((driven ?? Number.NaN) * speed) / 60
      : found;
  };
  const whole = (parts: number): number => (parts < NO_ROAD ? Math.floor(parts + half) : NO_ROAD);
  const isPlain = minutes.length + kilometres.length === 0;
  const distance: Leg = (from, to) => whole(unit * (isPlain ? byAir(from, to) : length(from, to)));
  const time: Leg = (from, to) =>
    whole(minute * (cell(minutes, from.minutes, to.minutes) ?? (length(from, to) * 60) / speed));
  return {
    spotOf,
    distance,
    time: minutes.length === 0 && minute === unit && speed === 60 ? distance : time,
    point: isPlain ? ({ x, y }) => [x, y] : undefined,
  };
}
