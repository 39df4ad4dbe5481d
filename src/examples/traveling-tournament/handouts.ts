import type { Handout } from "../../planner/index.ts";
import type { League } from "./problem.ts";

/** Each team's fixtures. */
export const handouts = ({ teams, slots }: League): Handout[] =>
  teams.map((team) => ({
    name: team.name,
    duties: slots.flatMap(({ team: whose, round, fixture }) => {
      if (whose !== team || !fixture) return [];
      const [opponent, venue] = [fixture.opponent.name, fixture.home ? "Home" : "Away"];
      const cells = { Round: round + 1, Opponent: opponent, Venue: venue };
      return { title: `${opponent} (${venue.toLowerCase()})`, place: `round ${round + 1}`, cells };
    }),
  }));
