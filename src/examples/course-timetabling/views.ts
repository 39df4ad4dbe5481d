import { type Presentation, reactView } from "../../planner/index.ts";
import type { Timetable } from "./problem.ts";

export const presentation: Presentation<Timetable> = {
  about: [
    "A university's courses each have a teacher, some students and a few lectures a week.",
    "A curriculum is a set of courses that the same students follow.",
    "The solver gives every lecture a period and a room.",
    "No room, teacher or curriculum may have two lectures at once, and some periods are closed to a course.",
    "A good week seats everyone, spreads a course over several days in one room, and leaves students no lone lectures.",
  ],
  credits:
    "Track 3 of the International Timetabling Competition 2007, by Luca Di Gaspero, Barry McCollum and Andrea Schaerf. The public files are timetables of the University of Udine.",
  costName: "Penalty",
  views: [reactView("course-timetabling")],
};
