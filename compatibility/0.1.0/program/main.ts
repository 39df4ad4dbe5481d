// Prints what the release printed: only scores of given plans and proven optima, which no better search can change.
import { Worker } from "node:worker_threads";
import {
  type AcceptorConfig,
  type Alternative,
  type Assignments,
  assignmentsOf,
  type Blame,
  type Changed,
  type Comparison,
  ConfigError,
  changePlan,
  checkConfig,
  comparePlans,
  type Disruption,
  defineModel,
  describeModel,
  type Edit,
  type EndReason,
  type Explanation,
  explainPlan,
  type Front,
  type Match,
  type ModelDescription,
  ModelError,
  type MoveConfig,
  type MoveKind,
  type PhaseConfig,
  type Pin,
  type Placement,
  type Preview,
  type Profile,
  type Progress,
  parseConfig,
  profileRules,
  Random,
  type Ref,
  type Result,
  type Review,
  type RuleChange,
  type RuleCost,
  type RuleTime,
  restorePlan,
  reviewPlan,
  Score,
  type Scored,
  ScoreMismatchError,
  type ScoreShape,
  type Shortfall,
  type Snapshot,
  type SolveOptions,
  type Solver,
  type SolverConfig,
  type SolverEvent,
  type SolverOptions,
  type StopConfig,
  scorePlan,
  soft,
  solve,
  startSolver,
  type Terms,
  type Thing,
  type Tried,
  withAssignments,
} from "plansmith";
import { type SolverHandle, type SolverState, useSolver } from "plansmith/react";
import { checkModel, checkRule, type ModelCheck, type ModelCheckOptions, type RuleCheck } from "plansmith/testing";
import { solveInWorkers, type WorkerLike, type WorkerSolverOptions } from "plansmith/worker";
import { createElement } from "react";
import { renderToString } from "react-dom/server";
import { tryExamples } from "./examples.js";
import { conference, type Day, day, type Panel, panel, shop } from "./models.js";

const say = (topic: string, ...facts: unknown[]): void => console.log(`${topic}: ${JSON.stringify(facts)}`);
const nameOf = ({ name }: Thing | RuleCost | RuleChange | RuleTime | MoveKind): string => name;
const stop: StopConfig = { any: [{ moves: 1500 }, { all: [{ seconds: 100 }, { steps: 1 }] }] };

// Scores
const shape: ScoreShape = "hardSoft";
const parsed = Score.parse("-1hard/-20soft");
say("score", parsed, parsed.feasible, parsed.levels, parsed.unassigned, parsed.compare(new Score(shape, [0, -30])) < 0);
const random = new Random(5);
say("random", random.bits(), random.next(), random.below(10), random.pick([1, 2, 3]), random.shuffle([1, 2, 3, 4]));
const scored: Scored<Day> = scorePlan(conference, day());
say(
  "scorePlan",
  scored.score,
  scored.rules.map(({ name, level, hard, weight, penalty }) => [name, level, hard, weight, penalty].join()),
);
const snapshot: Snapshot = scored.snapshot;
say("restorePlan", [...snapshot.values["talks.room"]], restorePlan(conference, day(), snapshot).talks[2].room);

// Descriptions and settings
const description: ModelDescription = describeModel(conference, day());
say(
  "describeModel",
  description.variables.map(({ key, name, kind, list, optional }) => [key, name, kind, list, optional]),
  description.moves,
  description.customPhases,
  description.filters,
  description.bounded,
  description.zero,
  description.searchSpaceLog10 > 0,
);
const crowded: Edit<Day> = (draft) => {
  draft.talks[0].guests = 31;
};
const shortfalls: readonly Shortfall[] = explainPlan(
  conference,
  changePlan(conference, day(), crowded).plan,
).shortfalls;
say("shortfalls", shortfalls);
const moves: MoveConfig = {
  type: "union",
  moves: [
    {
      type: "change",
      variables: ["room"],
      entities: { filters: ["short"] },
      values: { filters: ["roomy"] },
      filters: ["single"],
    },
    { type: "cartesianProduct", moves: [{ type: "change" }, { type: "swap" }] },
    { type: "custom", name: "chain" },
    { type: "custom", name: "vacate", weight: 2 },
    { type: "pillarChange" },
    { type: "pillarSwap" },
    { type: "kempeChain", variables: ["start"] },
    { type: "ruinAndRecreate" },
    { type: "ejection", variables: ["room"] },
    { type: "blockSwap", variables: ["room"] },
  ],
};
const acceptors: AcceptorConfig[] = [
  { type: "annealing", startTemperature: 5, endTemperature: 0.1 },
  { type: "hillClimbing" },
  { type: "lateAcceptance", size: 5 },
  { type: "linearAnnealing", startTemperature: "1hard/1medium/9soft" },
  { type: "greatDeluge" },
  { type: "stepCounting" },
  { type: "entityTabu", size: 1 },
  { type: "valueTabu", size: 1 },
  { type: "moveTabu" },
  { type: "undoMoveTabu" },
  { type: "planTabu" },
];
const brief = { moves: 60 };
const phases: PhaseConfig[] = [
  { type: "construction", algorithm: "bestFitDecreasing" },
  ...acceptors.map((acceptor): PhaseConfig => ({ type: "localSearch", moves, acceptors: [acceptor], stop: brief })),
  { type: "hyperHeuristic", stop: brief },
  { type: "iteratedLocalSearch", stop: brief },
  { type: "variableNeighbourhoodDescent", stop: brief },
  { type: "evolutionary", population: 2, stop: brief },
  { type: "bruteForce" },
];
const config: SolverConfig = parseConfig({ version: 1, seed: 3, mode: "reproducible", weights: { late: 2 }, phases });
checkConfig(conference, day(), config);

// Explanations
const explanation: Explanation = explainPlan(conference, day());
const match: Match = explanation.rules[0].matches[0];
const blame: Blame = explanation.blame[0];
const where = ({ list, index, name }: Thing): unknown[] => [list, index, name];
say(
  "explainPlan",
  explanation.rules[0].description,
  match.rule,
  match.penalty,
  match.sentence,
  match.things.map(where),
  where(blame.thing),
  blame.levels,
  explanation.unassigned,
);
const review: Review<Day> = reviewPlan(conference, day());
const placement: Placement = { variable: "talks.room", entity: 1, value: 2 };
const preview: Preview<Day> = review.preview([placement]);
const tabu: Ref = { list: "talks", index: 1 };
const [alternative]: Alternative<Day>[] = review.alternatives(tabu, { limit: 1, candidates: [[placement]] });
say(
  "reviewPlan",
  review.names("rooms"),
  review.choices("talks.room", 1).map(({ value, name }) => [value, name]),
  review.pinned().map(({ thing }) => thing.name),
  review.explain().score,
);
say(
  "preview",
  preview.score,
  preview.changes.map(nameOf),
  alternative.placements,
  alternative.removed.length,
  alternative.added.length,
);
const comparison: Comparison = comparePlans(conference, day(), preview.plan);
say(
  "comparePlans",
  comparison.before,
  comparison.after,
  comparison.rules.length,
  comparison.moved.map(({ thing, variable, from, to }) => [thing.name, variable, from, to]),
);

// Plans by names
const published: Assignments = assignmentsOf(conference, day());
say(
  "assignmentsOf",
  published["talks.room"].Tabu,
  Object.entries(published["talks.room"]),
  Object.entries(published["talks.start"]),
);
const byHand: Assignments = { "talks.room": { Tabu: "The Loft" } };
say(
  "withAssignments",
  withAssignments(conference, day(), byHand).talks[1].room?.id,
  withAssignments(conference, preview.plan, published).talks[1].room?.id,
);
const pins: Pin[] = [
  { list: "talks", name: "Opening" },
  { list: "talks", name: "Rosters", variable: "room" },
];
const disruption: Disruption = { from: published, weight: 4 };
const terms: Terms = { weights: { late: 3 }, pins, disruption };
const changed: Changed<Day> = changePlan(conference, preview.plan, (draft) => void draft.rooms.splice(1, 1), terms);
say(
  "changePlan",
  changed.score,
  changed.pins.map(({ list, name, variable }) => [list, name, variable]),
  changed.weights,
);

// Solving
const ENDINGS: Record<EndReason, boolean> = {
  time: false,
  moves: false,
  steps: false,
  score: false,
  feasible: false,
  unimproved: false,
  diminishingReturns: false,
  aborted: false,
  perfect: true,
  optimal: true,
  nothingToMove: false,
  finished: false,
};
function told(event: SolverEvent<Day>): unknown {
  switch (event.type) {
    case "phase":
      return event.phase.type;
    case "best":
    case "change":
      return event.plan.talks.length;
    case "front":
      return event.objectives;
    case "log":
    case "islandLost":
      return event.message;
    case "step":
      return event.move;
    case "move":
      return (event satisfies Tried).verdict;
    case "idle":
    case "end":
      return event.reason;
    case "progress":
      return (event satisfies Progress).seconds;
  }
}
const heard = new Set<string>();
const options: SolveOptions<Day> = {
  pins,
  disruption,
  countMoveKinds: true,
  throttleMilliseconds: 0,
  signal: new AbortController().signal,
  pause: () => undefined,
  onEvent: (event) => told(event) === undefined || heard.add(event.type),
};
const result: Result<Day> = await solve(conference, day(), { ...config, log: "trace" }, options);
say(
  "solve",
  result.score,
  ENDINGS[result.reason],
  result.seed,
  result.moves > 0,
  result.steps > 0,
  result.seconds > 0,
  result.moveKinds?.map(nameOf).length !== 0,
  [...heard].sort(),
);
const pareto = await solve(conference, day(), { stop, phases: [{ type: "pareto", objectives: [["late"], ["open"]] }] });
const front: Front<Day> | undefined = pareto.front;
say("pareto", front?.objectives, front?.plans[0].penalties.length);
const dials: Panel = { dials: [{ name: "Bass" }, { name: "Treble" }] };
for (const scorer of ["rules", "incremental", "simple"] as const) {
  const halfway: PhaseConfig = { type: "custom", name: "halfway" };
  const ends = [[halfway], [halfway, { type: "localSearch" }], [{ type: "branchAndBound" }]] satisfies PhaseConfig[][];
  const results = await Promise.all(
    ends.map((phases) =>
      solve(panel, dials, {
        scorer,
        mode: "full-assert",
        stop,
        phases: scorer === "simple" ? phases.slice(0, 2) : phases,
      }),
    ),
  );
  say(
    scorer,
    results.map(({ score }) => score),
  );
}
const listMoves: MoveConfig[] = [
  { type: "custom", name: "turn" },
  { type: "listChange" },
  { type: "listSwap" },
  { type: "sublistChange" },
  { type: "sublistSwap" },
  { type: "twoOpt" },
  { type: "tailSwap" },
  { type: "listRuinAndRecreate" },
];
const jobs = [30, 5, 10].map((minutes) => ({ name: `Job ${minutes}`, minutes }));
const queued = await solve(
  shop,
  { machines: [{ name: "Lathe" }], jobs },
  { stop, phases: [{ type: "localSearch", moves: { type: "union", moves: listMoves } }] },
);
say("lists", queued.score, assignmentsOf(shop, queued.plan)["machines.queue"]);
const profile: Profile = await profileRules(conference, day(), { stop: brief });
say(
  "profileRules",
  profile.rules.map(nameOf).sort(),
  profile.moves,
  profile.seconds + profile.derivedSeconds + profile.otherSeconds > 0,
);

// Live changes, here and in workers
async function steer(solver: Solver<Day>): Promise<unknown[]> {
  await solver.add("rooms", { id: 4, name: "Barn", seats: 50 });
  await solver.remove("rooms", "The Den");
  await solver.edit("talks", "Tabu", { guests: 45 });
  await solver.change((draft) => void draft.talks.pop(), { weights: { late: 5 } });
  await solver.place([{ variable: "talks.room", entity: 1, value: 2 }]);
  const { weights } = await solver.setTerms({ pins: [] });
  const { plan } = await solver.stop();
  return [
    weights,
    plan.rooms.map(({ id }) => id),
    plan.talks.map(({ guests }) => guests),
    (await solver.result).plan.talks.length,
  ];
}
const alive: SolverOptions<Day> = { keepAlive: true };
say("startSolver", await steer(startSolver(conference, day(), { stop }, alive)));
const worker = (): WorkerLike => new Worker(new URL("./worker.js", import.meta.url));
const inWorkers: WorkerSolverOptions<Day> = { ...alive, worker, name: "conference", here: true };
say("solveInWorkers", await steer(solveInWorkers(conference, day(), { stop, threads: 2 }, inWorkers)));

let handle: SolverHandle<Day> | undefined;
function Planner(): string {
  handle = useSolver(conference, { worker, name: "conference" });
  const { status, best, progress, result, error, solver }: SolverState<Day> = handle;
  return [status, best, progress, result, error, solver].join("");
}
say(
  "useSolver",
  renderToString(createElement(Planner)),
  (await handle?.solve(day(), { phases: [{ type: "bruteForce" }] }, { pins }))?.score,
  handle?.stop(),
);

// Tests and errors
const ruleCheck: RuleCheck = checkRule(conference, "clash", day(), 1);
const checking: ModelCheckOptions = { moves: 100, seed: 2 };
const modelCheck: ModelCheck = await checkModel(panel, dials, checking);
say("testing", ruleCheck.penalty, ruleCheck.matches.length, modelCheck.scorers.toSorted(), modelCheck.moves > 0);
const wrong = defineModel<Panel>((model) => {
  model.rule("high", model.each(model.entities("dials", { level: { values: [1, 2] } })).penalize(soft(), "level"));
  model.simple(() => [0, -7]);
});
const failures: Error[] = await Promise.all([
  solve(conference, day(), { weights: { unknown: 1 } }).catch((error) => error),
  solve(conference, day(), {}, { pins: [{ list: "talks", name: "Unknown" }] }).catch((error) => error),
  solve(wrong, dials, { scorer: "simple", stop }).catch((error) => error),
]);
say(
  "errors",
  failures.map((error) => [
    error.name,
    error instanceof ConfigError,
    error instanceof ModelError,
    error instanceof ScoreMismatchError,
  ]),
);
say(
  "own errors",
  new ModelError("a", { cause: 1 }).best,
  new ConfigError("b").message,
  new ScoreMismatchError("c").message,
);

await tryExamples(say);
