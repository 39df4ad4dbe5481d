import { afterEach, describe, expect, test, vi } from "vitest";
import { HOSTILE } from "../../../test-support/hostile-names.ts";
import { UNTUNED } from "../../../test-support/untuned/kinds.ts";
import { defineModel, hard, Random, related, same, soft, solve } from "../../index.ts";
import { prepare } from "../../solver/prepare.ts";
import { shared } from "../../specialise.ts";

afterEach(() => vi.unstubAllGlobals());

const directorOf = (model, problem) => prepare(model, problem, {}, {}, shared, () => 0).run.director;
const numbered = (count, make = (_id) => ({})) => Array.from({ length: count }, (_, id) => ({ id, ...make(id) }));

/** Nodes that are `apart` or fewer places from each other need different colours. */
const colouring = (size, apart, colours) => ({
  problem: { nodes: numbered(size, (id) => ({ place: { at: id } })) },
  model: defineModel((model) => {
    const nodes = model.each(model.entities("nodes", { colour: { values: { from: 1, to: colours } } }));
    const near = related("place", (a, b) => Math.abs(a.at - b.at) <= apart);
    model.rule("clash", nodes.uniquePairs(same("colour"), near).penalize(hard()));
    model.rule("low", nodes.penalize(soft(), "colour"));
  }),
});

const SHAPES = {
  ...Object.fromEntries(Object.entries(UNTUNED).map(([name, generate]) => [name, generate(new Random(1), 0.1)])),
  "partners found in a list": colouring(400, 2, 3),
  "partners found by bits": colouring(70, 6, 5),
  "partners found by their key": colouring(70, 30, 120),
  "a cost for each pair": {
    problem: { desks: numbered(9), people: numbered(9) },
    model: defineModel((model, { desks }) => {
      const people = model.each(model.entities("people", { desk: { values: desks } }));
      const walk = ({ left, right }) => ((left.id * right.id) % 5) * Math.abs(left.desk.id - right.desk.id);
      model.rule("shared", people.uniquePairs(same("desk")).penalize(hard()));
      model.rule("walk", people.uniquePairs().penalize(soft(), walk));
    }),
  },
  "values that are entities": {
    problem: { depots: numbered(5), shops: numbered(14) },
    model: defineModel((model, { depots: listed }) => {
      const depots = model.each(model.entities("depots", { open: { values: [false, true] } }));
      const shops = model.each(model.entities("shops", { depot: { values: listed } }));
      model.rule("closed", shops.filter(({ depot }) => !depot.open).penalize(hard()));
      model.rule("rent", depots.filter(({ open }) => open).penalize(soft(9)));
      model.rule(
        "way",
        shops.penalize(soft(), ({ id, depot }) => Math.abs(id - 3 * depot.id)),
      );
    }),
  },
  "keys that turn up while solving": {
    problem: { talks: numbered(12) },
    model: defineModel((model) => {
      const talks = model.each(model.entities("talks", { start: { values: { from: 0, to: 1e6 } } }));
      model.rule("hour", talks.uniquePairs(same(({ start }) => Math.floor(start / 1e5))).penalize(hard()));
      model.rule("early", talks.penalize(soft(), "start"));
    }),
  },
  "totals of totals, with decimals": {
    problem: { crews: numbered(4), jobs: numbered(12, (id) => ({ hours: 0.1 * (1 + (id % 7)) })) },
    model: defineModel((model, { crews }) => {
      const jobs = model.each(model.entities("jobs", { crew: { values: crews } }));
      const loads = jobs.groupBy("crew").count().sum("hours", "hours");
      const all = loads.groupBy().max("most", "count").unfairness("spread", "count");
      model.rule("long", loads.filter(({ hours }) => hours > 1.2).penalize(hard()));
      model.rule(
        "uneven",
        all.penalize(soft(), ({ most, spread }) => 1 + most + spread),
      );
    }),
  },
};

describe.each(Object.entries(SHAPES))("%s", (_, { model, problem }) => {
  test("is priced by generated code alone, which agrees with a recount of every move", async () => {
    expect(directorOf(model, problem).scorer.pricer?.complete).toBe(true);
    const { moves } = await solve(model, problem, { mode: "full-assert", stop: { moves: 600 } });
    expect(moves).toBe(600);
  });
});

test("where nothing may be compiled, a seed gives the same plans after the same steps", async () => {
  const outcomes = async (solver) => {
    const found = [];
    for (const { model, problem } of Object.values(SHAPES)) {
      const { snapshot, steps } = await solver(model, problem, { stop: { moves: 3000 } });
      found.push({ snapshot, steps });
    }
    return found;
  };
  const compiled = await outcomes(solve);
  const forbidden = vi.fn(() => {
    throw new EvalError("Forbidden by the page's policy.");
  });
  vi.resetModules();
  vi.doMock("../../specialise.ts", () => ({ shared, specialise: shared, canCompile: () => false }));
  const engine = await import("../../index.ts");
  vi.doUnmock("../../specialise.ts");
  vi.stubGlobal(
    "Function",
    new Proxy(Function, { construct: (kind, parts) => (parts[0] === "given" ? forbidden() : new kind(...parts)) }),
  );
  expect(await outcomes(engine.solve)).toEqual(compiled);
  // A run that goes by the clock takes the network instead.
  const { model, problem } = SHAPES.packing;
  expect((await engine.solve(model, problem, { stop: { seconds: 60, feasible: true } })).score.feasible).toBe(true);
});

test("generated code holds no name or text of the model's", async () => {
  const texts = [];
  const noting = (kind, parts) => {
    texts.push(parts.at(-1));
    return new kind(...parts);
  };
  const named = (name) => `${name}Secret${HOSTILE}`.replaceAll(".", "");
  const [items, bin, size, load] = ["items", "bin", "size", "load"].map(named);
  const model = defineModel((model) => {
    const placed = model.each(model.entities(items, { [bin]: { values: ["one", "two"].map(named) } }));
    const loads = placed.groupBy(bin).sum(load, size);
    model.rule(
      named("rule"),
      loads.penalize(soft(), (group) => group[load] ** 2 + group[bin].length - named("one").length),
    );
  });
  vi.stubGlobal("Function", new Proxy(Function, { construct: noting }));
  const { score } = await solve(
    model,
    { [items]: [1, 2, 3].map((each) => ({ [size]: each })) },
    { stop: { moves: 99 } },
  );
  expect(score.levels).toEqual([0, -18]);
  const generated = texts.filter((text) => text.includes("function price"));
  expect(generated).not.toEqual([]);
  for (const text of generated) expect(text.replace('"use strict"', "")).not.toMatch(/Secret|["'`]|\d\.\d/);
});

test("a rule that cannot be generated stays in the network, beside those that can", async () => {
  const model = defineModel((model, { crews }) => {
    const jobs = model.each(model.entities("jobs", { crew: { values: crews } }));
    const rows = jobs.groupBy("crew").count().list("jobs");
    model.rule("alone", jobs.uniquePairs(same("crew")).penalize(hard()));
    model.rule(
      "first",
      rows.penalize(soft(), ({ crew, jobs }) => 1 + Math.abs(jobs[0].id - crew.id)),
    );
  });
  const problem = { crews: numbered(6), jobs: numbered(6) };
  expect(directorOf(model, problem).scorer.pricer?.complete).toBe(false);
  const { score } = await solve(model, problem, { mode: "full-assert", stop: { moves: 3000 } });
  expect(score.levels).toEqual([0, -6]);
});

test("an entity is in conflict just when it takes part in a broken hard rule", () => {
  const { model, problem } = colouring(70, 6, 70);
  const nodes = problem.nodes.map((node) => ({ ...node, colour: node.id === 40 ? 38 : node.id + 1 }));
  const director = directorOf(model, { nodes });
  const found = new Set(Array.from({ length: 300 }, () => director.conflicted(director.plan.basics[0])));
  expect([...found].filter((node) => node >= 0).sort()).toEqual([37, 40]);
});
