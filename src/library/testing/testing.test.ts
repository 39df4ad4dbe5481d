import { describe, expect, test } from "vitest";
import { defineModel, hard, ScoreMismatchError, same, soft } from "../../engine/index.ts";
import { example as tournament } from "../examples/traveling-tournament.ts";
import { example as routing } from "../examples/vehicle-routing.ts";
import { checkModel, checkRule } from "../testing.ts";

const talksWith = (more) =>
  defineModel((model) => {
    const talks = model.entities("talks", { hour: { values: [9, 10, 11] } });
    model.rule("clash", model.each(talks).uniquePairs(same("hour")).penalize(hard(2)));
    more?.(model, talks);
  });
const at = (...hours) => ({ talks: hours.map((hour, index) => ({ name: "ABCD"[index], hour })) });

describe("checkRule", () => {
  const model = talksWith((model, talks) => model.rule("fans", model.each(talks).penalize(soft(), "speaker.fans")));

  test("runs one rule, on facts that the others could not read", () => {
    const { penalty, matches } = checkRule(model, "clash", at(9, 9, 10, undefined), 2);
    expect([penalty, matches.map(({ things }) => things.map(({ name }) => name))]).toEqual([2, [["A", "B"]]]);
  });

  test("says what it found instead", () => {
    expect(() => checkRule(model, "clash", at(9, 9), 0)).toThrow(/should charge 0, but charges 2.*\n {2}2: .*A.*B/);
    expect(() => checkRule(model, "clash", at(9, 10), 2)).toThrow(/matches nothing/);
    expect(() => checkRule(model, "crash", at(9))).toThrow(/no rule "crash".*"clash", "fans"/);
  });
});

describe("checkModel", () => {
  test("goes on past a perfect plan, with every scorer and the model's own moves", async () => {
    expect(await checkModel(talksWith(), at(9, 10))).toEqual({ scorers: ["rules"], moves: 2000 });
    const scorersOf = async ({ model, generate }) => (await checkModel(model, generate(6), { moves: 200 })).scorers;
    expect([await scorersOf(tournament), await scorersOf(routing)]).toEqual([["incremental", "rules"], ["rules"]]);
  });

  test.each(
    Object.entries({
      "a function that reads more than it says": (model, talks) =>
        model.rule(
          "late",
          model
            .each(talks)
            .reading("name")
            .penalize(soft(), ({ hour }) => hour),
        ),
      "a missing dependency": (model, talks) =>
        model.rule("late", model.each(model.derived(talks, "end", [], ({ hour }) => hour + 1)).penalize(soft(), "end")),
      "a simple score that is wrong only for the worst plans": (model) =>
        model.simple(({ talks }) => [new Set(talks.map(({ hour }) => hour)).size < 3 ? -2 : 0, 0]),
    }),
  )("catches %s", async (_, mistake) => {
    await expect(checkModel(talksWith(mistake), at(9, 10, 11))).rejects.toThrow(ScoreMismatchError);
  });

  test("refuses to pass when it checked nothing", async () => {
    await expect(checkModel(talksWith(), at())).rejects.toThrow(/No move can be made/);
    await expect(checkModel(talksWith(), at(9), { moves: 0 })).rejects.toThrow(/from 1 up/);
  });
});
