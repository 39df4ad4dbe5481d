import { defineModel, type Move } from "../../engine/index.ts";
import { boundByGrowing } from "../shared/bound.ts";
import { lecturesByCourse, rivalsIn } from "./conflicts.ts";
import { chainWithRooms, relocate } from "./fast-paths/moves.ts";
import { PeriodClashes } from "./fast-paths/period-clashes.ts";
import { courseName, lectureName, periodName, roomName } from "./labels.ts";
import type { Lecture, Timetable } from "./problem.ts";
import { addRules } from "./rules.ts";
import { addShortfalls } from "./shortfalls.ts";

export const model = defineModel<Timetable>((model, timetable) => {
  const { courses, periods, rooms } = timetable;
  const rivalsOf = rivalsIn(timetable);
  const lecturesOf = lecturesByCourse(timetable);
  const clashes = ({ course }: Lecture): Lecture[] =>
    [course, ...rivalsOf(course)].flatMap((each) => lecturesOf.get(each) ?? []);
  const lectures = model.entities(
    "lectures",
    {
      period: { values: periods, allowed: ({ course }, { index }) => course.available[index], clashes },
      room: { values: rooms, strength: ({ seats }) => seats },
    },
    { difficulty: (lecture) => clashes(lecture).length / Math.max(1, lecture.course.available.filter(Boolean).length) },
  );
  addRules(model, lectures, timetable);
  addShortfalls(model, timetable);
  model.label("courses", courseName);
  model.label("lectures", (_, index) => lectureName(timetable, index));
  model.label("periods", periodName);
  model.label("rooms", roomName);
  // A further lecture never ends a repeat or a conflict. The other rules can still improve.
  boundByGrowing(model, ["lectures", "conflicts", "availability"]);
  model.filter("differentCourses", "moves", ({ size, entities }) =>
    entities
      .subarray(1, size)
      .some((lecture) => timetable.lectures[lecture].course !== timetable.lectures[entities[0]].course),
  );

  // What a move can cost grows with the number of curricula that a course is in.
  const memberships = courses.reduce((sum, { curricula }) => sum + curricula.length, 0);
  const startTemperature = 2.5 * Math.max(1, memberships / Math.max(1, courses.length));
  const hardPrice = 3 * startTemperature;
  // The moves of a run share their tables.
  let periodClashes: PeriodClashes | undefined;
  const clashesOf = (move: Move): PeriodClashes =>
    (periodClashes ??= new PeriodClashes(move, timetable, lectures.variables.period));
  model.move("relocate", (move) => relocate(move, clashesOf(move), lectures.variables, hardPrice / 2));
  model.move("chainWithRooms", (move) => chainWithRooms(move, clashesOf(move), lectures.variables));
  model.defaults({
    moves: {
      type: "union",
      moves: [
        { type: "custom", name: "relocate", weight: 3 },
        { type: "custom", name: "chainWithRooms", weight: 1 },
      ],
    },
    annealing: {
      startTemperature,
      endTemperature: 0.15,
      population: 48,
      hardPrice,
      priceInterval: 50_000,
      priceDecay: 0.006,
      patience: 0.3,
    },
  });
});
