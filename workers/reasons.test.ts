import { expect, test } from "vitest";
import { reasonsFor } from "./reasons.ts";

test("a breach that passes between equal places is neither added nor ended", () => {
  const match = (index, sentence) => ({ rule: "rest", penalty: 1, sentence, things: [{ list: "places", index }] });
  const move = {
    added: [match(1, "Ann works six days in a row."), match(1, "Bo has a lone day off.")],
    removed: [match(2, "Ann works six days in a row.")],
    rules: [{ name: "rest", level: 1, hard: false }],
  };
  expect(reasonsFor(move, { list: "places", index: 1 })).toEqual([
    { effect: "Adds", sentence: "Bo has a lone day off." },
  ]);
});
