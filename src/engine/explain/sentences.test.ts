import { expect, test } from "vitest";
import { defineModel, explainPlan, hard, overlapping, reviewPlan, same, soft } from "../index.ts";

const rooms = [
  { name: "Hall", seats: 50 },
  { name: "Studio", seats: 20 },
];
const talks = [
  { name: "Opening", audience: 1200, room: rooms[0], hour: 9 },
  { name: "Routes", audience: 30.5, room: rooms[0], hour: 9 },
];
const modelOf = (rule, description = undefined) =>
  defineModel((model) => {
    const set = model.entities("talks", { room: { values: rooms }, hour: { values: [9, 10] } });
    model.labelValue(set.variables.hour, (hour) => `${hour}:00`);
    model.rule("roomUse", ...(description ? [description] : []), rule(model.each(set)));
  });
const tooFew = (each) => each.penalize(soft(), ({ audience, room }) => Math.max(0, audience - room.seats));

test.each([
  [
    (each) => each.uniquePairs(same("hour"), same("room")).penalize(hard()),
    'Opening and Routes have the same hour (9:00) and room (Hall), which breaks "Share fairly".',
  ],
  [
    (each) =>
      each
        .uniquePairs(
          same(({ room }) => room),
          overlapping("hour", ({ hour }) => hour + 1),
        )
        .penalize(soft(), () => 2),
    'Opening and Routes share Hall and overlap, which counts 2 against "Share fairly".',
  ],
  [(each) => each.uniquePairs().penalize(hard(), () => 2), 'Opening and Routes break "Share fairly" by 2.'],
  [
    (each) =>
      each
        .groupBy("room")
        .count("count")
        .penalize(hard(), ({ count }) => count - 1),
    'Hall has 2 talks (Opening and Routes), which breaks "Share fairly" by 1.',
  ],
  [
    (each) =>
      each
        .groupBy("hour", "room")
        .sum("guests", "audience")
        .penalize(soft(), () => 7),
    'Hour 9:00 (Hall) has 2 talks (Opening and Routes), with guests 1,230.5 in all, which counts 7 against "Share fairly".',
  ],
  [tooFew, 'Opening has room Hall, which counts 1,150 against "Share fairly".'],
  [(each) => each.reward(soft()), 'Opening earns 1 for "Share fairly".'],
])("a match without a sentence of its own is put into words: %#", (rule, sentence) => {
  const { rules } = explainPlan(modelOf(rule, "Share fairly. It pays."), { rooms, talks });
  expect(rules[0].matches[0].sentence).toBe(sentence);
});

test("a rule without a description goes by its name", () => {
  const { rules } = explainPlan(modelOf(tooFew), { rooms, talks });
  expect(rules[0].matches[0].sentence).toBe('Opening has room Hall, which counts 1,150 against the rule "room use".');
});

test("a move of a variable that the rule does not read changes none of its matches", () => {
  const moves = reviewPlan(modelOf(tooFew), { rooms, talks }).alternatives({ list: "talks", index: 0 }, { limit: 9 });
  const later = moves.find(({ sentence }) => sentence === "Opening to 10:00");
  expect([later.added, later.removed]).toEqual([[], []]);
});
