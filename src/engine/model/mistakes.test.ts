import { describe, expect, it } from "vitest";
import { checkModel } from "../../library/testing.ts";
import {
  changePlan,
  comparePlans,
  defineModel,
  hard,
  lessThan,
  medium,
  parseConfig,
  reviewPlan,
  same,
  scorePlan,
  soft,
  solve,
} from "../index.ts";

const rooms = [{ name: "Hall", seats: 3 }];
const problem = () => ({
  rooms,
  vans: [{}],
  stops: [{}],
  talks: [
    { room: rooms[0], fans: 2 },
    { fans: 1, host: "Al" },
  ],
});
const modelWith = (declare, options = {}, ofTalks = {}) =>
  defineModel((model) => {
    const talks = model.entities("talks", { room: { values: rooms, ...options } }, ofTalks);
    model.rule("rule", declare?.(model.each(talks), model, talks) ?? model.each(talks).penalize(soft()));
  });
const scoring = (...parts) => String(scorePlan(modelWith(...parts), problem()).score);

describe("a path that names nothing is refused, with the nearest name", () => {
  it.each([
    ["room", (all) => all.uniquePairs(same("rom")).penalize(hard())],
    ["room", (all) => all.groupBy("rooom.seats").count().penalize(hard())],
    ["seats", (all) => all.penalize(soft(), "room.capacity")],
    ["seats", (all) => all.firstOfEach("room.seets").penalize(soft())],
    ["fans", (all) => all.groupBy().sum("total", "fnas").penalize(soft())],
    ["fans", (all) => all.ifExists(all, lessThan("fans", "Fans")).penalize(soft())],
    ["total", (all) => all.groupBy().sum("total", "fans").penalize(soft(), "sum total")],
    ["left", (all) => all.join(all).groupBy("lfet.room").penalize(soft())],
    ["host", (all) => all.flatten("letter", "hots").penalize(soft())],
    ["room", (all) => all.reading("rooms").penalize(soft(), () => 1)],
    ["length", (all) => all.groupBy().runs("runs", "fans").flatten("run", "runs").penalize(soft(), "run.lenght")],
    ["room", (_, model, talks) => model.each(model.derived(talks, "free", ["rom.seats"], () => 1)).penalize(soft())],
  ])("%s, in case %#", (meant, declare) => {
    expect(() => scoring(declare)).toThrow(`Did you mean "${meant}"?`);
  });

  it("but an empty list, a property of some items and a link that none has are legal", () => {
    const pairs = (path) => (all) => all.uniquePairs(same(path)).penalize(hard());
    expect(scorePlan(modelWith(pairs("anything")), { talks: [] }).score.feasible).toBe(true);
    for (const path of ["host", "sequel", "sequel.room"]) expect(scoring(pairs(path))).toBe("-1init/0hard/0soft");
    const [plain, rich] = [{}, { extra: 1 }];
    const extras = modelWith((all) => all.groupBy().max("most", "hall.extra").penalize(soft(), "most"));
    expect(scorePlan(extras, { halls: [plain, rich], talks: [{ room: rooms[0], hall: plain }] }).rules[0].penalty).toBe(
      0,
    );
    const waiting = (_, model, talks) =>
      model.each(model.derived(talks, "end", ["after.end"], ({ after }) => after?.end ?? 4)).penalize(soft(), "end");
    expect(scoring(waiting)).toBe("-1init/0hard/-4soft");
  });
});

describe("an option that does not exist is refused, with the nearest name", () => {
  const declaring = (declare) => () => scoring((_, model) => void declare(model));
  it.each([
    ["optional", () => scoring(undefined, { optinal: true })],
    ["step", () => scoring(undefined, { values: { from: 0, to: 3, steps: 2 } })],
    ["compare", () => scoring(undefined, { strength: { comparer: () => 0 } })],
    ["pinned", () => scoring(undefined, {}, { pined: () => true })],
    ["depot", declaring((model) => model.list("vans", "route", "stops", { depots: () => ({}) }))],
    ["decimals", declaring((model) => model.score("hardSoft", { decimal: 2 }))],
    ["hardSoft", declaring((model) => model.score("hardsoft"))],
    ["annealing", declaring((model) => model.defaults({ anealing: {} }))],
    ["talks", declaring((model) => model.label("talk", String))],
    ["level", () => scoring((all) => all.penalize(hard(1, { levels: 1 })))],
    ["price", () => scoring((all) => all.penalize(medium(1, { prize: 1 })))],
    ["room", () => scoring((all) => all.groupBy("room").includingEmpty({ rooms }).penalize(soft()))],
    ["weights", () => scorePlan(modelWith(), problem(), { weight: {} })],
    ["weights", () => comparePlans(modelWith(), problem(), problem(), { weight: {} })],
    ["pins", () => changePlan(modelWith(), problem(), () => {}, { pin: [] })],
    ["variable", () => scorePlan(modelWith(), problem(), { pins: [{ list: "talks", name: "", variables: "" }] })],
    ["limit", () => reviewPlan(modelWith(), problem()).alternatives({ list: "talks", index: 0 }, { limt: 1 })],
    ["seconds", () => parseConfig({ phases: [{ type: "localSearch", stop: { second: 1 } }] })],
    [
      "startTemperature",
      () =>
        solve(
          modelWith((_, model) => model.defaults({ annealing: { startTemprature: 1 } })),
          problem(),
        ),
    ],
    ["onEvent", () => solve(modelWith(), problem(), {}, { onevent() {} })],
    ["moves", () => checkModel(modelWith(), problem(), { move: 1 })],
  ])("%s, in case %#", async (meant, attempt) => {
    await expect(async () => attempt()).rejects.toThrow(`Did you mean "${meant}"?`);
  });

  it("and a setting among a run's options is sent to its configuration", async () => {
    await expect(solve(modelWith(), problem(), {}, { stop: { moves: 1 } })).rejects.toThrow(/"stop" belongs in/);
  });
});
