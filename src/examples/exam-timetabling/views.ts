import { type Presentation, reactView } from "../../planner/index.ts";
import type { Session } from "./problem.ts";

export const presentation: Presentation<Session> = {
  about: [
    "A university has a few weeks for its exams, and each student takes a different handful of them.",
    "The solver gives every exam a period and a room, which it may share with other exams.",
    "No student may have two exams at once, every exam must fit its period, and everyone needs a seat.",
    "Some exams must be held together, apart or in order, and some need a room to themselves.",
    "A good timetable spreads each student's exams, holds the large ones early and keeps unequal durations apart.",
  ],
  credits:
    "Track 1 of the International Timetabling Competition 2007, by Barry McCollum, Paul McMullan, Edmund Burke, Andrew Parkes and Rong Qu.",
  costName: "Penalty",
  views: [reactView("exam-timetabling")],
};
