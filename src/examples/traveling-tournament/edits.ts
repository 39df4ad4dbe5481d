import type { Placement, Ref } from "../../engine/index.ts";
import { InputError } from "../../formats/input-error.ts";
import { LIMITS } from "../../formats/limits.ts";
import { namesOf } from "../../formats/names.ts";
import type { NaturalEdit } from "../../planner/what-ifs/edit.ts";
import { choice, freshName, text, whole } from "../../planner/what-ifs/edit-fields.ts";
import { edit, editOf, subjects, unused } from "../shared/define-edit.ts";
import { leagueOf, TEAMS as SIZES, withClosures, withSchedule } from "./build.ts";
import { firstFlaw, fixtureOf } from "./fixtures.ts";
import { slotName } from "./labels.ts";
import type { League, Slot } from "./problem.ts";
import { Swaps } from "./swaps.ts";

const TEAMS = subjects<League>("teams", "team", ({ teams }) => namesOf(teams));
const SLOTS = subjects<League>("slots", "slot", ({ slots }) => slots.map(slotName));

/** A venue `distance` beyond the one that the team `near` has now. */
interface Venue {
  readonly name: string;
  readonly near: number;
  readonly distance: number;
}

const venuesOf = ({ teams }: League): Venue[] => teams.map(({ name, index }) => ({ name, near: index, distance: 0 }));

/** A league of these teams, in which those that were there keep the matches that still exist. */
function rebuilt(league: League, venues: readonly Venue[]): League {
  const distances = venues.map((from) =>
    venues.map((to) =>
      from === to ? 0 : Math.min(LIMITS.quantity, from.distance + league.distances[from.near][to.near] + to.distance),
    ),
  );
  const names = namesOf(venues);
  const next = leagueOf(league.name, names, distances);
  const earlier = new Map(league.slots.map((slot) => [slotName(slot), slot]));
  const before = (slot: Slot): Slot | undefined => earlier.get(slotName(slot));
  const schedule = next.slots.map((slot) => {
    const fixture = before(slot)?.fixture;
    const opponent = fixture ? names.indexOf(fixture.opponent.name) : -1;
    return fixture && opponent >= 0 ? fixtureOf(opponent, fixture.away) : -1;
  });
  return withSchedule(
    withClosures(next, (slot) => before(slot)?.closed ?? false),
    schedule,
  );
}

const othersThan = (league: League, index: number): string[] => namesOf(league.teams).toSpliced(index, 1);

export const edits: NaturalEdit<League>[] = [
  editOf(SLOTS, {
    name: "venue-unavailable",
    title: "A venue is unavailable for a round",
    only: ({ slots }, index) => !slots[index].closed,
    change: (league, index) => withClosures(league, ({ closed = false }, at) => closed || at === index),
  }),
  editOf(SLOTS, {
    name: "venue-available",
    title: "A venue is available again",
    only: ({ slots }, index) => slots[index].closed ?? false,
    change(league, index) {
      const { team, round, closed } = league.slots[index];
      if (!closed) throw new InputError(`The venue of ${team.name} is already available in round ${round + 1}.`);
      return withClosures(league, (slot, at) => at !== index && (slot.closed ?? false));
    },
  }),
  editOf(TEAMS, {
    name: "venue-moves",
    title: "A team moves its venue",
    form: (league, index) => ({
      near: choice("Near the venue of", othersThan(league, index)),
      distance: whole("At a distance of", 20),
    }),
    change(league, index, { near, distance }) {
      const venue = { name: league.teams[index].name, near: TEAMS.names(league).indexOf(near), distance };
      return rebuilt(league, venuesOf(league).with(index, venue));
    },
  }),
  edit({
    name: "teams-join",
    title: "Two teams join",
    form(league: League) {
      const names = TEAMS.names(league);
      const first = freshName("Team", names);
      return {
        first: text("First team", first),
        firstNear: choice("Near the venue of", names),
        second: text("Second team", freshName("Team", [...names, first])),
        secondNear: choice("The second near the venue of", names, names[1]),
        distance: whole("Each at a distance of", 20),
      };
    },
    change(league, { first, firstNear, second, secondNear, distance }) {
      const names = TEAMS.names(league);
      if (names.length + 2 > SIZES.most) throw new InputError(`A league can have ${SIZES.most} teams at most.`);
      return rebuilt(league, [
        ...venuesOf(league),
        { name: unused("team", first, names), near: names.indexOf(firstNear), distance },
        { name: unused("team", second, [...names, first]), near: names.indexOf(secondNear), distance },
      ]);
    },
  }),
  editOf(TEAMS, {
    name: "teams-withdraw",
    title: "Two teams withdraw",
    form: (league, index) => ({ other: choice("The other team", othersThan(league, index).reverse()) }),
    change(league, index, { other }) {
      const left = venuesOf(league).filter(({ name, near }) => near !== index && name !== other);
      if (left.length < SIZES.least) throw new InputError(`A league needs at least ${SIZES.least} teams.`);
      return rebuilt(league, left);
    },
  }),
];

/** The swaps that change a slot's match and keep the schedule a double round robin. None while it is not one. */
export function candidates({ teams, rounds, slots }: League, { list, index }: Ref): Placement[][] {
  const schedule = Int32Array.from(slots, ({ fixture }) =>
    fixture ? fixtureOf(fixture.opponent.index, fixture.away) : -1,
  );
  if (list !== "slots" || !slots[index] || firstFlaw(schedule, teams.length)) return [];
  const [team, round] = [slots[index].team.index, slots[index].round];
  /** Makes one swap, with the numbers that it would have drawn at random. */
  const swap = (kind: "swapHomes" | "partialSwapRounds" | "partialSwapTeams", ...draws: number[]): Placement[] => {
    const changes = new Map<number, number>();
    const random = { below: (): number => draws.shift() ?? 0 };
    if (!new Swaps(schedule, teams.length, random, (slot, value) => changes.set(slot, value), rounds)[kind]())
      return [];
    return Array.from(changes, ([entity, value]) => ({ variable: "slots.fixture", entity, value }))
      .filter(({ entity, value }) => value !== schedule[entity])
      .sort((a, b) => Number(b.entity === index) - Number(a.entity === index));
  };
  return [
    swap("swapHomes", team, round),
    ...Array.from({ length: rounds - 1 }, (_, other) => swap("partialSwapRounds", round, other, team)),
    ...Array.from({ length: teams.length - 1 }, (_, other) => swap("partialSwapTeams", team, other, round)),
  ].filter((changes) => changes[0]?.entity === index);
}
