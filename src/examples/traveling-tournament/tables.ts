import { number, ordinal, required, text } from "../../formats/sheets/table.ts";
import { fill, type Layout, Positions, PROBLEM_NAME } from "../../planner/layout.ts";
import type { League } from "./problem.ts";

interface Saved extends Pick<League, "distances"> {
  readonly teams: readonly string[];
}

export const layout: Layout<League, Saved> = {
  settings: [PROBLEM_NAME],
  tables: [
    {
      key: "teams",
      namedBy: ["name"],
      name: "Teams",
      help: "An even number of teams, with the distance from each one's town to every other.",
      required,
      columns: [text("name", "Team")],
      spreads: [{ key: "distances", prefix: "To ", over: "teams" }],
    },
    {
      key: "unavailable",
      name: "Unavailable",
      help: "Rounds in which a team cannot play at home.",
      byNameOnly: true,
      columns: [text("team", "Team", { refersTo: "teams" }), number("round", "Round")],
    },
  ],
  sources: { distances: "teams" },
  flatten: ({ teams, distances }) => ({ teams: teams.map((name, at) => ({ name, distances: distances[at] })) }),
  nest: (settings, { teams, unavailable }) => ({
    ...settings,
    unavailable,
    teams: teams.map(({ name }) => name),
    distances: teams.map(({ distances }) => distances),
  }),

  plan: [
    ordinal("round", "Round"),
    text("team", "Team", { refersTo: "teams" }),
    text("opponent", "Opponent", { refersTo: "teams" }),
    text("venue", "Plays", { words: { home: "at home", away: "away" } }),
  ],
  planRows: ({ slots }) =>
    slots
      .toSorted((a, b) => a.round - b.round)
      .map(({ round, team, fixture }) => ({
        round,
        team: team.name,
        opponent: fixture?.opponent.name,
        venue: fixture && (fixture.away ? "away" : "home"),
      })),
  withPlan(saved, each) {
    const { length } = saved.teams;
    const teams = new Positions("team", saved.teams);
    const rounds = Array.from({ length: 2 * (length - 1) }, () => new Array<number | null>(length).fill(null));
    each(({ round, team, opponent, venue }) => {
      const [fixtures, at] = [round.positionIn(rounds), teams.find(team)];
      if (!opponent.optional) return;
      const fixture = (teams.find(opponent) + 1) * (venue.text() === "away" ? -1 : 1);
      fill(fixtures, at, fixture, team, "In this round, this team");
    });
    return { ...saved, rounds };
  },
};
