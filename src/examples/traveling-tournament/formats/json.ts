import type { Json } from "../../../formats/json.ts";
import { Names } from "../../../formats/names.ts";
import { checkTeams, distanceOf, leagueOf, readFixture, signedOpponent, withClosures, withSchedule } from "../build.ts";
import type { League } from "../problem.ts";

export function toJson({ name, teams, distances, rounds, slots }: League): Record<string, unknown> {
  const roundOf = (round: number): (number | null)[] =>
    teams.map(({ index }) => signedOpponent(slots[index * rounds + round]) ?? null);
  const closed = slots.flatMap((slot) => (slot.closed ? { team: slot.team.name, round: slot.round + 1 } : []));
  return {
    name,
    teams: teams.map((team) => team.name),
    distances,
    unavailable: closed.length > 0 ? closed : undefined,
    rounds: slots.some(({ fixture }) => fixture) ? Array.from({ length: rounds }, (_, at) => roundOf(at)) : undefined,
  };
}

export function fromJson(json: Json): League {
  const fields = json.fields("name", "teams", "distances", "unavailable", "rounds");
  const names = new Names<string>("team");
  for (const team of fields.teams.list()) names.add(team, team.name());
  const count = checkTeams(names.items.length, fields.teams);
  const distances = fields.distances
    .list(count, count)
    .map((row, from) => row.list(count, count).map((value, to) => distanceOf(value, from, to)));
  const league = leagueOf(fields.name.text(), names.items, distances);
  const rounds = fields.rounds.optional?.list(league.rounds, league.rounds).map((round) => round.list(count, count));
  const teams = Names.of("team", league.teams);
  const closed = new Set(
    fields.unavailable.optional?.list().map((item) => {
      const { team, round } = item.fields("team", "round");
      return teams.find(team).index * league.rounds + round.integer(1, league.rounds) - 1;
    }),
  );
  return withSchedule(
    withClosures(league, (_, at) => closed.has(at)),
    league.slots.map(({ team, round }) => {
      const value = rounds?.[round][team.index].optional;
      return value ? readFixture(value, count) : -1;
    }),
  );
}
