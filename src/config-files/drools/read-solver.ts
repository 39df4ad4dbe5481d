import { checkConfig, type PhaseConfig, type SolverConfig } from "../../engine/index.ts";
import { examples } from "../../examples/registry.ts";
import { LIMITS } from "../../formats/limits.ts";
import { keysOf } from "../../formats/value.ts";
import type { Xml } from "../../formats/xml.ts";
import type { Planner } from "../../planner/planner.ts";
import { findFault } from "../fault.ts";
import { Block, className, keyword, tagOf, unknown } from "./block.ts";
import { MOVE_TAGS } from "./read-moves.ts";
import { readLocalSearch } from "./read-search.ts";
import { checkEntityClass, NO_JAVA } from "./read-selection.ts";
import { readStop } from "./read-stop.ts";
import { Reading } from "./reading.ts";
import { CONSTRUCTION_PICKS, CONSTRUCTIONS, LATER_CONSTRUCTIONS, MODES, SCORE_TYPES, SCORERS } from "./vocabulary.ts";

/** A configuration that the model can run. Each notice says where a near equivalent stands in for what was asked. */
export interface Settings {
  readonly config: SolverConfig;
  readonly notices: readonly string[];
}

type Construction = Extract<PhaseConfig, { type: "construction" }>;

const PHASES = {
  constructionHeuristic: readConstruction,
  customSolverPhase: readCustomPhases,
  localSearch: readLocalSearch,
  bruteForce: readBruteForce,
  exhaustiveSearch: readExhaustiveSearch,
} as const;

// Settings of the Java runtime and its score engines, which do not change the problem.
const IDLE = [
  "daemon",
  "randomType",
  "domainAccessType",
  "monitoring",
  "threadFactoryClass",
  "moveThreadBufferSize",
  "enablePreviewFeature",
  "nearbyDistanceMeterClass",
  "noChangePhase",
] as const;
const IDLE_IN_SCORING = [
  "initializingScoreTrend",
  "constraintStreamImplType",
  "constraintStreamAutomaticNodeSharing",
  "droolsAlphaNetworkCompilationEnabled",
];
const SORTER_MANNERS = ["entitySorterManner", "valueSorterManner"];

const TAGS = [
  "environmentMode",
  "randomSeed",
  "solutionClass",
  "planningEntityClass",
  "scoreDirectorFactory",
  "termination",
  "moveThreadCount",
  ...keysOf(PHASES),
  ...IDLE,
] as const;

/** The id of the example that a `<solver>` names, if it names one. */
export function exampleOf(layers: readonly Xml[]): string | undefined {
  const xml = new Block(layers, TAGS).value("solutionClass");
  if (!xml) return undefined;
  const listing = examples.find(({ droolsClass, laterClasses = [] }) =>
    [droolsClass, ...laterClasses].includes(className(xml)),
  );
  if (listing) return listing.id;
  const known = examples.flatMap(({ droolsClass, laterClasses = [] }) =>
    droolsClass ? [droolsClass, ...laterClasses] : [],
  );
  throw unknown(xml, className(xml), known, "Plansmith runs no Java, so the class must be that of an example.");
}

/** Reads a `<solver>`, after any that it inherits from. */
export function readSolver(layers: readonly Xml[], example: Planner<unknown>, problem: unknown): Settings {
  for (const layer of layers) refuseDepth(layer, LIMITS.settingsDepth);
  const block = new Block(layers, TAGS);
  const xml = layers[layers.length - 1];
  const id = exampleOf(layers) ?? example.id;
  if (id !== example.id) {
    throw block
      .required("solutionClass")
      .error(`This configuration is for ${id}, not ${example.id}. Use it there, or leave out its classes.`);
  }
  const reading = new Reading(example, problem);
  for (const entityClass of block.values("planningEntityClass")) checkEntityClass(entityClass, reading);
  reading.ignore(block.elements(...IDLE));
  const threads = block.value("moveThreadCount");
  const [mode, seed] = [block.value("environmentMode"), block.value("randomSeed")];
  const config: SolverConfig = reading.part(xml, {
    version: 1,
    mode: mode && keyword(mode, MODES),
    seed: seed && readSeed(seed, reading),
    threads: threads && readThreads(threads, reading),
    ...readScoring(block.inner("scoreDirectorFactory"), reading),
    stop: readStop(block.inner("termination"), reading),
    phases: block
      .elements(...keysOf(PHASES))
      .flatMap((phase) => PHASES[tagOf(phase) as keyof typeof PHASES](phase, reading)),
  });
  if (!config.phases) reading.notice(xml, "This solver has no phases, so Plansmith chooses them.");

  const fault = findFault(config, (some) => checkConfig(example.model, problem, some as SolverConfig));
  if (!fault) return { config, notices: reading.notices };
  const origin = fault.parts.flatMap((part) => reading.originOf(part) ?? []).at(-1) ?? xml;
  throw origin.error(`<${origin.tag}> cannot be honoured. ${fault.message}`);
}

function refuseDepth(xml: Xml, levelsLeft: number): void {
  if (levelsLeft === 0) throw xml.error("The settings are nested too deeply.");
  for (const child of xml.children()) refuseDepth(child, levelsLeft - 1);
}

function readSeed(xml: Xml, reading: Reading): number {
  if (!/^[-+]?\d{1,19}$/.test(xml.text())) throw xml.mismatch("a whole number of at most 19 digits");
  const seed = BigInt.asUintN(32, BigInt(xml.text()));
  if (seed !== BigInt(xml.text())) reading.notice(xml, `A seed has 32 bits here, so this one becomes ${seed}.`);
  return Number(seed);
}

function readThreads(xml: Xml, reading: Reading): number | undefined {
  if (xml.text().toUpperCase() === "NONE") return undefined;
  if (xml.text().toUpperCase() === "AUTO") {
    reading.notice(xml, "AUTO runs on one thread here. Give a number for more.");
    return undefined;
  }
  const threads = xml.integer(1, 256);
  if (threads > 1) reading.notice(xml, "Each thread runs a search of its own here, and they share their best plans.");
  return threads;
}

type Scoring = Pick<SolverConfig, "scorer" | "judge">;

function readScoring(layers: readonly Xml[], reading: Reading, judged = true): Scoring {
  const tags = ["scoreDefinitionType", ...keysOf(SCORERS), ...(judged ? ["assertionScoreDirectorFactory"] : [])];
  const block = new Block(layers, [...tags, ...IDLE_IN_SCORING]);
  reading.ignore(block.elements(...IDLE_IN_SCORING));
  const { id, model, mapping } = reading;
  const type = block.value("scoreDefinitionType");
  const shapes = [model.zero.shape, mapping.simpleScore && "simple"];
  if (type && !shapes.includes(keyword(type, SCORE_TYPES))) {
    throw type.error(`${type.text()} does not fit ${id}, whose scores have the form ${model.zero}.`);
  }
  const judge = judged ? readScoring(block.inner("assertionScoreDirectorFactory"), reading, false).scorer : undefined;
  const [chosen, ...others] = keysOf(SCORERS).flatMap((tag) => block.values(tag).slice(-1));
  if (!chosen) return { judge };
  for (const other of others) reading.notice(other, `<${other.tag}> gives way to <${chosen.tag}>.`);
  const kind = SCORERS[tagOf(chosen) as keyof typeof SCORERS];
  if (kind === "rules") {
    const code = chosen.tag === "constraintProviderClass" ? className(chosen) : "DRL";
    reading.notice(chosen, `${code} is not run. The example's own rules score the plan.`);
    return { scorer: kind, judge };
  }
  const name = className(chosen);
  if (!name.endsWith("ScoreCalculator")) throw unknown(chosen, name, [], `${NO_JAVA} Name a …ScoreCalculator.`);
  const has = model.scorers.includes(kind);
  reading.notice(
    chosen,
    `${name} is not run. The example's own ${has ? `${kind} calculator scores` : "rules score"} the plan.`,
  );
  return { scorer: has ? kind : "rules", judge };
}

function readConstruction(xml: Xml, reading: Reading): PhaseConfig {
  const ordering = ["queuedEntityPlacer", "queuedValuePlacer", "pooledEntityPlacer", ...SORTER_MANNERS, ...MOVE_TAGS];
  const block = new Block(
    [xml],
    ["constructionHeuristicType", "constructionHeuristicPickEarlyType", "forager", "termination", ...ordering],
  );
  reading.ignore(block.elements(...ordering));
  const type = block.value("constructionHeuristicType");
  const algorithm = type && readAlgorithm(type, reading);
  const pick =
    block.value("constructionHeuristicPickEarlyType") ??
    new Block(block.inner("forager"), ["pickEarlyType"]).value("pickEarlyType");
  const settings = {
    pickEarly: pick && keyword(pick, CONSTRUCTION_PICKS),
    stop: readStop(block.inner("termination"), reading),
  };
  if (!algorithm) reading.notice(xml, "The example's own construction builds the plan.");
  return reading.part(
    xml,
    algorithm ? { type: "construction", algorithm, ...settings } : ownConstruction(settings, reading),
  );
}

function readAlgorithm(xml: Xml, reading: Reading): Construction["algorithm"] {
  const algorithm = keyword(xml, { ...CONSTRUCTIONS, ...LATER_CONSTRUCTIONS });
  const hasStrength = reading.model.variables.some(({ supports }) => supports.includes("strength"));
  // Later versions rank the values of more examples than are ranked here. Strength only breaks ties.
  if (hasStrength || !/^(WEAKEST|STRONGEST)/i.test(xml.text())) return algorithm;
  reading.notice(xml, `The values of ${reading.id} have no strength, so a first fit runs instead.`);
  return algorithm?.endsWith("Decreasing") ? "firstFitDecreasing" : "firstFit";
}

/** With other settings beside it, a bare construction would be the engine's and not the model's. */
function ownConstruction(settings: Pick<Construction, "pickEarly" | "stop">, { model }: Reading): PhaseConfig {
  const isBare = Object.values(settings).every((setting) => setting === undefined);
  const [first] = model.phases;
  return isBare
    ? { type: "construction" }
    : { ...(first.type === "construction" ? first : {}), type: "construction", ...settings };
}

function readCustomPhases(xml: Xml, reading: Reading): PhaseConfig[] {
  const block = new Block([xml], ["customSolverPhaseCommandClass", "termination"]);
  const commands = block.values("customSolverPhaseCommandClass");
  const stop = readStop(block.inner("termination"), reading);
  return (commands.length > 0 ? commands : [block.required("customSolverPhaseCommandClass")]).map((command) => {
    const name = className(command);
    const { model, mapping } = reading;
    if (model.customPhases.includes(name)) return reading.part(xml, { type: "custom", name, stop });
    if (!name.endsWith("SolutionInitializer")) {
      throw unknown(command, name, ["SolutionInitializer", ...model.customPhases], NO_JAVA);
    }
    reading.notice(
      command,
      `${name} is not run. ${mapping.initializer ?? "The example's own construction builds the plan."}`,
    );
    return reading.part(xml, ownConstruction({ stop }, reading));
  });
}

function readBruteForce(xml: Xml, reading: Reading): PhaseConfig {
  const stop = readStop(new Block([xml], ["termination"]).inner("termination"), reading);
  return reading.part(xml, { type: "bruteForce", stop });
}

function readExhaustiveSearch(xml: Xml, reading: Reading): PhaseConfig {
  const ordering = ["nodeExplorationType", ...SORTER_MANNERS];
  const block = new Block([xml], ["exhaustiveSearchType", "termination", ...ordering]);
  reading.ignore(block.elements(...ordering));
  const type = block.value("exhaustiveSearchType");
  return reading.part(xml, {
    type: type
      ? keyword(type, { BRUTE_FORCE: "bruteForce", BRANCH_AND_BOUND: "branchAndBound" } as const)
      : "branchAndBound",
    stop: readStop(block.inner("termination"), reading),
  });
}
