import { defineModel } from "../../engine/index.ts";
import { boundByGrowing } from "../shared/bound.ts";
import { placeExams } from "./fast-paths/construct.ts";
import { ExamMoves } from "./fast-paths/moves.ts";
import { stakesOf } from "./fast-paths/picker.ts";
import { periodName } from "./labels.ts";
import type { Exam, Session } from "./problem.ts";
import { coinciding, partners, relationsOf } from "./relations.ts";
import { addRules } from "./rules.ts";
import { addShortfalls } from "./shortfalls.ts";

const MOVE_WEIGHTS = {
  relocate: 40,
  tradePeriods: 60,
  evict: 14,
  chainWithRooms: 40,
  reseat: 4,
  exchangePeriods: 6,
} as const;

/**
 * The start temperature, in an exam's stakes. Where many pairs of exams clash, those of a period hold together, and
 * it takes more heat to move them as a whole.
 */
function heatOf(exams: number, overlaps: number): number {
  const density = (2 * overlaps) / Math.max(1, exams * exams);
  return Math.min(4, Math.max(0.15, 1200 * density * density * density));
}

export const model = defineModel<Session>((model, session) => {
  const { exams, periods, rooms } = session;
  const relations = relationsOf(session);
  const { overlaps, timings } = relations;
  const positions = new Map(exams.map((exam, position) => [exam, position]));
  const lookUp =
    (lists: readonly number[][]) =>
    (exam: Exam): Exam[] =>
      lists[positions.get(exam) ?? 0].map((other) => exams[other]);
  const clashes = lookUp(
    partners(exams.length, [...overlaps, ...timings.filter(({ kind }) => kind !== "coincidence")]),
  );
  const companions = lookUp(coinciding(exams.length, timings));
  const entities = model.entities(
    "exams",
    {
      period: { values: periods, allowed: (exam, { minutes }) => exam.minutes <= minutes, clashes, companions },
      room: { values: rooms, strength: ({ seats }) => seats },
    },
    { difficulty: (exam) => clashes(exam).length + exam.students.length },
  );
  addRules(model, entities, session, relations);
  addShortfalls(model, session, relations);
  model.label("periods", periodName);
  model.phase("placeExams", (move) => placeExams(move, session, relations, entities.variables));
  const names = Object.keys(MOVE_WEIGHTS) as (keyof typeof MOVE_WEIGHTS)[];
  let moves: ExamMoves | undefined;
  for (const name of names) {
    model.move(name, (move) => {
      // The moves of a run share their tables.
      moves ??= new ExamMoves(move, session, relations, entities.variables);
      return moves[name]();
    });
  }

  const stakes = Math.max(4, stakesOf(session, relations).sort()[Math.floor(0.95 * exams.length)]);
  const heat = heatOf(exams.length, overlaps.length);
  const weights = { ...MOVE_WEIGHTS, exchangePeriods: MOVE_WEIGHTS.exchangePeriods * Math.max(1, heat) };
  boundByGrowing(
    model,
    ["exam-conflict", "room-capacity", "period-duration", "coincidence", "exclusion", "after", "room-exclusive"],
    [
      "two-in-a-row",
      "two-in-a-day",
      "period-spread",
      "mixed-durations",
      "front-load",
      "period-penalty",
      "room-penalty",
    ],
  );
  model.defaults({
    construction: { type: "custom", name: "placeExams" },
    moves: {
      type: "union",
      moves: names.map((name) => ({ type: "custom", name, weight: weights[name] })),
    },
    annealing: {
      startTemperature: heat * stakes,
      endTemperature: 0.25,
      hardPrice: 10 * Math.max(1, heat) * stakes,
      priceInterval: 4000,
      patience: 0.2,
    },
  });
});
