import type { AcceptorConfig, PhaseConfig } from "../../engine/index.ts";
import { ACCEPTOR_TYPES, FORAGER_PICKS, nameOf, TABUS } from "./vocabulary.ts";
import { writeMoves } from "./write-moves.ts";
import { element, type Lines, leaf, optional, type Writing } from "./writing.ts";

type LocalSearch = Omit<Extract<PhaseConfig, { type: "localSearch" }>, "type" | "stop">;

/** What goes inside a `<localSearch>`. */
export function writeSearch(search: LocalSearch, path: string, writing: Writing): Lines {
  const { moves, acceptors = [], forager = {}, ...unused } = search;
  writing.omitAll(path, unused);
  const selector = moves ? writeMoves(moves, `${path}.moves`, writing) : [];
  if (selector.length === 0) {
    writing.notices.push(
      `${path} has no move selector, which in XML means plain changes and swaps, not the example's moves.`,
    );
  }
  const acceptor = acceptors.flatMap((one, at) => {
    const place = `${path}.acceptors[${at}]`;
    const repeated = acceptors.findIndex(({ type }) => type === one.type) < at;
    return repeated ? writing.omit(place, `a second ${one.type}`) : writeAcceptor(one, place, writing);
  });
  if (acceptor.length === 0) {
    writing.notices.push(`${path} has no acceptor. Plansmith then anneals, but Drools Planner needs one.`);
  }

  const { acceptedCount, pickEarly, hardPrice, ...others } = forager;
  writing.omitAll(`${path}.forager`, others);
  const shifting = [
    leaf("deciderScoreComparatorFactoryType", "SHIFTING_HARD_PENALTY"),
    leaf("startingHardWeight", hardPrice),
  ];
  return [
    selector,
    optional("acceptor", acceptor),
    optional(
      "forager",
      leaf("minimalAcceptedSelection", acceptedCount),
      leaf("pickEarlyType", nameOf(FORAGER_PICKS, pickEarly)),
      hardPrice === undefined ? [] : element("deciderScoreComparatorFactory", ...shifting),
    ),
  ].flat();
}

const TAGS: Readonly<Partial<Record<AcceptorConfig["type"], Readonly<Record<string, string>>>>> = {
  ...TABUS,
  hillClimbing: {},
  linearAnnealing: { startTemperature: "simulatedAnnealingStartingTemperature" },
  greatDeluge: { startRatio: "greatDelugeWaterLevelUpperBoundRate", riseRate: "greatDelugeWaterRisingRate" },
  lateAcceptance: { size: "lateAcceptanceSize" },
  stepCounting: { size: "stepCountingHillClimbingSize" },
};

function writeAcceptor({ type, ...settings }: AcceptorConfig, path: string, writing: Writing): Lines {
  const tags = TAGS[type];
  if (!tags) return writing.omit(path, type);
  if ("fading" in settings && settings.fading !== undefined && settings.size === undefined) {
    writing.notices.push(`${path} has no size, which in XML means 0 and not Plansmith's default.`);
  }
  const lines = Object.entries<string | number | undefined>(settings).flatMap(([key, value]) => {
    if (value === undefined) return [];
    if (!tags[key]) return writing.omit(`${path}.${key}`);
    return leaf(tags[key], typeof value === "string" ? writing.score(`${path}.${key}`, value) : value);
  });
  return lines.length > 0 ? lines : leaf("acceptorType", nameOf(ACCEPTOR_TYPES, type));
}
