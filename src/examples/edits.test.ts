import { describe, expect, test } from "vitest";
import { Random, scorePlan, solve } from "../engine/index.ts";
import { openProblem } from "../files/open.ts";
import { writeJson } from "../files/plansmith-json.ts";
import { InputError } from "../formats/input-error.ts";
import { refusal, source } from "../test-support/reading.ts";
import { randomInput, variants } from "../test-support/variants.ts";

describe.each(await variants())("$title", ({ example, problem, edits }) => {
  const json = (plan) => writeJson(example, plan);
  const solved = solve(example.model, problem, { stop: { moves: 3000 } });

  test("every edit changes the problem, leaves its argument alone, and gives what a fresh load would", async () => {
    const random = new Random(1);
    const applied = new Set();
    const { plan: complete } = await solved;
    for (const [start, sequence] of [[problem, edits], ...edits.map((edit) => [complete, [edit, edit]])]) {
      let plan = start;
      for (const edit of sequence) {
        const before = json(plan);
        let edited: unknown;
        try {
          edited = edit.apply(plan, randomInput(edit, plan, random));
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
        expect(json(plan), edit.name).toBe(before);
        if (edited === undefined) continue;
        const fresh = openProblem(example, [source(json(edited))]);
        expect(json(fresh), edit.name).toBe(json(edited));
        expect(scorePlan(example.model, edited).rules, edit.name).toEqual(scorePlan(example.model, fresh).rules);
        if (json(edited) !== before) applied.add(edit.name);
        plan = edited;
      }
    }
    // One that undoes another has nothing to happen to at first.
    const possible = edits.filter((edit) => !edit.list || edit.things(complete).length > 0);
    expect(possible.map(({ name }) => name).filter((name) => !applied.has(name))).toEqual([]);
  });

  test("a bad edit is refused in words", async () => {
    const { plan } = await solved;
    for (const edit of edits) {
      const [thing] = edit.things(plan);
      if (edit.list) expect(refusal(() => edit.apply(plan, { thing: "Nobody" }))).toMatch(/no .+ called "Nobody"/);
      if (edit.list && !thing) continue;
      expect(refusal(() => edit.apply(plan, { thing, values: { colour: 1 } }))).toContain('no field "colour"');
      for (const { name, label, type } of edit.fields(plan, { thing })) {
        // A column's text may be optional, and is refused in the words of a sheet.
        if (example.schema && type === "text") continue;
        const values = { [name]: type === "number" ? Number.NaN : example.schema ? "?" : " " };
        const words = example.schema ? /should be|There is no/ : `${label} should be`;
        expect(refusal(() => edit.apply(plan, { thing, values }))).toMatch(words);
      }
    }
  });
});
