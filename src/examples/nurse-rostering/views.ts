import { type Presentation, reactView } from "../../planner/index.ts";
import type { Roster } from "./problem.ts";

export const presentation: Presentation<Roster> = {
  about: [
    "A ward needs a fixed number of nurses on each shift of each day.",
    "The solver chooses who works what. Nobody may work two shifts on one day.",
    "A nurse's contract limits the number of shifts, and the runs of working days, free days and working weekends.",
    "It may also ask for whole weekends, and name sequences to avoid, such as a late shift before an early one.",
    "Every breach of a contract, and every wish that is not met, adds its weight to the penalty.",
  ],
  credits:
    "The first International Nurse Rostering Competition (2010), by Stefaan Haspeslagh, Patrick De Causmaecker, Martin Stølevik and Andrea Schaerf.",
  costName: "Penalty",
  views: [reactView("nurse-rostering")],
};
