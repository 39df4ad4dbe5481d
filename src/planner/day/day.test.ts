import { describe, expect, test } from "vitest";
import { hard, scorePlan, soft, solve } from "../../engine/index.ts";
import conference from "../../test-support/conference.ts";
import onCall from "../../test-support/on-call.ts";
import { hosted } from "../define.ts";
import { definePlanner, one, text, whole } from "../index.ts";
import { adjusted, nextPeriodOf } from "./adjust.ts";
import { changesBetween } from "./changes.ts";
import { findClash } from "./clash.ts";
import type { Duty } from "./declaration.ts";
import { handoutsOf } from "./handouts.ts";
import { describeDay } from "./outline.ts";
import { summaryOf } from "./summary.ts";

const planner = hosted(onCall);
const talks = hosted(conference);
const stop = { moves: 3000 };

/** A letter for each of the nights from 26 March on. */
const rota = (letters: string, more: object = {}) =>
  planner.fromJson({
    ...planner.toJson(planner.generate(0, 0)),
    plan: [...letters].map((letter, at) => ({ night: `2027-03-${26 + at}`, person: `Doctor ${letter}` })),
    ...more,
  });
const scoreOf = (plan: ReturnType<typeof rota>) => String(scorePlan(planner.model, plan).score);

describe("rules", () => {
  test("a sentence's number and strength change the score, keep the plan, and are stored with the problem", () => {
    const plan = rota("ABABCA");
    expect(scoreOf(plan)).toBe("0hard/-4soft");
    const strict = adjusted(planner, plan, { setting: "rest", text: "2" });
    expect(scoreOf(strict)).toBe("-2hard/-4soft");
    expect(scorePlan(planner.model, strict).rules[0].description).toBe("At least 2 free nights between two on call.");
    const relaxed = adjusted(planner, strict, { rule: "rest", strength: "prefer" });
    expect(scoreOf(planner.fromJson(planner.toJson(relaxed)))).toBe("0hard/-18soft");
    expect(scoreOf(adjusted(planner, relaxed, { rule: "fair", strength: "must" }))).toBe("-4hard/-14soft");
    expect(scoreOf(adjusted(planner, relaxed, { rule: "rest", strength: "off" }))).toBe("0hard/-4soft");
    expect(planner.toJson(adjusted(planner, relaxed, { rule: "rest", strength: "must" }))).toEqual(
      planner.toJson(strict),
    );
  });

  test("what a rule or a setting cannot be is refused, or noticed in a file", () => {
    expect(() => adjusted(planner, rota(""), { rule: "leave", strength: "prefer" })).toThrow("cannot be set");
    expect(() => adjusted(planner, rota(""), { setting: "rest", text: "many" })).toThrow(/^Rest should be/);
    expect(planner.notices?.(rota("", { prefer: ["leave", "rset", "rest"] }))).toEqual([
      'The rule "leave" cannot be set to prefer, so that has no effect.',
      'There is no rule "rset" to set to prefer. The rules are rest, leave, fair.',
    ]);
  });

  test("a model's own rules can be a must, a preference or off with no declaration", () => {
    const changed = adjusted(talks, talks.generate(0, 0), { rule: "seats", strength: "must" });
    const lines = describeDay(talks, adjusted(talks, changed, { rule: "room", strength: "off" })).day.rules;
    expect(lines.map(({ name, strength, may }) => `${name} ${strength} ${may.length}`)).toEqual([
      "room off 3",
      "speaker must 3",
      "seats must 3",
    ]);
  });
});

describe("now", () => {
  test("without a declaration, what starts before it stays, and nothing moves there", async () => {
    const json = talks.toJson(talks.generate(0, 0));
    // The first talk is in a room that is too small, and the others all clash.
    const placed = (json.talks as object[]).map((talk, at) => ({
      ...talk,
      room: "Studio",
      slot: at ? "2027-03-01 11:00" : "2027-03-01 09:00",
    }));
    const problem = adjusted(talks, talks.fromJson({ ...json, talks: placed }), {
      setting: "now",
      text: "2027-03-01T09:30",
    });
    const { plan, score } = await solve(talks.model, problem, { stop });
    expect(score.feasible).toBe(true);
    const early = plan.talks.filter(({ slot }) => slot?.start === "2027-03-01T09:00");
    expect(early.map(({ title, room }) => [title, room?.name])).toEqual([["Opening", "Studio"]]);
    expect(handoutsOf(talks, plan)[1].duties[0]).toMatchObject({
      title: "Opening",
      start: "2027-03-01T09:00",
      end: "2027-03-01T09:45",
    });
  });

  test("the next period takes over the balances, and neither the plan nor now", () => {
    const next = nextPeriodOf(planner, rota("ABABCA", { now: "2027-03-28" }));
    expect([next.month, next.now, next.nights.some(({ person }) => person)]).toEqual(["2027-04", undefined, false]);
    expect(next.people.map(({ before }) => before)).toEqual([3, 2, 1]);
  });
});

describe("changes", () => {
  test("only those whose duties differ are listed, and a rename is no change", () => {
    const after = rota("ABCBCA");
    after.people[1].name = "Doctor Z";
    expect(changesBetween(planner, rota("ABABCA"), after)).toEqual([
      { name: "Doctor A", changes: ["No longer: Night, Sun 28 Mar 21:00–07:00. It goes to Doctor C."] },
      { name: "Doctor C", changes: ["New: Night, Sun 28 Mar 21:00–07:00. It comes from Doctor A."] },
    ]);
  });

  const between = (before: Duty[], after: Duty[]) => {
    const plain = {
      ...planner,
      toleratedMinutes: 10,
      handouts: (duties: unknown) => [{ name: "One", duties: duties as Duty[] }],
    };
    return changesBetween(plain, before as never, after as never).flatMap(({ changes }) => changes);
  };

  test("a small delay is no change, and a large one or another turn is", () => {
    const stops = (...times: string[]) =>
      times.map((each) => ({ id: each[0], title: each[0], start: `2027-03-01T${each.slice(2)}` }));
    const before = stops("A 09:00", "B 09:04", "C 09:08", "D 10:00");
    expect(between(before, stops("A 09:05", "B 09:09", "C 09:13", "D 10:10"))).toEqual(["D: now 10:10; was 10:00."]);
    expect(between(before, stops("B 09:00", "C 09:04", "A 09:08", "D 10:00"))).toEqual(["A: now after C."]);
  });

  test("another shift on the same day is one change", () => {
    const other = { title: "Early", start: "2027-03-02T07:00" };
    expect(
      between(
        [{ title: "Early", start: "2027-03-01T07:00" }, other],
        [{ title: "Late", start: "2027-03-01T14:00" }, other],
      ),
    ).toEqual(["Mon 1 Mar: Late, 14:00, in place of Early."]);
  });
});

describe("clashes", () => {
  test("the musts that clash are named, and no others", async () => {
    const leave = ["B", "C"].map((letter) => ({ person: `Doctor ${letter}`, from: "2027-03-26", to: "2027-03-27" }));
    const clash = await findClash(planner.model, rota("ABCABC", { leave }), {}, stop);
    expect([clash.rules.toSorted(), clash.proven, clash.evidence.length]).toEqual([["leave", "rest"], true, 1]);
    expect((await findClash(planner.model, rota("ABCABC", { leave, rest: 3 }), {}, stop)).rules).toEqual(["rest"]);
    expect((await findClash(planner.model, rota("AAAAAA"), {}, stop)).rules).toEqual([]);
  });

  test("pins that stand in the way are named", async () => {
    const pins = ["2027-03-26", "2027-03-27"].map((name) => ({ list: "nights", name }));
    expect(await findClash(planner.model, rota("AABCAB"), { pins }, stop)).toMatchObject({
      rules: ["rest"],
      restsOnPins: true,
    });
  });

  test("a clash among too many plans to try is not called proven", async () => {
    const many = Array.from({ length: 9 }, (_, at) => ({ title: `Talk ${at}`, audience: 1 }));
    const problem = talks.fromJson({ ...talks.toJson(talks.generate(0, 0)), talks: many });
    expect(await findClash(talks.model, problem, {}, stop)).toMatchObject({ rules: ["room"], proven: false });
  });
});

test("without a summary, work that is left out has the must that keeps it out", async () => {
  const packing = hosted(
    definePlanner({
      title: "Packing",
      tables: {
        boxes: { name: text().key(), room: whole() },
        items: { name: text().key(), size: whole(), box: one("boxes").planned() },
      },
      model(model, { boxes }) {
        const items = model.entities("items", { box: { values: boxes, optional: true } });
        const large = model.each(items).filter(({ size, box }) => size > box.room);
        model.rule(
          "fit",
          large.penalize(hard()).explain(({ name, box }) => `${name} does not fit in ${box.name}.`),
        );
        model.rule(
          "packed",
          model
            .eachIncludingUnassigned(items)
            .filter(({ box }) => !box)
            .penalize(soft()),
        );
      },
      sample: {
        boxes: [{ name: "Crate", room: 5 }],
        items: [
          { name: "Cup", size: 1 },
          { name: "Piano", size: 9 },
        ],
      },
    }),
  );
  const { plan } = await solve(packing.model, packing.generate(0, 0), { stop });
  const { unplaced, tables } = summaryOf(packing, plan);
  expect(unplaced).toEqual([{ what: "Piano", why: "Even its best place breaks a must: Piano does not fit in Crate." }]);
  expect(tables[0].rows).toEqual([[{ text: "Crate" }, { text: "1", number: 1 }]]);
});
