import { describe, expect, it } from "vitest";
import { defineModel, same, scorePlan, soft, solve } from "../index.ts";

const some = (count, make) => Array.from({ length: count }, (_, at) => make(at));

const modelOf = (values, rule) =>
  defineModel((model) => model.rule("cost", rule(model.each(model.entities("talks", { slot: { values } })))));

describe("a path among many entities", () => {
  const talks = some(3000, (at) => ({ slot: 1, host: at === 2999 ? { fee: 5 } : undefined }));
  const byHost = (path) => modelOf([1], (all) => all.filter(({ host }) => host !== undefined).penalize(soft(), path));

  it("is followed where only the last one has it", () => {
    expect(String(scorePlan(byHost("host.fee"), { talks }).score)).toBe("0hard/-5soft");
  });

  it("is refused where only the last one shows the mistake", () => {
    expect(() => scorePlan(byHost("host.fees"), { talks })).toThrow('Did you mean "fee"?');
  });
});

it("counts a join with many times more matches than entities", () => {
  const model = modelOf([1], (all) => all.uniquePairs(same("slot")).penalize(soft(), ({ left }) => left.slot));
  const talks = some(700, () => ({ slot: 1 }));
  expect(String(scorePlan(model, { talks }).score)).toBe(`0hard/-${(700 * 699) / 2}soft`);
});

it("tells apart keys of any sign and size", async () => {
  const keys = [0, -1, 1, 0.5, -(2 ** 19), 2 ** 19 - 1, 2 ** 19, -(2 ** 19) - 1, 2 ** 31, 2 ** 32, "1"];
  const model = modelOf({ from: 0, to: 9999 }, (all) =>
    all.uniquePairs(same(({ slot }) => keys[slot % keys.length])).penalize(soft()),
  );
  const talks = some(2 * keys.length, (slot) => ({ slot }));
  const { score } = await solve(model, { talks }, { stop: { moves: 4000 }, mode: "full-assert" });
  expect([scorePlan(model, { talks }).score, score].map(String)).toEqual(["0hard/-11soft", "0hard/-11soft"]);
});

describe("a list of whole numbers in a row", () => {
  const model = modelOf([-1, 0, 1, 2], (all) => all.penalize(soft(), ({ slot }) => slot + 1));

  it.each([-1, -0, 2])("holds %d", (slot) => {
    expect(scorePlan(model, { talks: [{ slot }] }).rules[0].penalty).toBe(slot + 1);
  });

  it.each([-2, 3, 0.5, "1", Number.NaN])("does not hold %j", (slot) => {
    expect(() => scorePlan(model, { talks: [{ slot }] })).toThrow(/range|values/);
  });
});
