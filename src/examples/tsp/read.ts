import type { Word } from "../../formats/scanner.ts";
import { type Source, stemOf } from "../../formats/source.ts";
import { PLACE_SECTIONS, parseTsplib, readPlaces, withoutRemark } from "../../formats/tsplib.ts";
import { buildTrip, withTour } from "./build.ts";
import type { Trip } from "./problem.ts";

export function readProblem([source]: readonly Source[]): Trip {
  const file = parseTsplib(source);
  withoutRemark(file, "TYPE")?.choice(["TSP"]);
  file.allowSections(...PLACE_SECTIONS);
  const { names, distances } = readPlaces(file);
  const name = file
    .optionalHeader("NAME")
    ?.text()
    .replace(/\.tsp$/i, "");
  return buildTrip(name || stemOf(source), names, distances);
}

export function readPlan(trip: Trip, source: Source): Trip {
  const file = parseTsplib(source);
  const { size } = trip.distances;
  const words = file.section("TOUR_SECTION");
  const numbers: Word[] = [];
  while (!words.done && words.peek() !== "-1") numbers.push(words.next("a city's number"));
  if (numbers.length !== size) {
    throw words.error(
      `The tour has ${numbers.length} cities, but the problem has ${size}. ` +
        "Check that it is complete, belongs to this problem and does not repeat its first city.",
    );
  }
  while (words.peek() === "-1") words.next("the end mark");
  words.end("the -1 that ends the tour");
  return withTour(trip, numbers);
}
