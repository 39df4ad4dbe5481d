import { expect, test } from "vitest";
import { findingInWords, moveInWords, rankMoves } from "./search-words.ts";

test.each([
  ["swap in conflict (processes.computer)", "Swap in conflict · computer"],
  ["pillarSwap (talks.startHour, talks.room)", "Pillar swap · start hour, room"],
  ["clash-free change (talks.room)", "Clash-free change · room"],
  ["displace with startHour (talks.room)", "Displace with start hour · room"],
  ['copy in "same-track" (talks.room)', "Copy in “Same track” · room"],
  ['refill "cover (north)" (sets.chosen)', "Refill “Cover (north)” · chosen"],
  ["twoOpt", "2-opt"],
  ["chainWithRooms", "Chain with rooms"],
  ["constructor", "Constructor"],
  ["(change (talks.room) or swap) × listChange", "(Change · room or Swap) × Relocate"],
])("%s is shown as %s", (name, words) => expect(moveInWords(name)).toBe(words));

const kind = (name, tried, newBest) => ({ name, tried, taken: newBest, improving: newBest, newBest });

test("moves are ranked by their new best plans, and no two lines have one name", () => {
  const ranked = rankMoves([
    kind("swap (talks.room)", 50, 1),
    kind("swap (breaks.room)", 30, 0),
    kind("kempeChain (talks.hour)", 10, 1),
    kind("Kempe chain (talks.hour)", 10, 2),
  ]);
  expect(ranked.map(({ name, shareOfNewBest, shareOfTried }) => [name, shareOfNewBest, shareOfTried])).toEqual([
    ["Kempe chain · hour", 0.75, 0.2],
    ["Swap · room of talks", 0.25, 0.5],
    ["Swap · room of breaks", 0, 0.3],
  ]);
  expect(rankMoves([kind("swap", 5, 0)])).toMatchObject([{ shareOfNewBest: 0, shareOfTried: 1 }]);
});

test("a finding is parted from its rules", () => {
  expect(findingInWords('Talks may not share a startHour (from "no-clash", "one at a time").')).toEqual({
    sentence: "Talks may not share a start hour.",
    rules: "“No clash”, “One at a time”",
  });
  expect(findingInWords("It steers.")).toEqual({ sentence: "It steers." });
});
