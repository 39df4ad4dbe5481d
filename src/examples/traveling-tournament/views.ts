import { type Presentation, reactView } from "../../planner/index.ts";
import type { League } from "./problem.ts";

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
  views: [reactView("traveling-tournament")],
};
