import { addMinutes, type Handout } from "../../planner/index.ts";
import type { Session } from "./problem.ts";

/** A list for each room's door. */
export const handouts = ({ rooms, exams }: Session): Handout[] =>
  rooms.map((room) => {
    const duties = exams
      .flatMap(({ period, ...exam }) => (period && exam.room === room ? { ...exam, period } : []))
      .sort((a, b) => a.period.index - b.period.index)
      .map(({ name, minutes, students, period }) => {
        const start = `${period.date}T${period.time}`;
        const cells = { When: start, Exam: name, Minutes: minutes, Students: students.length };
        return { id: name, title: name, start, end: addMinutes(start, minutes), cells };
      });
    return { name: room.name, figures: { Seats: room.seats, Exams: duties.length }, duties };
  });
