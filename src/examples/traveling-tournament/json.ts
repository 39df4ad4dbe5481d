import type { Json } from "../../formats/json.ts";
import { Names } from "../../formats/names.ts";
import { checkTeams, distanceOf, leagueOf, readFixture, signedOpponent, withSchedule } from "./build.ts";
import type { League } from "./problem.ts";

export function toJson({ name, teams, distances, rounds, slots }: League): Record<string, unknown> {
  const roundOf = (round: number): (number | null)[] =>
    teams.map(({ index }) => signedOpponent(slots[index * rounds + round]) ?? null);
  return {
    name,
    teams: teams.map((team) => team.name),
    distances,
    rounds: slots.some(({ fixture }) => fixture) ? Array.from({ length: rounds }, (_, at) => roundOf(at)) : undefined,
  };
}

export function fromJson(json: Json): League {
  const fields = json.fields("name", "teams", "distances", "rounds");
  const names = new Names<string>("team");
  for (const team of fields.teams.list()) names.add(team, team.name());
  const count = checkTeams(names.items.length, fields.teams);
  const distances = fields.distances
    .list(count, count)
    .map((row, from) => row.list(count, count).map((value, to) => distanceOf(value, from, to)));
  const league = leagueOf(fields.name.text(), names.items, distances);
  const rounds = fields.rounds.optional?.list(league.rounds, league.rounds).map((round) => round.list(count, count));
  return withSchedule(
    league,
    league.slots.map(({ team, round }) => {
      const value = rounds?.[round][team.index].optional;
      return value ? readFixture(value, count) : -1;
    }),
  );
}
