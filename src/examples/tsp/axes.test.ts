import { expect, test } from "vitest";
import { isLatitudeFirst } from "./axes.ts";
import { readProblem } from "./formats/read.ts";
import { generate } from "./generate.ts";

const trip = (...places: string[]) =>
  readProblem([
    {
      name: "trip.tsp",
      text: `TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n${places.map((place, at) => `${at + 1} ${place}\n`).join("")}`,
    },
  ]);

test("thousandths of a degree are told by their seconds of arc, or by names", () => {
  expect(isLatitudeFirst(trip("46016.6667 7033.3333", "46500.0000 8116.6667", "47000.2778 9000.5556"))).toBe(true);
  expect(isLatitudeFirst(trip("46948.12 7447.41 Bern", "48208.2 16373.8 Wien", "59913.9 10752.2 Oslo"))).toBe(true);
});

test("a plane stays a plane", () => {
  expect(isLatitudeFirst(trip("1150 4000", "1052.5 2750", "1150 2255"))).toBe(false);
  expect(isLatitudeFirst(trip("1639.31 2156.77", "1875.13 2925.41", "2096.9 1843.2"))).toBe(false);
  expect(isLatitudeFirst(generate(50, 1))).toBe(false);
});
