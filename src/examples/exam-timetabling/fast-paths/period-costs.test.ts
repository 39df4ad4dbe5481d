import { expect, test } from "vitest";
import { defineModel, solve } from "../../../engine/index.ts";
import { generate } from "../generate.ts";
import { relationsOf } from "../relations.ts";
import { addRules } from "../rules.ts";
import { PeriodCosts } from "./period-costs.ts";
import { RoomAssigner } from "./room-assigner.ts";
import { Vacancies } from "./vacancies.ts";

test.each([1, 2, 3])("the moves' tables follow random steps as if counted afresh (seed %i)", async (seed) => {
  const read = ({ exams, periods }, { periodCosts, vacancies }) =>
    exams.map((_, exam) => [
      vacancies.costs[exam],
      periods.map(({ index }) => [
        periodCosts.cost(exam, index),
        periodCosts.clashing(exam, index),
        vacancies.cheapest(exam, index),
      ]),
    ]);
  expect.assertions(5);
  const model = defineModel((model, session) => {
    const relations = relationsOf(session);
    const { exams, periods, rooms } = session;
    const entities = model.entities("exams", { period: { values: periods }, room: { values: rooms } });
    const { period, room } = entities.variables;
    addRules(model, entities, session, relations);
    model.phase("shuffle", function* (move) {
      const count = () => ({
        periodCosts: new PeriodCosts(move, session, relations, period),
        vacancies: new Vacancies(move, session, { period, room }, new RoomAssigner(move, session, { period, room })),
      });
      const followed = count();
      for (let step = 1; step <= 500; step++) {
        for (const variable of [period, room])
          move.set(variable, move.random.below(exams.length), move.random.below(variable.size));
        yield;
        if (step % 100 === 0) expect(read(session, followed)).toEqual(read(session, count()));
      }
    });
  });
  await solve(model, generate(40, seed), {
    seed,
    phases: [{ type: "construction" }, { type: "custom", name: "shuffle" }],
  });
});
