import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  defineModel,
  hard,
  lessThan,
  overlapping,
  Random,
  related,
  same,
  scorePlan,
  soft,
  solve,
  where,
} from "../../index.ts";

function makeProblem(seed) {
  const random = new Random(seed);
  const some = (count, make) => Array.from({ length: count }, (_, index) => make(index));
  const slots = some(8, (index) => ({ index, day: index >> 2 }));
  const desks = some(1 + random.below(3), (index) => ({ name: `desk ${index}`, size: 2 + index }));
  const tasks = some(2 + random.below(9), (id) => ({
    id,
    team: random.below(3),
    effort: 1 + random.below(4),
    tags: ["a", "b", "c"].filter(() => random.below(2)),
    slot: random.pick(slots),
    desk: random.below(4) ? random.pick(desks) : undefined,
  }));
  const orders = some(3, () => ({ first: random.pick(tasks), second: random.pick(tasks) }));
  return { slots, desks, tasks, orders };
}

const total = (items, of) => items.reduce((sum, item) => sum + Number(of(item)), 0);
const pairs = (items) => items.flatMap((a, at) => items.slice(at + 1).map((b) => [a, b]));
const product = (left, right) => left.flatMap((a) => right.map((b) => [a, b]));
const groups = (items, key) => [...new Set(items.map(key))].map((value) => items.filter((item) => key(item) === value));
const place = (task) => `${task.slot.index} ${task.desk.name}`;
const end = (task) => task.slot.index + task.effort;
const scattered = (task) => (task.slot.index + 8 * task.desk.size + task.team / 2) * (task.slot.day ? 1 : 1e5);
const stretches = (tasks) =>
  Array.from({ length: 8 }, (_, index) => (tasks.some(({ slot }) => slot.index === index) ? "x" : " "))
    .join("")
    .split(" ")
    .filter(Boolean);

// Each case: a rule over `each` task that has a desk, and the same count in plain code.
const CASES = {
  filter: [
    ({ each }) => [each.filter((task) => task.effort > task.desk.size), "effort"],
    (tasks) => total(tasks, (task) => (task.effort > task.desk.size ? task.effort : 0)),
  ],
  unassigned: [
    ({ all }) => [all.filter((task) => !task.desk)],
    (_, problem) => total(problem.tasks, (task) => !task.desk),
  ],
  "pairs by size": [
    ({ each }) => [each.uniquePairs(same("slot"), same("desk"))],
    (tasks) => total(pairs(tasks), ([a, b]) => place(a) === place(b)),
  ],
  "pairs with a computed key": [
    ({ each }) => [
      each.uniquePairs(
        same(end),
        same((task) => task.desk.size % 2),
      ),
    ],
    (tasks) => total(pairs(tasks), ([a, b]) => end(a) === end(b) && a.desk.size % 2 === b.desk.size % 2),
  ],
  // More values turn up than there are rows, so the later ones are hashed.
  "pairs with a computed key of many values": [
    ({ each }) => [each.uniquePairs(same(scattered))],
    (tasks) => total(pairs(tasks), ([a, b]) => scattered(a) === scattered(b)),
  ],
  "pairs with an amount": [
    ({ each }) => [each.uniquePairs(same("slot.day")), ({ left, right }) => left.id + 10 * right.desk.size],
    (tasks) => total(pairs(tasks), ([a, b]) => (a.slot.day === b.slot.day ? a.id + 10 * b.desk.size : 0)),
  ],
  "pairs with unlike keys": [
    ({ each }) => [each.uniquePairs(same("team", "slot.day"))],
    (tasks) => total(pairs(tasks), ([a, b]) => a.team === b.slot.day),
  ],
  "filtered pairs": [
    ({ each }) => [each.uniquePairs(same("desk")).filter(({ left, right }) => left.slot.index < right.slot.index)],
    (tasks) => total(pairs(tasks), ([a, b]) => a.desk === b.desk && a.slot.index < b.slot.index),
  ],
  overlapping: [
    ({ each }) => [each.uniquePairs(same("desk"), overlapping("slot.index", end))],
    (tasks) => total(pairs(tasks), ([a, b]) => a.desk === b.desk && a.slot.index < end(b) && b.slot.index < end(a)),
  ],
  related: [
    ({ each }) => [
      each.uniquePairs(
        same("slot.day"),
        related("team", (a, b) => a + 1 === b),
      ),
    ],
    (tasks) => total(pairs(tasks), ([a, b]) => a.slot.day === b.slot.day && a.team + 1 === b.team),
  ],
  "a related join": [
    ({ each }) => [
      each.join(
        each,
        same("desk"),
        related("slot", (a, b) => a.index + 2 === b.index),
      ),
      "left.effort",
    ],
    (tasks) =>
      total(product(tasks, tasks), ([a, b]) => (a.desk === b.desk && a.slot.index + 2 === b.slot.index ? a.effort : 0)),
  ],
  "a join with itself": [
    ({ each }) => [each.join(each, same("team"), lessThan("slot.index")), "right.desk.size"],
    (tasks) =>
      total(product(tasks, tasks), ([a, b]) => (a.team === b.team && a.slot.index < b.slot.index ? b.desk.size : 0)),
  ],
  "groups of a join with facts": [
    ({ each, desks }) => [
      desks.join(each, lessThan("size", "effort")).groupBy("left", "right.slot.day").count(),
      ({ count }) => count * count,
    ],
    (tasks, { desks }) =>
      total(
        groups(
          product(desks, tasks).filter(([desk, task]) => desk.size < task.effort),
          ([desk, task]) => desk.name + task.slot.day,
        ),
        ({ length }) => length * length,
      ),
  ],
  exists: [
    ({ each }) => [each.ifExists(each, same(end, "slot.index")), "effort"],
    (tasks) => total(tasks, (a) => (tasks.some((b) => end(a) === b.slot.index) ? a.effort : 0)),
  ],
  "not exists": [
    ({ each, desks }) => [
      desks.ifNotExists(
        each,
        same((desk) => desk, "desk"),
      ),
      "size",
    ],
    (tasks, { desks }) => total(desks, (desk) => (tasks.some((task) => task.desk === desk) ? 0 : desk.size)),
  ],
  "not exists with a test": [
    ({ each }) => [
      each.ifNotExists(
        each,
        same("desk"),
        where((a, b) => Math.abs(a.slot.index - b.slot.index) === 1),
      ),
    ],
    (tasks) =>
      total(tasks, (a) => !tasks.some((b) => a.desk === b.desk && Math.abs(a.slot.index - b.slot.index) === 1)),
  ],
  sums: [
    ({ each }) => [each.groupBy("desk").sum("effort", "effort").sum("ends", end), ({ effort, ends }) => effort * ends],
    (tasks) =>
      total(
        groups(tasks, (task) => task.desk),
        (own) => total(own, (task) => task.effort) * total(own, end),
      ),
  ],
  "distinct counts": [
    ({ each }) => [
      each
        .groupBy({ last: end })
        .countDistinct("desks", "desk")
        .countDistinct("odd", (task) => task.slot.index % 2),
      ({ last, desks, odd }) => last * desks * odd,
    ],
    (tasks) =>
      total(
        groups(tasks, end),
        (own) => end(own[0]) * groups(own, (t) => t.desk).length * groups(own, (t) => t.slot.index % 2).length,
      ),
  ],
  "min and max": [
    ({ each }) => [
      each.groupBy("desk").min("first", "slot.index").max("last", end),
      ({ first, last }) => 10 * last - first,
    ],
    (tasks) =>
      total(
        groups(tasks, (task) => task.desk),
        (own) => 10 * Math.max(...own.map(end)) - Math.min(...own.map((t) => t.slot.index)),
      ),
  ],
  "empty groups": [
    ({ each }) => [
      each
        .groupBy("desk", "team")
        .includingEmpty({ team: [0, 1, 2] })
        .count(),
      ({ count }) => Math.abs(1 - count),
    ],
    (tasks, { desks }) =>
      total(product(desks, [0, 1, 2]), ([desk, team]) =>
        Math.abs(1 - total(tasks, (t) => t.desk === desk && t.team === team)),
      ),
  ],
  unfairness: [
    ({ each }) => [
      each.groupBy("desk").includingEmpty().sum("load", "effort").groupBy().unfairness("of", "load"),
      "of",
    ],
    (tasks, { desks }) =>
      total(
        pairs(desks.map((desk) => total(tasks, (t) => (t.desk === desk ? t.effort : 0)))),
        ([a, b]) => (a - b) ** 2,
      ),
  ],
  "a list": [
    ({ each }) => [
      each.groupBy("desk").list("row", "slot.index"),
      ({ row }) => total([...row.entries()], ([at, { id }]) => at * id),
    ],
    (tasks) =>
      total(
        groups(tasks, (task) => task.desk),
        (own) => total([...own.sort((a, b) => a.slot.index - b.slot.index).entries()], ([at, { id }]) => at * id),
      ),
  ],
  "a list of groups": [
    ({ each }) => [
      each.groupBy("slot").count().groupBy("slot.day").list("row"),
      ({ row }) => row.reduce((p, g) => p * (g.count + 1), 1),
    ],
    (tasks) =>
      total(
        groups(tasks, (t) => t.slot.day),
        (own) => groups(own, (t) => t.slot).reduce((p, g) => p * (g.length + 1), 1),
      ),
  ],
  "flattened runs": [
    ({ each }) => [
      each.groupBy("desk").runs("runs", "slot.index").flatten("run", "runs"),
      ({ run, parent }) => run.length ** 2 * parent.desk.size,
    ],
    (tasks) =>
      total(
        groups(tasks, (task) => task.desk),
        (own) => total(stretches(own), ({ length }) => length ** 2 * own[0].desk.size),
      ),
  ],
  "flattened facts": [
    ({ each }) => [each.flatten("tag", "tags").groupBy("tag", "parent.slot").count(), ({ count }) => count - 1],
    (tasks) => {
      const tagged = tasks.flatMap((task) => task.tags.map((tag) => tag + task.slot.index));
      return tagged.length - new Set(tagged).size;
    },
  ],
  "first of each": [
    ({ each }) => [each.firstOfEach("slot.day", "team"), ({ id, desk }) => id + desk.size],
    (tasks) =>
      total(
        groups(tasks, (task) => `${task.slot.day} ${task.team}`),
        ([{ id, desk }]) => id + desk.size,
      ),
  ],
  "facts that name entities": [
    ({ orders }) => [orders.filter(({ first, second }) => first.slot?.index >= second.slot?.index), "first.slot.index"],
    (_, { orders }) =>
      total(orders, ({ first, second }) => (first.slot?.index >= second.slot?.index ? first.slot.index : 0)),
  ],
};

function modelOf(names, kindOf) {
  return defineModel((model, problem) => {
    const tasks = model.entities("tasks", {
      slot: { values: problem.slots },
      desk: { values: problem.desks, optional: true },
    });
    const streams = {
      each: model.each(tasks),
      all: model.eachIncludingUnassigned(tasks),
      desks: model.each(problem.desks),
      orders: model.each(problem.orders),
    };
    for (const name of names) {
      const [stream, amount] = CASES[name][0](streams);
      model.rule(name, stream.reward(kindOf(name)(), amount));
    }
    model.simple((plan) =>
      [hard, soft].map((kind) => total(names, (name) => (kindOf(name) === kind ? counted(name, plan) : 0))),
    );
  });
}

const counted = (name, plan) =>
  CASES[name][1](
    plan.tasks.filter((task) => task.desk),
    plan,
  );
const seeds = fc.integer({ min: 0, max: 1e9 });
const roaming = [
  { type: "localSearch", acceptors: [{ type: "annealing", startTemperature: 30, endTemperature: 30, hardPrice: 1 }] },
];

describe("every kind of rule agrees with plain code after every move", () => {
  it.each(Object.keys(CASES))("%s", async (name) => {
    const check = async (seed) => {
      const problem = makeProblem(seed);
      const model = modelOf([name], () => (seed % 2 ? hard : soft));
      expect(scorePlan(model, problem).rules[0].penalty).toBe(0 - counted(name, problem));
      const config = { seed, mode: "full-assert", judge: "simple", stop: { moves: 200 }, phases: roaming };
      const { plan, rules } = await solve(model, problem, config);
      expect(rules[0].penalty).toBe(0 - counted(name, plan));
    };
    await fc.assert(fc.asyncProperty(seeds, check), { seed: 1, numRuns: 6 });
  });

  it("all at once, on shared streams, and giving up on moves early", async () => {
    const names = Object.keys(CASES);
    const model = modelOf(names, (name) => (names.indexOf(name) % 3 ? soft : hard));
    const check = async (seed) => {
      const { plan, rules } = await solve(model, makeProblem(seed), { seed, stop: { moves: 3000 } });
      expect(rules.map(({ penalty }) => penalty)).toEqual(names.map((name) => 0 - counted(name, plan)));
    };
    await fc.assert(fc.asyncProperty(seeds, check), { seed: 1, numRuns: 5 });
  });
});
