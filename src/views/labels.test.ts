import { expect, test } from "vitest";
import { Random } from "../engine/index.ts";
import { shortLabels } from "./labels.ts";

const measure = (text: string) => [...text].length;
const labels = (texts: string[], width: number, lines = 1) =>
  texts.map((text) => shortLabels(texts, width, lines, measure).get(text));

test("labels keep what tells their texts apart", () => {
  expect(labels(["7A Maths", "7A Music", "8B Art"], 4)).toEqual(["7AMa", "7AMu", "8BAr"]);
  expect(labels(["7A Maths", "7A Music", "8B Art"], 4, 2)).toEqual(["7A\nMath", "7A\nMusi", "8B\nArt"]);
  expect(labels(["Computer 7", "Computer 12"], 8)).toEqual(["7", "12"]);
  expect(labels(["Early", "Late", "Night"], 4)).toEqual(["E", "L", "N"]);
  expect(labels(["Night", "Noon"], 3)).toEqual(["Ni", "Noo"]);
  expect(labels(["Hall", "Studio"], 8)).toEqual(["Hall", "Studio"]);
});

test.each([1, 2, 3])("no two texts share a label (seed %i)", (seed) => {
  const random = new Random(seed);
  const words = ["7A", "7B", "Maths", "Music", "Mu", "101", "102", "é😀", ""];
  const word = () => words[random.below(words.length)];
  const texts = [...new Set(Array.from({ length: 200 }, () => `${word()} ${word()} ${word()}`))];
  for (const width of [1, 3, 6, 12])
    for (const lines of [1, 2])
      expect(new Set(shortLabels(texts, width, lines, measure).values()).size).toBe(texts.length);
});
