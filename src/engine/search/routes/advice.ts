import type { MoveConfig, PhaseConfig } from "../../config/schema.ts";
import { listed } from "../../model/describe-value.ts";
import { TRAVEL } from "../../model/routes/table.ts";
import { neighboursOf, usualLeg } from "../../moves/routes/jobs.ts";
import { routingOf } from "../../scoring/route-detection/findings.ts";
import type { Routing } from "../../scoring/routes/routing.ts";
import type { Advice, Adviser } from "../advice.ts";

/** With fewer stops there is nothing to ruin, and the general moves know when they have run dry. */
const FEWEST_STOPS = 4;

const GREEDY_TOUR: PhaseConfig = { type: "construction", algorithm: "greedyEdge", sample: 30 };

/** k-opt takes a leg to be as long one way as the other, so where it is not, the other two do most of the work. */
const ONE_WAY_MOVES: MoveConfig = {
  type: "union",
  moves: [
    { type: "sublistChange", weight: 100, nearby: 5, maximumSize: 30, reversing: false },
    { type: "listRuinAndRecreate", weight: 5 },
    { type: "kOpt", weight: 0.1 },
  ],
};

/** For a model that is about routes, whether it declares them or spells them out in rules. */
export const adviseOnRoutes: Adviser = (blueprint, scoring) => {
  const routing = routingOf(blueprint, scoring);
  if (!routing || !scoring.ordered || blueprint.plan.lists.length + blueprint.plan.basics.length > 1) return undefined;
  const { table, others, weights } = routing;
  const { lists, vehicles, distances } = table;
  if (lists.elements.size < FEWEST_STOPS || vehicles.length === 0) return undefined;
  const neighbours = neighboursOf(routing);
  const near = isTour(routing) && !distances.seemsSymmetric ? lists.elements.neighbours(8) : neighbours;
  const rate = (weights[TRAVEL] * vehicles.reduce((sum, { distanceCost }) => sum + distanceCost, 0)) / vehicles.length;
  const leg = (usualLeg(routing, near) * rate) / scoring.scale;
  const cooling = (start: number): Advice["annealing"] =>
    leg > 0 ? { startTemperature: start * leg, endTemperature: 0.025 * leg } : undefined;
  const found = `The ${lists.elements.name} form routes ${limitsOf(routing)}.`;
  if (isTour(routing) && distances.seemsSymmetric) {
    return {
      construction: GREEDY_TOUR,
      moves: { type: "kOpt" },
      annealing: cooling(0.35),
      findings: [found, "It is one tour, so the search reorders it by chains of reversals (Lin-Kernighan)."],
    };
  }
  if (isTour(routing)) {
    return {
      construction: GREEDY_TOUR,
      moves: ONE_WAY_MOVES,
      annealing: cooling(0.35),
      findings: [
        found,
        "It is one tour with one-way legs, so the search shifts stretches of it without reversing them.",
      ],
    };
  }
  const nearby = lists.elements.measurable ? { nearby: 10 } : {};
  const moves: MoveConfig[] = [
    { type: "listRuinAndRecreate", weight: 2 },
    { type: "sublistChange", weight: 1, ...nearby, ...(vehicles.length === 1 && { maximumSize: 30 }) },
    { type: "sublistSwap", weight: 1, ...nearby, maximumSize: 2 },
    { type: "twoOpt", weight: 1, ...nearby },
    ...(vehicles.length > 1 ? [{ type: "tailSwap", weight: 2, ...nearby } as const] : []),
  ];
  const how = "The search takes strings of stops out of nearby routes, and puts each back where it costs least.";
  return {
    construction: others.some(({ hard }) => hard) ? undefined : { type: "construction", algorithm: "routeBuilding" },
    search: others.length === 0 ? [{ type: "routeSearch" }, { type: "localSearch" }] : undefined,
    moves: { type: "union", ...(others.length > 0 && { weighting: "adaptive" }), moves },
    annealing: others.length === 0 ? cooling(1) : undefined,
    findings: [
      found,
      others.length === 0
        ? how
        : `${how} Each result is then also judged by ${listed(others.map(({ name }) => name))}.`,
    ],
  };
};

function isTour({ table: { lists, vehicles, loads, times, restrictions }, others }: Routing): boolean {
  const unlimited = loads.length === 0 && !times && !restrictions && !lists.optional && others.length === 0;
  const closed = vehicles.length === 1 && lists.startOf(0) !== undefined && lists.startOf(0) === lists.endOf(0);
  return closed && unlimited && lists.elements.measurable;
}

function limitsOf({ table: { lists, loads, times, restrictions } }: Routing): string {
  const parts = [
    loads.length > 0 && (loads.length === 1 ? "a load" : `${loads.length} loads`),
    times && "limits on time",
    restrictions?.allowed && "stops that only some may serve",
    restrictions?.ties.length && "stops that go together",
    lists.optional && "stops that may be left out",
  ].filter(Boolean);
  return parts.length === 0 ? "whose legs add up" : `with ${parts.join(", ").replace(/, ([^,]*)$/, " and $1")}`;
}
