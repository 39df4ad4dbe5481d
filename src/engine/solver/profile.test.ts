import { afterEach, expect, test, vi } from "vitest";
import { defineModel, hard, profileRules, soft, solve } from "../index.ts";

afterEach(() => vi.unstubAllGlobals());

test("charges each rule its own time, on a clock that only the model's functions and readings advance", async () => {
  let now = 0;
  const calls = { slow: 0, derived: 0 };
  const taking = (milliseconds, kind) => (amount) => {
    now += milliseconds;
    calls[kind]++;
    return amount;
  };
  const model = defineModel((model) => {
    const declared = model.entities("items", { bin: { values: [1, 2, 3] } });
    const items = model.derived(declared, "twice", ["bin"], ({ bin }) => taking(1, "derived")(2 * (bin ?? 0)));
    const bins = model.each(items).groupBy("bin").count();
    model.rule(
      "first",
      bins.penalize(hard(), ({ count }) => Math.max(0, count - 4)),
    );
    model.rule(
      "slow",
      model.each(items).penalize(soft(), ({ twice }) => taking(8, "slow")(twice)),
    );
    model.rule("second", bins.penalize(soft(), "count"));
    model.rule("off", bins.penalize(soft(0)));
  });
  const problem = { items: Array.from({ length: 9 }, () => ({})) };
  const config = { stop: { moves: 500 } };
  const plain = await solve(model, problem, config);

  vi.stubGlobal("performance", { now: () => (now += 0.25) });
  // Counting whole plans is part of setting up, and a run without moves shows how many calls that takes.
  Object.assign(calls, { slow: 0, derived: 0 });
  const idle = await profileRules(model, problem, { stop: { moves: 0 } });
  const setUp = {
    slow: calls.slow - Math.round((idle.rules[0].seconds * 1000) / 8),
    derived: calls.derived - idle.derivedSeconds * 1000,
  };
  Object.assign(calls, { slow: 0, derived: 0 });
  const profile = await profileRules(model, problem, config);
  const [slow, ...rest] = profile.rules;
  expect(profile.moves).toBe(plain.moves);
  expect(rest.map(({ name, seconds, reuses }) => [name, Math.round(seconds * 1e6), reuses]).sort()).toEqual([
    ["first", 0, []],
    ["second", 0, ["first"]],
  ]);
  expect([slow.name, Math.round((slow.seconds * 1000) / 8)]).toEqual(["slow", calls.slow - setUp.slow]);
  expect(profile.derivedSeconds * 1000).toBeCloseTo(calls.derived - setUp.derived);
  expect(profile.seconds).toBeCloseTo(slow.seconds + profile.derivedSeconds + profile.otherSeconds);
});
