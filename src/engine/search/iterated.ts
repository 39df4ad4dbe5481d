import type { Filled, PhaseOf } from "../config/schema.ts";
import { KeptPlan } from "../moves/kept-plan.ts";
import { defaultPatience, improve, kick } from "./descent.ts";
import { Neighbourhood } from "./neighbourhood.ts";
import type { Run, Work } from "./run.ts";
import { kindsOf, selectorFor } from "./selectors/tree.ts";

/** Climbs until moves stop paying, kicks the plan, and climbs again. A worse summit is left for the one before. */
export function* iteratedLocalSearch(run: Run, config: Filled<PhaseOf<"iteratedLocalSearch">>): Work {
  const { kickSize = 3, descentMoves = defaultPatience(run) } = config;
  const moves = new Neighbourhood(run, selectorFor(config.moves, run));
  const kicks = config.kick ? new Neighbourhood(run, selectorFor(config.kick, run)) : moves;
  const summit = new KeptPlan(run.director);
  try {
    for (;;) {
      while (yield* improve(run, moves, descentMoves, true));
      if (summit.lead() >= 0) summit.save();
      else summit.restore();
      kicks.restart();
      yield* kick(run, kicks, kickSize);
    }
  } finally {
    summit.release();
  }
}

/** Each move of the union is a neighbourhood. One is tried only when all before it have nothing better to offer. */
export function* variableNeighbourhoodDescent(run: Run, config: Filled<PhaseOf<"variableNeighbourhoodDescent">>): Work {
  const { moves, descentMoves = defaultPatience(run) } = config;
  const neighbourhoods = kindsOf(moves).map((kind) => new Neighbourhood(run, selectorFor(kind, run)));
  for (let at = 0; at < neighbourhoods.length; ) {
    at = (yield* improve(run, neighbourhoods[at], descentMoves, false)) ? 0 : at + 1;
  }
}
