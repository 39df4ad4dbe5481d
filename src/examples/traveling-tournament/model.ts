import { defineModel, type PhaseConfig } from "../../engine/index.ts";
import { boundByGrowing } from "../shared/bound.ts";
import { withEntityRule } from "../shared/entity-rule.ts";
import { LeagueCalculator } from "./fast-paths/calculator.ts";
import { circleSchedule, scramble } from "./fast-paths/circle.ts";
import { completed } from "./fast-paths/complete.ts";
import { firstFlaw, isAway } from "./fixtures.ts";
import { fixtureName, slotName } from "./labels.ts";
import type { League } from "./problem.ts";
import { addRules } from "./rules.ts";
import { addShortfalls } from "./shortfalls.ts";
import { Swaps } from "./swaps.ts";

const MOVE_WEIGHTS = {
  swapHomes: 20,
  partialSwapRounds: 30,
  partialSwapTeams: 49,
  swapRounds: 0.3,
  swapTeams: 0.3,
} as const;
/** In a larger league, the circle schedule's trips are worth more than a search can find from scratch. */
const LARGEST_SCRAMBLED = 16;

export const model = defineModel<League>((model, league) => {
  const teams = league.teams.length;
  const slots = model.entities("slots", { fixture: { values: league.fixtures } });
  const { fixture } = slots.variables;
  const large = teams > LARGEST_SCRAMBLED;
  addRules(model, slots, league);
  addShortfalls(model, league);
  model.label("slots", slotName);
  model.label("fixtures", fixtureName);
  model.incremental((ledger) => {
    const calculator = new LeagueCalculator(ledger, league, fixture);
    const closed = Uint8Array.from(league.slots, (slot) => Number(slot.closed ?? false));
    if (!closed.includes(1)) return calculator;
    return withEntityRule(calculator, ledger.account("venue-unavailable"), fixture, (slot, value) =>
      value < 0 || isAway(value) ? 0 : closed[slot],
    );
  });

  const names = Object.keys(MOVE_WEIGHTS) as (keyof typeof MOVE_WEIGHTS)[];
  for (const name of names) {
    model.move(name, (move) => {
      const swaps = new Swaps(fixture.values, teams, move.random, (slot, value) => move.set(fixture, slot, value));
      return swaps[name].bind(swaps);
    });
  }
  // The moves need a double round robin to start from, so anything less is made into one.
  model.phase("circleMethod", (move) => {
    if (!firstFlaw(fixture.values, teams)) return undefined;
    const isEmpty = fixture.values.every((value) => value < 0);
    const schedule = (!isEmpty && completed(fixture, teams, move.random)) || circleSchedule(teams);
    if (!large && isEmpty) scramble(schedule, teams, move.random);
    for (const slot of fixture.movable) move.set(fixture, slot, schedule[slot]);
    return undefined;
  });

  const total = league.distances.flat().reduce((sum, distance) => sum + distance, 0);
  const meanLeg = Math.max(1, total / (teams * (teams - 1)));
  // A schedule that was completed around old matches has long streaks, which the search for short trips hardly minds.
  const mend: PhaseConfig = {
    type: "localSearch",
    acceptors: [{ type: "annealing", startTemperature: 2 * meanLeg, endTemperature: meanLeg, hardPrice: 12 * meanLeg }],
    stop: { feasible: true, moves: 5000 + 20 * teams * teams },
  };
  const isPartial = league.slots.some((slot) => slot.fixture) && league.slots.some((slot) => !slot.fixture);
  const placeTeams: PhaseConfig = {
    type: "localSearch",
    moves: { type: "custom", name: "swapTeams" },
    acceptors: [
      { type: "annealing", startTemperature: 0.15 * teams * meanLeg, endTemperature: 0.01 * teams * meanLeg },
    ],
    stop: { moves: Math.min(60 * teams * teams, Math.floor(4e6 / teams)) },
  };
  boundByGrowing(model, ["home-streak", "away-streak", "no-repeaters", "each-match-once"], ["travel-distance"]);
  model.defaults({
    construction: { type: "custom", name: "circleMethod" },
    search: [...(isPartial ? [mend] : []), ...(large ? [placeTeams] : []), { type: "localSearch" }],
    moves: { type: "union", moves: names.map((name) => ({ type: "custom", name, weight: MOVE_WEIGHTS[name] })) },
    annealing: {
      startTemperature: (large ? 0.27 : 0.4) * meanLeg,
      endTemperature: (large ? 0.12 : 0.18) * meanLeg,
      hardPrice: 1.5 * meanLeg,
      // The best schedules lie at the edge of feasibility, so the search spends most of its time just outside.
      feasibleShare: 0.03,
      priceGrowth: 0,
      priceDecay: 1,
      priceInterval: 5000,
      patience: 0.2,
    },
  });
});
