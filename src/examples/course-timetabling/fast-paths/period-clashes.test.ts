import { expect, test } from "vitest";
import { defineModel, solve } from "../../../engine/index.ts";
import { inConflict } from "../conflicts.ts";
import { generate } from "../generate.ts";
import { addRules } from "../rules.ts";
import { PeriodClashes } from "./period-clashes.ts";

test.each([1, 2, 3])("the moves' tables match a recount after random steps (seed %i)", async (seed) => {
  expect.assertions(5);
  const model = defineModel((model, timetable) => {
    const { courses, lectures, periods, rooms } = timetable;
    const table = (cell) => courses.map((_, course) => periods.map(({ index }) => cell(course, index)));
    const entities = model.entities("lectures", { period: { values: periods }, room: { values: rooms } });
    const { period } = entities.variables;
    addRules(model, entities, timetable);
    const recount = (course, when) => {
      const held = lectures.filter((_, at) => period.values[at] === when).map((lecture) => lecture.course);
      return [held.includes(courses[course]), held.filter((other) => inConflict(other, courses[course])).length];
    };
    model.phase("shuffle", function* (move) {
      const periodClashes = new PeriodClashes(move, timetable, period);
      const followed = (course, when) => [
        periodClashes.repeats(course, -1, when),
        periodClashes.clashing(course, when),
      ];
      for (let step = 1; step <= 500; step++) {
        move.set(period, move.random.below(lectures.length), move.random.below(period.size));
        yield;
        if (step % 100 === 0) expect(table(followed)).toEqual(table(recount));
      }
    });
  });
  await solve(model, generate(60, seed), {
    seed,
    phases: [{ type: "construction" }, { type: "custom", name: "shuffle" }],
  });
});
