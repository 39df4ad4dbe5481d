import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { scorePlan, solve } from "../engine/index.ts";
import { HandingOut } from "../files/handouts/handing-out.ts";
import { guessSheets } from "../files/matching/guess.ts";
import { sectionsOf } from "../files/tables/find.ts";
import { layoutOf, tablesOf } from "../files/tables/marks.ts";
import { writeTables } from "../files/tables/write.ts";
import { decodeAny } from "../formats/decode.ts";
import { adjusted } from "../planner/day/adjust.ts";
import { changesBetween } from "../planner/day/changes.ts";
import { describeDay } from "../planner/day/outline.ts";
import { examples } from "./registry.ts";

describe.each(examples)("$id", (listing) => {
  const solved = async () => {
    const planner = await listing.load();
    const [{ size, seed }] = listing.datasets;
    const problem = planner.generate(Math.max(listing.sizes.least, Math.min(size, 12)), seed);
    return { planner, problem, plan: (await solve(planner.model, problem, { stop: { moves: 200 } })).plan };
  };

  test("its plan is handed out, differs in nothing from its own file, and its template needs no guess", async () => {
    const { planner, problem, plan } = await solved();
    const files = new HandingOut(planner, plan, new Date(0), "");
    expect(files.handouts.some(({ duties }) => duties.length > 0)).toBe(true);
    expect(files.pages() + files.summaryPage()).not.toMatch(/undefined|NaN|\[object/);
    expect(Object.keys(unzipSync(await files.archive()))).toContain("Plan.xlsx");
    expect(changesBetween(planner, planner.fromJson(planner.toJson(plan)), plan)).toEqual([]);

    const text = (await writeTables(planner, problem, "csv", "problem")) as string;
    const layout = layoutOf(planner);
    expect(
      guessSheets(sectionsOf(await decodeAny("own.csv", new TextEncoder().encode(text)), tablesOf(layout)), layout)
        .isPlain,
    ).toBe(true);
  });

  test("with each rule at another strength, the running score still matches a recount", async () => {
    const { planner, plan } = await solved();
    const { rules } = describeDay(planner, plan).day;
    const turned = rules.flatMap(({ name, strength, may }) => {
      const other = may.find((one) => one !== strength);
      return other ? { rule: name, strength: other } : [];
    });
    const changed = turned.reduce((problem, change) => adjusted(planner, problem, change), plan);
    const after = describeDay(planner, changed).day.rules;
    for (const { rule, strength } of turned)
      expect(after.find(({ name }) => name === rule)?.strength, rule).toBe(strength);
    const result = await solve(planner.model, changed, { mode: "full-assert", stop: { moves: 50 } });
    expect(String(scorePlan(planner.model, result.plan).score)).toBe(String(result.score));
  });
});
