import { type Presentation, reactView } from "../../planner/index.ts";
import type { Hospital } from "./problem.ts";

export const presentation: Presentation<Hospital> = {
  about: [
    "Patients arrive and leave on fixed days, and each stay has one or more treatments.",
    "A bed is in a room, and a room in a department.",
    "The solver gives each treatment a bed, and no bed may hold two patients in one night.",
    "A good plan respects gender, age limits, equipment, room size and specialisms, and seldom moves a patient to another room.",
    "In the strict variant, gender, age and required equipment are hard rules too.",
  ],
  credits:
    "Patient admission scheduling, by Peter Demeester, Wouter Souffriau, Patrick De Causmaecker and Greet Vanden Berghe (2010), who generated the public files. Costs here are ten times the published ones.",
  costName: "Penalty",
  views: [reactView("bed-planning")],
};
