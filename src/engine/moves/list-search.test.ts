import { describe, expect, test } from "vitest";
import { defineModel, hard, Random, soft, solve } from "../index.ts";

const DEPOT = { x: 0, y: 0 };
const distance = (a, b) => Math.round(Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2));
const point = ({ x, y }) => [x, y];

/** Vans that take at most `seats` stops each. With a `prize`, a stop may be left out at that cost. */
function deliveries({ hints = { distance, point, depot: () => DEPOT }, seats = 1000, prize = 0, open = false } = {}) {
  return defineModel((model) => {
    const route = model.list("vans", "route", "stops", {
      ...hints,
      optional: prize > 0,
      pinned: (van) => van.pinned ?? 0,
    });
    const served = model.each(route.elements);
    const legs = (stop) =>
      open
        ? distance(stop.previous ?? stop, stop)
        : distance(stop.previous ?? DEPOT, stop) + (stop.next ? 0 : distance(stop, DEPOT));
    const loads = served.groupBy("owner").count();
    model.rule(
      "seats",
      loads.penalize(hard(), ({ count }) => Math.max(0, count - seats)),
    );
    model.rule("length", served.penalize(soft(), legs));
    if (prize === 0) return;
    const missed = model.eachIncludingUnassigned(route.elements).filter(({ owner }) => !owner);
    model.rule("missed", missed.penalize(soft(prize)));
  });
}

/** A grid with the depot in a corner, in a shuffled order. Its shortest tour has only legs of 10. */
function grid(side) {
  const spots = Array.from({ length: side * side }, (_, id) => ({
    id,
    x: 10 * (id % side),
    y: 10 * Math.floor(id / side),
  }));
  return new Random(side).shuffle(spots.slice(1));
}

const search = (moves, count, more = {}) => ({
  mode: "full-assert",
  stop: { moves: count },
  phases: [{ type: "localSearch", moves, acceptors: [{ type: "annealing", startTemperature: 6, endTemperature: 1 }] }],
  ...more,
});
const idsOf = (van) => van.route.map(({ id }) => id);

describe.each([
  ["kOpt", 20_000],
  ["listRuinAndRecreate", 1500],
])("%s", (type, moves) => {
  test("untangles a shuffled tour", async () => {
    const stops = grid(6);
    const { score } = await solve(deliveries(), { stops, vans: [{ route: stops }] }, search({ type }, moves));
    expect(String(score)).toBe("0hard/-360soft");
  });

  test("finds the open path through points on a line", async () => {
    const stops = new Random(1).shuffle(Array.from({ length: 30 }, (_, id) => ({ id, x: 10 * id, y: 0 })));
    const model = deliveries({ hints: { point }, open: true });
    const { score } = await solve(model, { stops, vans: [{ route: stops }] }, search({ type }, moves));
    expect(String(score)).toBe("0hard/-290soft");
  });

  test("improves several lists, and leaves what is pinned", async () => {
    const stops = grid(7);
    const vans = [0, 1, 5, true].map((pinned, at) => ({ pinned, route: stops.slice(12 * at, 12 * at + 12) }));
    const { plan } = await solve(deliveries({ seats: 12 }), { stops, vans }, search({ type }, moves));
    for (const [at, van] of vans.entries()) {
      const head = van.pinned === true ? 12 : van.pinned;
      expect(idsOf(plan.vans[at]).slice(0, head)).toEqual(idsOf(van).slice(0, head));
      if (head < 12) expect(idsOf(plan.vans[at])).not.toEqual(idsOf(van));
    }
  });

  test.each([0, 1, 2, 3, 4])("copes with %i elements", async (size) => {
    const stops = [1, 3, 2, 4].slice(0, size).map((id) => ({ id, x: 10 * id, y: 0 }));
    const { score } = await solve(deliveries(), { stops, vans: [{}] }, search({ type }, 100, { mode: "reproducible" }));
    expect(String(score)).toBe(`0hard/${-20 * Math.max(0, ...stops.map(({ id }) => id))}soft`);
  });

  test.each([{ type: "lateAcceptance" }, { type: "entityTabu" }])(
    "works among other moves under $type",
    async (acceptor) => {
      const stops = grid(4);
      const union = { type: "union", moves: [{ type }, { type: "sublistChange" }] };
      const phases = [{ type: "localSearch", moves: union, acceptors: [acceptor], forager: { acceptedCount: 3 } }];
      const { score } = await solve(
        deliveries(),
        { stops, vans: [{ route: stops }] },
        search(union, moves, { phases }),
      );
      expect(score.levels[1]).toBeGreaterThan(-180);
    },
  );
});

test("k-opt without kicks ends at a local optimum, and needs a distance", async () => {
  const stops = grid(6);
  const problem = { stops, vans: [{ route: stops }] };
  const config = search({ type: "kOpt", kicks: false }, 1e6);
  const { reason, score } = await solve(deliveries(), problem, config);
  expect(reason).toBe("nothingToMove");
  expect(score.levels[1]).toBeGreaterThan(-400);
  await expect(solve(deliveries({ hints: {} }), problem, config)).rejects.toThrow(/needs a distance or a point/);
});

test("ruin and recreate needs no distance, and starts new lists to meet a hard rule", async () => {
  const stops = grid(4);
  const problem = { stops, vans: [{ route: stops }, {}, {}] };
  const { plan } = await solve(deliveries({ hints: {}, seats: 5 }), problem, {
    mode: "full-assert",
    stop: { moves: 300 },
    phases: [{ type: "localSearch", moves: { type: "listRuinAndRecreate" }, acceptors: [{ type: "hillClimbing" }] }],
  });
  expect(plan.vans.map(({ route }) => route.length)).toEqual([5, 5, 5]);
});

test("ruin and recreate drops what does not pay, and takes in what does", async () => {
  const far = { id: -1, x: 900, y: 900 };
  const stops = [far, ...grid(4)];
  const config = search({ type: "listRuinAndRecreate" }, 1000);
  const { plan, score } = await solve(deliveries({ prize: 50 }), { stops, vans: [{ route: [far] }] }, config);
  expect(idsOf(plan.vans[0])).not.toContain(-1);
  expect(String(score)).toBe("0hard/-210soft");
});

test("full-assert mode catches a calculator that misprices an insertion", async () => {
  const model = defineModel((builder) => {
    builder.list("vans", "route", "stops");
    builder.rule("stops", soft());
    builder.simple(({ vans }) => [0, -vans[0].route.length]);
    builder.incremental((ledger) => {
      const account = ledger.account("stops");
      return {
        reset: () => account.post(3),
        beforeList: (_, from, to) => account.post(from - to),
        afterList: (_, from, to) => account.post(to - from),
        priceInsertions: (_element, _owner, _limit, losses) => Boolean(losses.fill(0.5)),
      };
    });
  });
  const stops = grid(2);
  await expect(
    solve(model, { stops, vans: [{ route: stops }] }, search({ type: "listRuinAndRecreate" }, 10)),
  ).rejects.toThrow(/was priced at 0.5, but it adds a loss of 1/);
});

// The best tour is 4,000 long, and a greedy one is known to be up to a quarter longer. Further vans add trips out.
test.each([
  [1, 5000],
  [20, 10_000],
])("greedy edge construction shares a grid out over %i lists", async (count, longest) => {
  const problem = { stops: grid(20), vans: Array.from({ length: count }, () => ({})) };
  const build = (algorithm) =>
    solve(deliveries({ seats: 400 / count }), problem, { phases: [{ type: "construction", algorithm }] });
  const { score } = await build("greedyEdge");
  expect(score.feasible).toBe(true);
  expect(-score.levels[1]).toBeLessThan(longest);
  if (count > 1) expect(-(await build("firstFit")).score.levels[1]).toBeGreaterThan(longest);
});
