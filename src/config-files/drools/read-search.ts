import type { AcceptorConfig, PhaseConfig } from "../../engine/index.ts";
import { keysOf } from "../../formats/value.ts";
import type { Xml } from "../../formats/xml.ts";
import { Block, keyword } from "./block.ts";
import { defaultMoves, MOVE_TAGS, readMoves } from "./read-moves.ts";
import { readStop } from "./read-stop.ts";
import type { Reading } from "./reading.ts";
import { ACCEPTOR_TYPES, FORAGER_PICKS, TABUS } from "./vocabulary.ts";

type LocalSearch = Extract<PhaseConfig, { type: "localSearch" }>;

/** What each `<localSearchType>` stands for, with OptaPlanner's defaults. A descent is a phase of its own. */
const SEARCH_TYPES: Readonly<Record<string, Pick<LocalSearch, "acceptors" | "forager"> | "descent">> = {
  HILL_CLIMBING: { acceptors: [{ type: "hillClimbing" }] },
  TABU_SEARCH: { acceptors: [{ type: "entityTabu" }], forager: { acceptedCount: 1000 } },
  SIMULATED_ANNEALING: { acceptors: [{ type: "annealing" }] },
  LATE_ACCEPTANCE: { acceptors: [{ type: "lateAcceptance", size: 400 }] },
  GREAT_DELUGE: { acceptors: [{ type: "greatDeluge" }] },
  VARIABLE_NEIGHBORHOOD_DESCENT: "descent",
};

export function readLocalSearch(xml: Xml, reading: Reading): PhaseConfig {
  const block = new Block([xml], ["termination", "localSearchType", "acceptor", "forager", ...MOVE_TAGS]);
  const [selector, second] = block.elements(...MOVE_TAGS);
  if (second) throw second.error("<localSearch> takes one move selector. Put them all in a <unionMoveSelector>.");
  const moves = selector ? readMoves(selector, reading) : defaultMoves(reading.model);
  const stop = readStop(block.inner("termination"), reading);
  const type = block.value("localSearchType");
  const preset = type && keyword(type, SEARCH_TYPES);
  const [clash] = preset === "descent" ? block.elements("acceptor", "forager") : block.elements("acceptor");
  if (preset && clash) throw clash.error(`<localSearchType> already settles <${clash.tag}>. Keep one of the two.`);
  if (preset === "descent") return reading.part(xml, { type: "variableNeighbourhoodDescent", moves, stop });

  const acceptors =
    preset?.acceptors?.map((acceptor) => reading.part(xml, acceptor)) ??
    block.inner("acceptor").flatMap((acceptor) => readAcceptors(acceptor, reading));
  if (acceptors.length === 0) reading.notice(xml, "This search has no acceptor, so it uses Plansmith's own annealing.");
  const forager =
    block.inner("forager").map((one) => readForager(one, reading))[0] ?? (preset?.forager && { ...preset.forager });
  return reading.part(xml, { type: "localSearch", moves, acceptors, forager, stop });
}

const ACCEPTOR_TAGS = [
  "acceptorType",
  ...Object.values(TABUS).flatMap(({ size, fading }) => [size, fading]),
  "simulatedAnnealingStartingTemperature",
  "lateAcceptanceSize",
  "greatDelugeWaterLevelUpperBoundRate",
  "greatDelugeWaterRisingRate",
  "greatDelugeWaterLevelIncrementRatio",
  "stepCountingHillClimbingSize",
  "stepCountingHillClimbingType",
  "entityTabuRatio",
  "fadingEntityTabuRatio",
] as const;

/** Any of an acceptor's settings switches it on, and so does its `<acceptorType>`. */
function readAcceptors(xml: Xml, reading: Reading): AcceptorConfig[] {
  const block = new Block([xml], ACCEPTOR_TAGS);
  const types = block.values("acceptorType").map((type) => keyword(type, ACCEPTOR_TYPES));
  const tag = "simulatedAnnealingStartingTemperature";
  const temperature = types.includes("linearAnnealing") ? block.required(tag) : block.value(tag);
  reading.ignore(block.elements("stepCountingHillClimbingType"));
  for (const ratio of block.elements("greatDelugeWaterLevelIncrementRatio")) {
    reading.notice(ratio, "Here the water rises by this share of its present distance to zero, not of its first.");
  }
  const [entityShare, fadingShare] = (["entityTabuRatio", "fadingEntityTabuRatio"] as const).map((ratio) => {
    const share = block.value(ratio)?.number(0, 1);
    return share && Math.max(1, Math.round(share * reading.entities));
  });
  const all: AcceptorConfig[] = [
    { type: "hillClimbing" },
    ...keysOf(TABUS).map((type) => {
      const ofEntities = type === "entityTabu";
      const fading = block.value(TABUS[type].fading)?.count() ?? (ofEntities ? fadingShare : undefined);
      const size = block.value(TABUS[type].size)?.count() ?? (ofEntities ? entityShare : undefined);
      return { type, size: size ?? (fading === undefined ? undefined : 0), fading };
    }),
    ...(temperature ? [{ type: "linearAnnealing", startTemperature: reading.score(temperature) } as const] : []),
    {
      type: "greatDeluge",
      startRatio: block.value("greatDelugeWaterLevelUpperBoundRate")?.number(1),
      riseRate: block.value("greatDelugeWaterRisingRate", "greatDelugeWaterLevelIncrementRatio")?.number(0, 1),
    },
    { type: "lateAcceptance", size: block.value("lateAcceptanceSize")?.integer(1, 10_000_000) },
    { type: "stepCounting", size: block.value("stepCountingHillClimbingSize")?.integer(1) },
  ];
  return all
    .map((acceptor) => reading.part(xml, acceptor))
    .filter((acceptor) => Object.keys(acceptor).length > 1 || types.some((type) => type === acceptor.type));
}

function readForager(xml: Xml, reading: Reading): LocalSearch["forager"] {
  const block = new Block(
    [xml],
    [
      "minimalAcceptedSelection",
      "pickEarlyType",
      "deciderScoreComparatorFactory",
      "finalistPodiumType",
      "breakTieRandomly",
    ],
  );
  reading.ignore(block.elements("finalistPodiumType", "breakTieRandomly"));
  const pick = block.value("pickEarlyType");
  const forager = reading.part(xml, {
    acceptedCount: block.value("minimalAcceptedSelection")?.integer(1, 2 ** 31 - 1),
    pickEarly: pick && keyword(pick, FORAGER_PICKS),
    hardPrice: block.inner("deciderScoreComparatorFactory").map((factory) => readHardPrice(factory, reading))[0],
  });
  return Object.keys(forager).length > 0 ? forager : undefined;
}

const SHIFTING = [
  "hardScoreActivationThreshold",
  "successiveNoHardChangeMinimum",
  "successiveNoHardChangeMaximum",
  "successiveNoHardChangeRepetitionMultiplicand",
  "hardWeightSurvivalRatio",
] as const;
const STARTING_HARD_WEIGHT = 1000;

function readHardPrice(xml: Xml, reading: Reading): number | undefined {
  const block = new Block([xml], ["deciderScoreComparatorFactoryType", "startingHardWeight", ...SHIFTING]);
  const type = block.required("deciderScoreComparatorFactoryType");
  if (!keyword(type, { NATURAL: false, SHIFTING_HARD_PENALTY: true })) {
    const [idle] = block.values("startingHardWeight", ...SHIFTING);
    if (idle) throw idle.error(`<${idle.tag}> has no effect unless the type is SHIFTING_HARD_PENALTY.`);
    return undefined;
  }
  const unused = block.values(...SHIFTING);
  for (const setting of unused) setting.number();
  const start = block.value("startingHardWeight");
  const price = start?.number(0) ?? STARTING_HARD_WEIGHT;
  if (start && price === 0) throw start.mismatch("above 0");
  const without = unused.length > 0 ? `, not by ${unused.map(({ tag }) => `<${tag}>`).join(", ")}` : "";
  reading.notice(type, `Hard rules get a price that starts at ${price}. It shifts by Plansmith's own rule${without}.`);
  return price;
}
