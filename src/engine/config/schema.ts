import * as z from "zod/mini";

const count = z.int().check(z.gte(1));
const positive = z.number().check(z.gt(0));
const share = z.number().check(z.gte(0), z.lte(1));
const maybe = z.optional;

const stopLimits = {
  seconds: maybe(positive),
  moves: maybe(z.int().check(z.gte(0))),
  steps: maybe(z.int().check(z.gte(0))),
  score: maybe(z.string()),
  feasible: maybe(z.boolean()),
  unimprovedSeconds: maybe(positive),
  unimprovedSteps: maybe(count),
  diminishingReturns: maybe(z.strictObject({ seconds: maybe(positive), ratio: maybe(share) })),
};

/** When to stop. Limits side by side stop at the first one met; `all` waits for each of its rules. */
export type StopConfig = z.infer<z.ZodMiniObject<typeof stopLimits>> & { all?: StopConfig[]; any?: StopConfig[] };

const stopSchema: z.ZodMiniType<StopConfig> = z.strictObject({
  ...stopLimits,
  all: maybe(z.array(z.lazy(() => stopSchema)).check(z.minLength(1))),
  any: maybe(z.array(z.lazy(() => stopSchema)).check(z.minLength(1))),
});

const weight = maybe(z.number().check(z.gte(0)));
const names = maybe(z.array(z.string()).check(z.minLength(1)));

/** How entities, values or moves are selected. Filters, sorters and probabilities are the model's, by name. */
const selection = {
  cache: maybe(z.enum(["justInTime", "step", "phase", "solver"])),
  order: maybe(z.enum(["original", "random", "sorted", "shuffled", "probabilistic"])),
  filters: names,
  sorter: maybe(z.string()),
  descending: maybe(z.boolean()),
  probability: maybe(z.string()),
};
const selectionSchema = z.strictObject(selection);
const selected = maybe(selectionSchema);
export type Selection = z.infer<typeof selectionSchema>;

const onAny = { weight, ...selection };
const onBasic = { ...onAny, variables: names };
const onList = { ...onAny, variable: maybe(z.string()), nearby: maybe(count) };
const sizes = { minimumSize: maybe(count), maximumSize: maybe(count) };
const biased = { inConflict: maybe(share), nearby: maybe(count) };

const singleMoves = [
  z.strictObject({ type: z.literal("change"), ...onBasic, ...biased, entities: selected, values: selected }),
  z.strictObject({ type: z.literal("swap"), ...onBasic, ...biased, entities: selected, secondEntities: selected }),
  z.strictObject({ type: z.literal("pillarChange"), ...onBasic }),
  z.strictObject({ type: z.literal("pillarSwap"), ...onBasic }),
  z.strictObject({ type: z.literal("blockSwap"), ...onBasic, maximumSize: maybe(count) }),
  z.strictObject({ type: z.literal("kempeChain"), ...onBasic, maximumSize: maybe(count) }),
  z.strictObject({ type: z.literal("ruinAndRecreate"), ...onBasic, maximumSize: maybe(count), sample: maybe(count) }),
  z.strictObject({
    type: z.literal("ejection"),
    ...onBasic,
    maximumSize: maybe(count),
    sample: maybe(count),
    until: maybe(share),
  }),
  z.strictObject({ type: z.literal("listChange"), ...onList }),
  z.strictObject({ type: z.literal("listSwap"), ...onList }),
  z.strictObject({ type: z.literal("sublistChange"), ...onList, ...sizes, reversing: maybe(z.boolean()) }),
  z.strictObject({ type: z.literal("sublistSwap"), ...onList, ...sizes, reversing: maybe(z.boolean()) }),
  z.strictObject({ type: z.literal("twoOpt"), ...onList }),
  z.strictObject({ type: z.literal("tailSwap"), ...onList }),
  z.strictObject({ type: z.literal("kOpt"), ...onList, depth: maybe(count), kicks: maybe(z.boolean()) }),
  z.strictObject({ type: z.literal("criticalPath"), ...onAny, variable: maybe(z.string()) }),
  z.strictObject({ type: z.literal("listRuinAndRecreate"), ...onList, maximumSize: maybe(count) }),
  z.strictObject({ type: z.literal("custom"), ...onAny, name: z.string() }),
  z.strictObject({ type: z.literal("inferred"), ...onAny, name: z.string() }),
] as const;

const weighting = maybe(z.enum(["fixed", "equal", "fair", "adaptive"]));
type Composite = Selection & { weight?: number; moves: MoveConfig[] };

/** Which moves a search draws. A union picks among its children; a cartesian product joins one move of each. */
export type MoveConfig =
  | z.infer<(typeof singleMoves)[number]>
  | (Composite & { type: "union"; weighting?: z.infer<typeof weighting> })
  | (Composite & { type: "cartesianProduct" });

const children = z.array(z.lazy(() => moveSchema)).check(z.minLength(1));

const moveSchema: z.ZodMiniType<MoveConfig> = z.discriminatedUnion("type", [
  ...singleMoves,
  z.strictObject({ type: z.literal("union"), ...onAny, weighting, moves: children }),
  z.strictObject({ type: z.literal("cartesianProduct"), ...onAny, moves: children }),
]);

const annealingSchema = z.strictObject({
  type: z.literal("annealing"),
  startTemperature: maybe(positive),
  endTemperature: maybe(positive),
  linger: maybe(share),
  /** The most plans to cool side by side. A run has only as many as its budget can feed. */
  population: maybe(count.check(z.lte(1000))),
  hardPrice: maybe(positive),
  priceGrowth: maybe(z.number().check(z.gte(0))),
  priceDecay: maybe(share),
  priceInterval: maybe(count),
  patience: maybe(share),
  /** Steers the price of all hard rules, up or down, until about this share of the time is spent at feasible plans. */
  feasibleShare: maybe(share),
});

const tenure = { size: maybe(z.int().check(z.gte(0))), fading: maybe(z.int().check(z.gte(0))) };

const acceptorSchema = z.discriminatedUnion("type", [
  annealingSchema,
  z.strictObject({ type: z.literal("hillClimbing") }),
  z.strictObject({ type: z.literal("lateAcceptance"), size: maybe(count.check(z.lte(10_000_000))) }),
  z.strictObject({ type: z.literal("linearAnnealing"), startTemperature: z.string() }),
  z.strictObject({
    type: z.literal("greatDeluge"),
    startRatio: maybe(z.number().check(z.gte(1))),
    riseRate: maybe(share),
  }),
  z.strictObject({ type: z.literal("stepCounting"), size: maybe(count) }),
  z.strictObject({ type: z.literal("entityTabu"), ...tenure }),
  z.strictObject({ type: z.literal("valueTabu"), ...tenure }),
  z.strictObject({ type: z.literal("moveTabu"), ...tenure }),
  z.strictObject({ type: z.literal("undoMoveTabu"), ...tenure }),
  z.strictObject({ type: z.literal("planTabu"), ...tenure }),
]);

const searching = { moves: maybe(moveSchema), stop: maybe(stopSchema) };
const accepting = {
  acceptors: maybe(z.array(acceptorSchema).check(z.minLength(1))),
  forager: maybe(
    z.strictObject({
      acceptedCount: maybe(count),
      pickEarly: maybe(z.enum(["never", "firstBestScoreImproving", "firstLastStepImproving"])),
      hardPrice: maybe(positive),
    }),
  ),
};

const phaseSchema = z.discriminatedUnion("type", [
  z.strictObject({
    type: z.literal("construction"),
    algorithm: maybe(
      z.enum([
        "firstFit",
        "firstFitDecreasing",
        "bestFit",
        "bestFitDecreasing",
        "strongestFit",
        "strongestFitDecreasing",
        "cheapestInsertion",
        "regretInsertion",
        "greedyEdge",
        "dispatching",
        "routeBuilding",
        "rowBuilding",
      ]),
    ),
    pickEarly: maybe(z.boolean()),
    redo: maybe(z.string()),
    /** The most of the time limit to take. It tries fewer placements for each entity where it must. */
    timeShare: maybe(positive.check(z.lte(1))),
    sample: maybe(count),
    stop: maybe(stopSchema),
  }),
  z.strictObject({ type: z.literal("localSearch"), ...searching, ...accepting }),
  z.strictObject({ type: z.literal("hyperHeuristic"), ...searching, ...accepting }),
  z.strictObject({
    type: z.literal("iteratedLocalSearch"),
    ...searching,
    kick: maybe(moveSchema),
    kickSize: maybe(count),
    descentMoves: maybe(count),
  }),
  z.strictObject({ type: z.literal("variableNeighbourhoodDescent"), ...searching, descentMoves: maybe(count) }),
  z.strictObject({
    type: z.literal("evolutionary"),
    ...searching,
    population: maybe(z.int().check(z.gte(2), z.lte(10_000))),
    mutations: maybe(z.int().check(z.gte(0))),
    descentMoves: maybe(z.int().check(z.gte(0))),
  }),
  z.strictObject({
    type: z.literal("pareto"),
    ...searching,
    objectives: maybe(z.array(z.array(z.string()).check(z.minLength(1))).check(z.minLength(2))),
    size: maybe(z.int().check(z.gte(2), z.lte(1000))),
  }),
  z.strictObject({ type: z.literal("scheduling"), stop: maybe(stopSchema) }),
  z.strictObject({ type: z.literal("routeSearch"), stop: maybe(stopSchema) }),
  z.strictObject({ type: z.literal("rowSearch"), stop: maybe(stopSchema) }),
  z.strictObject({ type: z.literal("bruteForce"), stop: maybe(stopSchema) }),
  z.strictObject({ type: z.literal("branchAndBound"), stop: maybe(stopSchema) }),
  z.strictObject({ type: z.literal("custom"), name: z.string(), stop: maybe(stopSchema) }),
]);

const scorerSchema = z.enum(["rules", "incremental", "simple"]);

export const configSchema = z.strictObject({
  $schema: maybe(z.string()),
  version: maybe(z.literal(1)),
  seed: maybe(z.int().check(z.gte(0), z.lte(0xffffffff))),
  mode: maybe(z.enum(["reproducible", "random", "fast-assert", "full-assert"])),
  threads: maybe(z.int().check(z.gte(1), z.lte(256))),
  scorer: maybe(scorerSchema),
  judge: maybe(scorerSchema),
  log: maybe(z.enum(["info", "debug", "trace"])),
  weights: maybe(z.record(z.string(), z.int().check(z.gte(0)))),
  stop: maybe(stopSchema),
  phases: maybe(z.array(phaseSchema).check(z.minLength(1))),
});

/** Everything that steers a run. It is plain JSON: code is referred to by the name that the model gave it. */
export type SolverConfig = z.infer<typeof configSchema>;
/** One stage of a run. Whatever a phase leaves out comes from the model's defaults, then from the engine's. */
export type PhaseConfig = z.infer<typeof phaseSchema>;
/** Decides which moves a local search may take. Several acceptors must all agree. */
export type AcceptorConfig = z.infer<typeof acceptorSchema>;
export type AnnealingConfig = z.infer<typeof annealingSchema>;
export type ScorerKind = z.infer<typeof scorerSchema>;
export type PhaseOf<Type extends PhaseConfig["type"]> = Extract<PhaseConfig, { type: Type }>;
export type MoveOf<Type extends MoveConfig["type"]> = Extract<MoveConfig, { type: Type }>;

/** A phase whose defaults have been filled in. */
export type Filled<Phase> = Phase & { readonly moves: MoveConfig };
