import type { DatasetObject } from "../../../formats/dataset.ts";
import { Names } from "../../../formats/names.ts";
import type { DroolsMapping } from "../../../planner/drools-mapping.ts";
import { checkTeams, distanceOf, leagueOf, withSchedule } from "../build.ts";
import { fixtureOf } from "../fixtures.ts";
import type { League } from "../problem.ts";

export const drools: DroolsMapping<League> = {
  read,
  jsonFields: { classes: { day: ["nextDay"], team: ["homeTeam", "awayTeam", "distanceToTeamMap"] } },
  entityClass: "Match",
  // There a match gets a day, and here a team's date gets a match.
  variables: { day: "fixture" },
  scoreDrl: "travelingtournament/solver/travelingTournamentScoreRules.drl",
  moves: {
    MatchChainRotationsMoveFactory: {
      move: { type: "custom", name: "partialSwapRounds" },
      instead: "a few teams trade their matches of two rounds",
      onlyDrawn: true,
    },
  },
  filteredSwaps: { InverseMatchSwapMoveFilter: { move: { type: "custom", name: "swapHomes" }, onlyDrawn: true } },
};

function read(root: DatasetObject, name: string): League {
  root.only("dayList", "teamList", "matchList", "score");
  const names = new Names<string>("team");
  const readTeam = (team: DatasetObject): string =>
    names.add(team.only("name", "distanceToTeamMap").value("name"), team.value("name").name());
  const teams = root.table("teamList", readTeam, 1);
  checkTeams(teams.size, root.object("teamList"));
  const distances = teams.objects.map((team, from) =>
    team.numbersFor("distanceToTeamMap", teams).map((distance, to) => distanceOf(distance, from, to)),
  );
  const league = leagueOf(name, teams.items, distances);
  const { rounds } = league;
  const readDay = (day: DatasetObject, at: number): number =>
    day.only("index", "nextDay").value("index").integer(at, at);
  const days = root.table("dayList", readDay, rounds, rounds);

  const schedule = new Int32Array(league.slots.length).fill(-1);
  const pairs = new Set<number>();
  for (const match of root.list("matchList", schedule.length / 2, schedule.length / 2)) {
    match.only("homeTeam", "awayTeam", "day");
    const [home, away] = ["homeTeam", "awayTeam"].map((field) => teams.positionOf(match.object(field)));
    const pair = home * teams.size + away;
    if (home === away || pairs.has(pair)) throw match.error("Each team should host each of the others once.");
    pairs.add(pair);
    const round = days.optionalAt(match, "day");
    if (round === undefined) continue;
    // Drools Planner lets a team play twice on a day. Here the later of such matches stays open.
    const [hosting, visiting] = [home * rounds + round, away * rounds + round];
    if (schedule[hosting] >= 0 || schedule[visiting] >= 0) continue;
    schedule[hosting] = fixtureOf(away, false);
    schedule[visiting] = fixtureOf(home, true);
  }
  return withSchedule(league, schedule);
}
