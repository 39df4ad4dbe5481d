import fc from "fast-check";
import { expect, test } from "vitest";
import { describeModel } from "../../engine/index.ts";
import { findExample } from "../../examples/registry.ts";
import { source } from "../../test-support/reading.ts";
import { readSettings } from "../read.ts";
import { writeSolverXml } from "./write-solver.ts";

const some = (required, optional = {}) =>
  fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required), noNullPrototype: true });
const kind = (type, optional, required) => some({ type: fc.constant(type), ...required }, optional);
const list = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
const of = fc.constantFrom;
const count = fc.integer({ min: 1, max: 50 });

const limit = fc.oneof(
  some({ seconds: of(0.25, 3) }),
  some({ steps: count }),
  some({ unimprovedSteps: count }),
  some({ score: of("0hard/-40soft") }),
);
const stop = fc.oneof(limit, some({ all: list(limit) }), some({ steps: count, any: list(limit) }));

/** Settings that the XML can say, or with `more`, also ones that it cannot. */
function configs(move, more, scorers) {
  const extra = (...values) => (more ? values : []);
  const acceptor = fc.oneof(
    kind("hillClimbing"),
    kind("lateAcceptance", { size: count }),
    kind("greatDeluge", { startRatio: of(1.5), riseRate: of(1e-7) }),
    kind("linearAnnealing", {}, { startTemperature: of("0hard/9soft") }),
    ...["entityTabu", "valueTabu", "moveTabu", "undoMoveTabu", "planTabu"].map((type) =>
      kind(type, { fading: count }, { size: count }),
    ),
    ...extra(kind("annealing", { patience: of(0.5) })),
  );
  const forager = some(
    { acceptedCount: count },
    { pickEarly: of("never", "firstLastStepImproving"), hardPrice: count },
  );
  const moves = fc.oneof(
    move,
    kind("union", {}, { moves: list(fc.tuple(move, count).map(([one, weight]) => ({ ...one, weight }))) }),
  );
  const phase = fc.oneof(
    kind("construction"),
    kind("construction", { pickEarly: fc.boolean(), stop }, { algorithm: of("firstFit", "firstFitDecreasing") }),
    kind("localSearch", { forager, stop }, { moves, acceptors: acceptor.map((one) => [one]) }),
    kind("localSearch", { forager, stop }, { moves, acceptors: acceptor.map((one) => [one]) }),
    ...extra(
      kind("construction", { sample: count }, { algorithm: of("firstFit", "cheapestInsertion") }),
      kind("evolutionary"),
    ),
  );
  return some(
    { version: of(1), scorer: of(...scorers), phases: list(phase) },
    {
      seed: count,
      mode: of("random", "full-assert"),
      judge: of("rules"),
      stop: fc.oneof(stop, ...extra(some({ moves: count }))),
      ...(more && { log: of("info") }),
    },
  );
}

const order = { cache: of("step", "phase"), order: of("original", "shuffled", "random") };
const MOVES = {
  "course-timetabling": [
    fc.oneof(
      kind("change", {
        variables: of(["room"]),
        entities: of({ cache: "phase", order: "sorted", sorter: "difficulty" }),
      }),
      kind("swap", { variables: of(["room"], ["room", "period"]), filters: of(["differentCourses"]) }, order),
      kind("pillarSwap", { variables: of(["room"]) }),
      kind("custom", {}, { name: of("relocate") }),
    ),
    fc.oneof(
      kind("kempeChain"),
      kind("swap", { inConflict: of(0.5) }),
      kind("change", { variables: of(["room", "period"]) }),
    ),
  ],
  tsp: [
    fc.oneof(
      kind("listChange", {}, order),
      kind("listSwap"),
      kind("sublistChange", { reversing: fc.boolean() }, { maximumSize: count }),
    ),
    fc.oneof(kind("twoOpt"), kind("listChange", { nearby: count })),
  ],
};

test.each(Object.keys(MOVES))("settings for %s come back the same, or a notice says what is lost", async (id) => {
  const example = await findExample(id).load();
  const problem = example.generate(findExample(id).sizes.least + 10, 1);
  const { scorers } = describeModel(example.model, problem);
  const [sayable, other] = MOVES[id];
  const trip = (config) => {
    const { text, notices } = writeSolverXml(config, example, problem);
    for (const notice of notices) expect(text).toContain(notice);
    const losses = notices.filter((notice) => !notice.includes("Java class"));
    return { losses, back: readSettings(source(text), example, problem).config };
  };
  const options = { seed: 1, numRuns: 60 };
  fc.assert(
    fc.property(
      configs(sayable, false, scorers),
      (config) => void expect(trip(config)).toEqual({ losses: [], back: config }),
    ),
    options,
  );
  const lossy = fc.property(configs(fc.oneof(sayable, other), true, scorers), (config) => {
    // Annealing takes no price from the forager.
    fc.pre(!config.phases.some(({ acceptors, forager }) => acceptors?.[0].type === "annealing" && forager?.hardPrice));
    const { losses, back } = trip(config);
    if (losses.length === 0) expect(back).toEqual(config);
    else expect(back).not.toEqual(config);
  });
  fc.assert(lossy, options);
});

test("each setting that the XML cannot say is named", async () => {
  const example = await findExample("tsp").load();
  const moves = { type: "union", moves: [{ type: "kOpt" }, { type: "listSwap", nearby: 5 }] };
  const config = {
    weights: { "tour-length": 2 },
    stop: { moves: 9, score: "0hard/-70soft" },
    phases: [{ type: "localSearch", moves, acceptors: [{ type: "annealing" }] }, { type: "branchAndBound" }],
  };
  const { text, notices } = writeSolverXml(config, example, example.generate(9, 1));
  expect(notices.map((notice) => notice.split(/ is | has /)[0])).toEqual([
    "weights",
    "stop.moves",
    "phases[0].moves.moves[0] (kOpt)",
    "phases[0].moves.moves[1].nearby",
    "phases[0].acceptors[0] (annealing)",
    "phases[0]",
    "phases[1] (branchAndBound)",
  ]);
  expect(text).toContain("<scoreAttained>-70</scoreAttained>");
  expect(text).toContain("<solutionClass>org.optaplanner.examples.tsp.domain.TravelingSalesmanTour</solutionClass>");
});
