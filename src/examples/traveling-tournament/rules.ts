import { type Assigned, type Entities, hard, type ModelBuilder, same, soft } from "../../engine/index.ts";
import { figure } from "../../formats/message-text.ts";
import { match, streak } from "./labels.ts";
import { type League, LONGEST_STREAK, type Slot, type Team } from "./problem.ts";

/** A team's way from one round to the next. Before the first round and after the last, it is at home. */
interface Leg {
  readonly team: Team;
  readonly from?: Slot;
  readonly to?: Slot;
}

/** The town that a team is in, or -1 while its match is open. */
function townOf(team: Team, slot: Slot | undefined): number {
  if (!slot || slot.fixture?.home) return team.index;
  return slot.fixture ? slot.fixture.opponent.index : -1;
}

function homeMatchesIn(slots: readonly Slot[]): number {
  let count = 0;
  for (let at = 0; at < slots.length; at++) count += Number(slots[at].fixture?.home === true);
  return count;
}

export function addRules(
  model: ModelBuilder<League>,
  entities: Entities<Assigned<Slot, "fixture">, unknown, Slot>,
  { teams, slots, rounds, distances }: League,
): void {
  // A fact that names slots is scored again whenever one of them changes.
  const legs = model.each(
    slots.flatMap((slot, at): Leg[] => [
      { team: slot.team, from: slot.round > 0 ? slots[at - 1] : undefined, to: slot },
      ...(slot.round === rounds - 1 ? [{ team: slot.team, from: slot, to: undefined }] : []),
    ]),
  );
  const stretches = model
    .each(
      slots.flatMap(({ round }, at) =>
        round + LONGEST_STREAK < rounds ? [{ slots: slots.slice(at, at + LONGEST_STREAK + 1) }] : [],
      ),
    )
    // Most stretches are mixed, and one count then settles both rules.
    .filter((stretch) => homeMatchesIn(stretch.slots) % (LONGEST_STREAK + 1) === 0);
  const played = model.each(entities);
  /** The opponent's slot in the same round. */
  const answerTo = (slot?: Slot): Slot | undefined =>
    slot?.fixture && slots[slot.fixture.opponent.index * rounds + slot.round];

  model.rule(
    "home-streak",
    "No team plays four matches in a row at home.",
    stretches
      .filter((stretch) => stretch.slots.every(({ fixture }) => fixture?.home))
      .penalize(hard())
      .explain((stretch) => streak(stretch.slots, "at home"))
      .involving((stretch) => [...stretch.slots, stretch.slots[0].team]),
  );

  model.rule(
    "away-streak",
    "No team plays four matches in a row away.",
    stretches
      .filter((stretch) => stretch.slots.every(({ fixture }) => fixture?.away))
      .penalize(hard())
      .explain((stretch) => streak(stretch.slots, "away"))
      .involving((stretch) => [...stretch.slots, stretch.slots[0].team]),
  );

  model.rule(
    "no-repeaters",
    "Two teams do not meet in two rounds running.",
    legs
      .filter(({ team, from, to }) => {
        const opponent = from?.fixture?.opponent;
        // Each pair counts once, for its first team.
        return opponent !== undefined && opponent === to?.fixture?.opponent && team.index < opponent.index;
      })
      .penalize(hard())
      .explain(
        ({ team, to }) =>
          `${team.name} and ${to?.fixture?.opponent.name} meet in rounds ${to?.round} and ${(to?.round ?? 0) + 1}.`,
      )
      .involving(({ team, from, to }) => [from, to, ...[from, to].map(answerTo), team, to?.fixture?.opponent]),
  );

  if (slots.some(({ closed }) => closed)) {
    model.rule(
      "venue-unavailable",
      "A team plays away while its venue is unavailable.",
      played
        .filter(({ closed = false, fixture }) => closed && fixture.home)
        .penalize(hard())
        .explain((slot) => `${match(slot)} in round ${slot.round + 1}, when its venue is unavailable.`)
        .involving((slot) => [slot, answerTo(slot), slot.team]),
    );
  }

  // The example's own moves never break the next two, which make the schedule a double round robin.
  model.rule(
    "opponents-agree",
    "When one team hosts another, the other is its guest in that round.",
    played
      .ifNotExists(
        played,
        same("round"),
        same("team", "fixture.opponent"),
        same("fixture.opponent", "team"),
        same("fixture.home", "fixture.away"),
      )
      .penalize(hard())
      .explain(
        (slot) =>
          `${match(slot)} in round ${slot.round + 1}, but ${slot.fixture.opponent === slot.team ? "no team can play itself" : `${slot.fixture.opponent.name} does not have that match`}.`,
      )
      .involving((slot) => [slot, answerTo(slot)]),
  );

  model.rule(
    "each-match-once",
    "A team hosts each other team once, and visits it once.",
    played
      .groupBy("team", "fixture")
      .count()
      .penalize(hard(), ({ count }) => count - 1)
      .explain((group) => `${match(group)} ${group.count} times.`),
  );

  model.rule(
    "travel-distance",
    "Teams travel as little as they can, going straight from one host to the next.",
    legs
      .penalize(soft(), ({ team, from, to }) => {
        const start = townOf(team, from);
        const end = townOf(team, to);
        return start < 0 || end < 0 ? 0 : distances[start][end];
      })
      .explain(({ team, from, to }, distance) => {
        const [start, end] = [from, to]
          .map((slot) => townOf(team, slot))
          .map((town) => (town === team.index ? "home" : teams[town].name));
        return `${team.name} travels ${figure(distance)} from ${start} to ${end} ${to ? `for round ${to.round + 1}` : "after the last round"}.`;
      }),
  );
}
