import { describe, expect, test } from "vitest";
import { times } from "../../../test-support/untuned/problem.ts";
import { defineModel, describeModel, hard, overlapping, Random, related, same, soft, solve } from "../../index.ts";

/** Each gives the variables and rules for 24 things, what must be found in them, and a move that must follow. */
const SHAPES = {
  "pairs of one team": [
    { slot: 8 },
    (things) => things.uniquePairs(same("slot"), same("team")).penalize(hard()),
    /may not share a slot/,
    "Kempe chain",
  ],
  "related pairs": [
    { slot: 8 },
    (things) =>
      things
        .uniquePairs(
          same("slot"),
          related("team", (a, b) => a === b),
        )
        .penalize(hard()),
    /may not share a slot/,
    "eviction",
  ],
  "a count of one": [
    { slot: 8 },
    (things) =>
      things
        .groupBy("slot", "team")
        .count()
        .penalize(hard(), ({ count }) => count - 1),
    /may not share a slot/,
    "clash-free change",
  ],
  "linking facts": [
    { slot: 8 },
    (_, links) => links.filter(({ a, b }) => a.slot !== undefined && a.slot === b.slot).penalize(hard()),
    /may not share a slot/,
    "least clashing",
  ],
  "two variables": [
    { slot: 8, room: 4 },
    (things) => things.uniquePairs(same("slot"), same("room")).penalize(hard()),
    /may not share a slot and room/,
    "swap with the occupant",
  ],
  "all different": [
    { slot: 30 },
    (things) => things.uniquePairs(same("slot")).penalize(hard()),
    /No two things may share/,
    "change to a free value",
  ],
  loads: [
    { slot: 8 },
    (things) =>
      things
        .groupBy("slot")
        .sum("load", "size")
        .penalize(hard(), ({ load }) => Math.max(0, load - 12)),
    /add up on each slot/,
    "swap of like sizes",
  ],
  "opening costs": [{ slot: 8 }, (things) => things.groupBy("slot").penalize(soft(9)), /add up on each slot/, "gather"],
  spans: [
    { slot: 8 },
    (things) =>
      things
        .uniquePairs(
          same("slot"),
          overlapping("day", ({ day }) => day + 2),
        )
        .penalize(hard()),
    /lie in order/,
    "block swap",
  ],
  rows: [
    { slot: 3 },
    (things) =>
      things
        .filter(({ slot }) => slot > 0)
        .groupBy("team")
        .runs("runs", "day")
        .penalize(soft(), ({ runs }) => runs.length),
    /4 rows of 6/,
    "row crossover",
  ],
  ties: [
    { slot: 8 },
    (_, links) => links.filter(({ a, b }) => a.slot !== b.slot).penalize(hard()),
    /must share a slot/,
    "tied change",
  ],
  groups: [
    { slot: 8 },
    (things) => things.groupBy("team").countDistinct("slots", "slot").penalize(soft(), "slots"),
    /scored as a group/,
    "group change",
  ],
  "forbidden values": [
    { slot: 12 },
    (things) => things.filter(({ slot, size }) => slot % size > 0).penalize(hard()),
    /Not every slot suits/,
    "transfer",
  ],
  covers: [
    { slot: 2 },
    (_, links) => links.filter(({ a, b }) => a.slot !== 1 && b.slot !== 1).penalize(hard()),
    /cheap covers/,
    "cover",
  ],
};

function build(shape, options = {}) {
  const [variables, rule] = SHAPES[shape];
  const teams = times(4, (id) => ({ id }));
  const things = times(24, (id) => ({ id, team: teams[id % 4], day: id >> 2, size: 1 + (id % 5) }));
  const links = times(12, (at) => ({ a: things[at], b: things[2 * at + 1] }));
  if (options.pinned) for (const name of Object.keys(variables)) things[0][name] = things[5][name] = 1;
  const model = defineModel((model, { links }) => {
    const declared = Object.entries(variables).map(([name, size]) => [
      name,
      { values: times(size, (at) => at), optional: options.optional },
    ]);
    const all = model.each(
      model.entities("things", Object.fromEntries(declared), {
        pinned: ({ id }) => options.pinned && id % 5 === 0 && id < 6,
      }),
    );
    model.rule("shape", rule(all, model.each(links)));
    model.rule(
      "cost",
      all.penalize(soft(), ({ slot, size }) => 1 + ((slot * size) % 7)),
    );
  });
  return [model, { things, links }];
}

describe.each(Object.keys(SHAPES))("%s", (shape) => {
  const [, , finding, move] = SHAPES[shape];

  test("is found, and its move is used", async () => {
    const { findings, inferredMoves } = describeModel(...build(shape));
    expect(findings.find((sentence) => finding.test(sentence))).toContain('from "shape"');
    const name = inferredMoves.find((each) => each.startsWith(move));
    // From a poor start, so that a move which looks for a broken rule has one.
    const [model, problem] = build(shape);
    for (const thing of problem.things)
      Object.assign(thing, { slot: (thing.id >> 3) % 2 === thing.id % 2 ? 1 : 0, room: 0 });
    const phases = [{ type: "localSearch", moves: { type: "inferred", name } }];
    expect((await solve(model, problem, { phases, stop: { moves: 300 } })).steps).toBeGreaterThan(0);
  });

  test.each([{ pinned: true }, { optional: true }])("keeps the score right and the pins, with %j", async (options) => {
    const { plan, moves } = await solve(...build(shape, options), { mode: "full-assert", stop: { moves: 2000 } });
    if (options.pinned) expect([moves, plan.things[0].slot, plan.things[5].slot]).toEqual([2000, 1, 1]);
    else expect(plan.things).toHaveLength(24);
  });
});

test("a permutation gets swaps, and a given plan with a value twice is still mended", async () => {
  const model = defineModel((model) => {
    const guests = model.each(model.entities("guests", { seat: { values: [0, 1, 2, 3] } }));
    model.rule("one to a seat", guests.uniquePairs(same("seat")).penalize(hard()));
    model.rule(
      "wishes",
      guests.penalize(soft(), ({ seat, wish }) => Math.abs(seat - wish)),
    );
  });
  const problem = { guests: [3, 2, 1, 0].map((wish) => ({ wish, seat: 0 })) };
  expect(describeModel(model, problem).findings[0]).toMatch(/exactly one of the guests/);
  expect(`${(await solve(model, problem, { stop: { moves: 2000 } })).score}`).toBe("0hard/0soft");
});

test("a cover that needs two of each group is solved exactly", async () => {
  const random = new Random(1);
  const offers = times(14, () => ({ cost: 1 + random.below(20) }));
  const needs = times(10, () => ({ offers: random.shuffle([...offers]).slice(0, 5) }));
  const model = defineModel((model, { needs }) => {
    const all = model.each(model.entities("offers", { taken: { values: [false, true] } }));
    const missing = ({ offers }) => Math.max(0, 2 - offers.filter(({ taken }) => taken).length);
    model.rule("need", model.each(needs).penalize(hard(), missing));
    model.rule("cost", all.filter(({ taken }) => taken).penalize(soft(), "cost"));
  });
  const phases = [{ type: "localSearch", moves: { type: "inferred", name: "cover (offers.taken)" } }];
  const exact = await solve(model, { offers, needs }, { phases: [{ type: "bruteForce" }] });
  for (const offer of offers) offer.taken = true;
  expect(`${(await solve(model, { offers, needs }, { phases, stop: { moves: 5000 } })).score}`).toBe(`${exact.score}`);
});

test("a function that throws on trial values hides a finding and nothing else", async () => {
  const model = defineModel((model) => {
    const jobs = model.each(model.entities("jobs", { slot: { values: ({ open }) => open } }));
    const late = ({ slot, open, prices }) => prices.get(open.includes(slot) ? slot : undefined).late;
    model.rule("late", jobs.filter(late).penalize(hard()));
  });
  const job = (open) => ({ open, prices: new Map(open.map((slot, at) => [slot, { late: at === 0 }])) });
  const { score } = await solve(model, { jobs: [job([1, 2]), job([3, 4])] }, { stop: { moves: 100 } });
  expect(`${score}`).toBe("0hard/0soft");
});

test("a move that the rules do not lead to is refused with those that they do", async () => {
  const phases = [{ type: "localSearch", moves: { type: "inferred", name: "row swap" } }];
  await expect(solve(...build("loads"), { phases })).rejects.toThrow(
    /do not lead to a move "row swap".*"ejection chain/,
  );
});
