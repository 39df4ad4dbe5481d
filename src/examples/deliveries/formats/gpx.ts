import { clock } from "../../../planner/index.ts";
import type { Site } from "../tables.ts";
import type { Trip } from "../trips.ts";

// XML has no way to write most control characters.
const escaped = (text: string): string =>
  text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/[^\P{Cc}\n\t]|[\ufffe\uffff]/gu, " ");

/** A trip as a GPX 1.1 route, which navigation devices read. Undefined where its places are not on the globe. */
export function gpxOf({ vehicle, from, to, departure, arrival, calls }: Trip): string | undefined {
  const point = (site: Site | undefined, prefix: string, time: number): string[] => {
    if (site?.latitude === undefined || site.longitude === undefined) return [];
    const about = [clock(time), site.address].filter(Boolean).join(", ");
    return [
      `    <rtept lat="${site.latitude.toFixed(6)}" lon="${site.longitude.toFixed(6)}">` +
        `<name>${escaped(prefix + site.name)}</name><desc>${escaped(about)}</desc></rtept>`,
    ];
  };
  const points = [
    ...point(from, "", departure),
    ...calls.flatMap(({ order, start }, at) => point(order, `${at + 1}. `, start)),
    ...point(to, "", arrival),
  ];
  if (points.length === 0) return undefined;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<gpx version="1.1" creator="Plansmith" xmlns="http://www.topografix.com/GPX/1/1">',
    `  <rte>\n    <name>${escaped(vehicle.name)}</name>`,
    ...points,
    "  </rte>\n</gpx>\n",
  ].join("\n");
}
