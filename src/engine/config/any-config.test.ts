import fc from "fast-check";
import { expect, it } from "vitest";
import { depot, depotModel } from "../../test-support/toy-models.ts";
import { checkConfig, scorePlan, solve } from "../index.ts";

const one = fc.constantFrom;
const some = (shape) => fc.record(shape, { requiredKeys: "type" in shape ? ["type"] : [], noNullPrototype: true });
const merged = (...parts) => fc.tuple(...parts).map((all) => Object.assign({}, ...all));
const small = fc.integer({ min: 1, max: 4 });
const cache = one("step", "phase", "solver");
const filters = some({ filters: one(["some"]) });

const ending = fc.oneof(
  merged(one({ order: "original" }), some({ cache })),
  fc.record({ order: one("shuffled"), cache }),
  fc.record({ order: one("sorted"), cache, sorter: one("rank"), descending: fc.boolean() }),
);
const endless = fc.oneof(one({}), fc.record({ order: one("probabilistic"), cache, probability: one("rank") }));
const anyOrder = merged(fc.oneof(ending, endless), filters);

const stretches = { minimumSize: one(1, 2), maximumSize: one(2, 3), reversing: fc.boolean() };
const listable = fc.oneof(
  some({ type: one("change", "swap", "pillarChange", "pillarSwap"), variables: one(["bin"], ["day"]) }),
  some({ type: one("kempeChain"), maximumSize: small }),
  some({ type: one("listChange", "listSwap", "twoOpt", "tailSwap") }),
  some({ type: one("sublistChange", "sublistSwap"), ...stretches }),
  fc.record({
    type: one("change"),
    variables: one(["bin"]),
    entities: merged(ending, filters),
    values: merged(ending, filters),
  }),
  fc.record({ type: one("swap"), secondEntities: merged(ending, filters) }),
  one({ type: "custom", name: "flip" }),
);
const drawn = fc.oneof(
  some({ type: one("ruinAndRecreate"), maximumSize: small, sample: small }),
  some({ type: one("listRuinAndRecreate", "kOpt", "twoOpt", "sublistChange"), nearby: small }),
  fc.record({ type: one("change", "swap"), variables: one(["bin"]), nearby: small, inConflict: one(0, 0.5, 1) }),
  fc.record({ type: one("ejection"), variables: one(["bin"]) }),
  fc.record({ type: one("change"), variables: one(["bin"]), entities: anyOrder, values: anyOrder }),
);
const few = (of, maxLength = 3) => fc.array(of, { minLength: 1, maxLength });
const randomMoves = fc.oneof(
  merged(drawn, filters),
  fc.record({ type: one("union", "cartesianProduct"), moves: few(fc.oneof(drawn, merged(listable, endless))) }),
);
const moves = fc.oneof(
  randomMoves,
  merged(listable, anyOrder),
  merged(fc.record({ type: one("union"), moves: few(merged(listable, filters)) }), anyOrder),
  merged(
    fc.record({ type: one("cartesianProduct"), moves: few(listable, 2) }),
    one({}, { order: "original" }, { order: "shuffled", cache: "step" }),
  ),
  fc.record({ type: one("union"), weighting: one("fixed", "equal", "fair"), moves: few(merged(listable, anyOrder)) }),
);

const acceptor = fc.oneof(
  some({ type: one("lateAcceptance", "stepCounting"), size: small }),
  some({ type: one("entityTabu", "valueTabu", "moveTabu", "undoMoveTabu", "planTabu"), size: small, fading: small }),
  some({ type: one("greatDeluge"), startRatio: one(1, 1.5), riseRate: one(0, 0.01, 1) }),
  one({ type: "hillClimbing" }, { type: "linearAnnealing", startTemperature: "1hard/5soft" }),
);
const pickEarly = one("never", "firstBestScoreImproving", "firstLastStepImproving");
const accepting = fc.oneof(
  fc.record({ acceptors: few(acceptor), forager: some({ acceptedCount: small, pickEarly, hardPrice: small }) }),
  fc.record({
    acceptors: fc
      .tuple(
        some({ type: one("annealing"), startTemperature: small, hardPrice: small }),
        fc.array(acceptor, { maxLength: 1 }),
      )
      .map((all) => all.flat()),
    forager: some({ acceptedCount: small, pickEarly }),
  }),
);
const stop = fc.oneof(
  fc.record({ moves: one(0, 40, 150) }),
  one({ moves: 150, unimprovedSteps: 5 }, { any: [{ moves: 100 }, { all: [{ feasible: true }, { steps: 3 }] }] }),
);
const algorithm = one(
  "firstFit",
  "firstFitDecreasing",
  "bestFit",
  "bestFitDecreasing",
  "strongestFit",
  "strongestFitDecreasing",
  "cheapestInsertion",
  "regretInsertion",
  "greedyEdge",
);
const searching = fc.oneof(
  { weight: 5, arbitrary: merged(fc.record({ type: one("localSearch"), moves }), accepting) },
  merged(fc.record({ type: one("hyperHeuristic"), moves: randomMoves }), accepting),
  some({ type: one("iteratedLocalSearch"), moves, kick: moves, kickSize: small, descentMoves: small }),
  some({ type: one("variableNeighbourhoodDescent"), moves, descentMoves: small }),
  some({ type: one("evolutionary"), moves, population: one(2, 5), mutations: one(0, 2), descentMoves: one(0, 3) }),
  some({ type: one("pareto"), moves, objectives: one([["rent"], ["waiting", "unserved"]]), size: one(2, 9) }),
  some({ type: one("bruteForce", "branchAndBound") }),
);
const phase = fc.oneof(
  { weight: 6, arbitrary: merged(searching, fc.record({ stop })) },
  some({ type: one("construction"), algorithm, pickEarly: fc.boolean(), sample: small, redo: one("some") }),
  one({ type: "custom", name: "first day" }),
);

it("any valid configuration passes full-assert, ends, and is never worse than its start", async () => {
  const check = async (phases, seed, optional, solved) => {
    const model = depotModel(optional);
    const problem = depot(seed, 5, 5);
    const start = solved ? (await solve(model, problem, { stop: { moves: 30 } })).plan : problem;
    const config = { phases, seed, mode: "full-assert", stop: { moves: 999 } };
    checkConfig(model, start, config);
    const { score, plan, reason } = await solve(model, start, config, { signal: AbortSignal.timeout(60_000) });
    expect(reason).not.toBe("aborted");
    expect(score.compare(scorePlan(model, start).score)).toBeGreaterThanOrEqual(0);
    expect([scorePlan(model, plan).score, plan.boxes[0].day]).toEqual([score, 1]);
  };
  await fc.assert(fc.asyncProperty(few(phase), fc.nat(), fc.boolean(), fc.boolean(), check), {
    seed: 1,
    numRuns: 150,
    endOnFailure: true,
  });
});
