import type { Word } from "../../../formats/scanner.ts";
import { type Notify, type Source, stemOf } from "../../../formats/source.ts";
import {
  Nodes,
  PLACE_HEADERS,
  PLACE_SECTIONS,
  parseTsplib,
  readPlaces,
  withoutRemark,
} from "../../../formats/tsplib.ts";
import { buildTrip, cityNumbers, withTour } from "../build.ts";
import type { Trip } from "../problem.ts";

export function readProblem([source]: readonly Source[], notify?: Notify): Trip {
  const file = parseTsplib(source);
  withoutRemark(file, "TYPE")?.choice(["TSP", "ATSP"]);
  file.allowSections(...PLACE_SECTIONS);
  file.allowHeaders(...PLACE_HEADERS);
  const nodes = new Nodes(file);
  const { names, distances } = readPlaces(file, nodes, notify);
  const name = file
    .optionalHeader("NAME")
    ?.text()
    .replace(/\.a?tsp$/i, "");
  return buildTrip(name || stemOf(source), names, distances, nodes.numbers);
}

export function readPlan(trip: Trip, source: Source): Trip {
  const file = parseTsplib(source);
  const { size } = trip.distances;
  const words = file.section("TOUR_SECTION");
  const numbers: Word[] = [];
  let count = 0;
  for (; !words.done && words.peek() !== "-1"; count++) numbers[Math.min(count, size)] = words.next("a city's number");
  if (count !== size) {
    throw words.error(
      `The tour has ${count} cities, but the problem has ${size}. ` +
        "Check that it is complete, belongs to this problem and does not repeat its first city.",
    );
  }
  const stated = file.optionalHeader("DIMENSION");
  if (stated && stated.count() !== size) throw stated.mismatch(`${size}, the number of cities in the tour`);
  while (words.peek() === "-1") words.next("the end mark");
  words.end("the -1 that ends the tour");
  return withTour(trip, numbers, cityNumbers(trip));
}
