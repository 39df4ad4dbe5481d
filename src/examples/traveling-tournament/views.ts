import { figure } from "../../formats/message-text.ts";
import { grid, type Presentation } from "../../planner/index.ts";
import type { League, Slot, Team } from "./problem.ts";

const townOf = ({ team, fixture }: Slot): Team | undefined => fixture && (fixture.away ? fixture.opponent : team);

/** The way to a match. The last one of a season includes the way home. */
function travelTo(slot: Slot, { slots, rounds, distances }: League): number {
  const { team, round } = slot;
  const [from, to] = [round === 0 ? team : townOf(slots[team.index * rounds + round - 1]), townOf(slot)];
  if (!from || !to) return 0;
  return distances[from.index][to.index] + (round === rounds - 1 ? distances[to.index][team.index] : 0);
}

export const presentation: Presentation<League> = {
  about: [
    "In a league, every team hosts every other team once, and all play in every round.",
    "A team on an away trip goes straight from one host to the next.",
    "The solver decides who meets whom in each round, and where.",
    "No team may play four matches in a row at home or away, and no two may meet in two rounds running.",
    "A good schedule strings nearby hosts into trips, so that the league travels as little as it can.",
  ],
  credits:
    "Posed by Kelly Easton, George Nemhauser and Michael Trick in 2001. The records are those of the RobinX repository.",
  costName: "Travel",
  views: ({ rounds }) => [
    grid({
      of: "slots",
      title: "Matches",
      rows: "team",
      columns: {
        by: "round",
        label: (round) => round + 1,
        group: (round) => (2 * round < rounds ? "First half" : "Second half"),
      },
      text: "fixture.opponent",
      counterpart: "fixture.opponent",
      color: "fixture.away",
      palette: { No: { label: "At home", color: 0 }, Yes: { label: "Away, marked @", color: 1, sign: "@" } },
      total: { of: travelTo },
      tip: (slot, league) => [travelTo(slot, league) > 0 && `Travels ${figure(travelTo(slot, league))}`],
      spot: ({ index }, round, { slots }) => ({ closed: slots[index * rounds + round].closed }),
      signs: { closed: "Venue unavailable" },
    }),
  ],
};
