import { defineModel, type Model } from "../../src/engine/index.ts";
import type { Cloud } from "../../src/examples/cloud-balancing/problem.ts";
import { addRules as addCloudRules } from "../../src/examples/cloud-balancing/rules.ts";
import type { Timetable } from "../../src/examples/course-timetabling/problem.ts";
import { addRules as addTimetableRules } from "../../src/examples/course-timetabling/rules.ts";
import type { Board } from "../../src/examples/n-queens/problem.ts";
import { addRules as addQueenRules } from "../../src/examples/n-queens/rules.ts";

/**
 * The examples that bring settings, moves, hints or a calculator, as a user would first write them: variables and
 * rules, and nothing else. The other examples that have a peer are untuned as they are.
 */
export const UNTUNED: Readonly<Record<string, Model<never>>> = {
  "cloud-balancing": defineModel<Cloud>((model, { computers }) => {
    addCloudRules(model, model.entities("processes", { computer: { values: computers } }));
  }),

  "course-timetabling": defineModel<Timetable>((model, timetable) => {
    const lectures = model.entities("lectures", {
      period: { values: timetable.periods, allowed: ({ course }, { index }) => course.available[index] },
      room: { values: timetable.rooms },
    });
    addTimetableRules(model, lectures, timetable);
  }),

  "n-queens": defineModel<Board>((model, { size }) => {
    addQueenRules(model, model.entities("queens", { row: { values: Array.from({ length: size }, (_, row) => row) } }));
  }),
};
