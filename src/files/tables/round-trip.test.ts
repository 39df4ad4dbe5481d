import { existsSync, readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { scorePlan } from "../../engine/index.ts";
import { examples } from "../../examples/registry.ts";
import { InputError } from "../../formats/input-error.ts";
import { Json } from "../../formats/json.ts";
import { source } from "../../test-support/reading.ts";
import { exported, openText, richPlan } from "../../test-support/tables.ts";
import { openAnyPlan, openAnyProblem, openFiles } from "../open.ts";
import { writeJson } from "../plansmith-json.ts";
import { gridsToEdit, readGrids } from "./edit.ts";

/** These come from the table Plan. */
const PLAN_FIELDS = {
  "n-queens": ["rows"],
  "cloud-balancing": ["computer"],
  tsp: ["tour"],
  "vehicle-routing": ["routes"],
  "dinner-party": ["seating"],
  "course-timetabling": ["lectures"],
  "exam-timetabling": ["period", "room"],
  "nurse-rostering": [],
  "bed-planning": ["beds"],
  "machine-reassignment": ["machine"],
  "traveling-tournament": ["rounds"],
};

const json = ({ example, problem }) => writeJson(example, problem);
const costs = ({ example, problem }) => {
  const { score, rules } = scorePlan(example.model, problem);
  return [String(score), rules.map(({ name, penalty }) => [name, penalty])];
};

describe.each(examples.map((listing) => [listing.id, listing]))("%s", async (id, listing) => {
  const solved = await richPlan(listing);
  const { example } = solved;
  const bare = { example, problem: example.withoutPlan(solved.problem) };

  test.each(["xlsx", "csv"])("a problem and its plan come back whole from %s", async (format) => {
    const [problem, plan, both] = await Promise.all(
      ["problem", "plan", "both"].map((content) => exported(solved, format, content)),
    );
    const read = await openAnyProblem(example, [problem]);
    expect(json(read)).toBe(json(bare));
    const copies = [
      await openFiles([both]),
      await openFiles([plan, problem]),
      await openFiles([plan], read),
      await openFiles([plan, source(json(bare))]),
      await openAnyPlan(bare, both),
    ];
    for (const copy of copies) {
      expect(copy.notices).toEqual([]);
      expect(json(copy)).toBe(json(solved));
      expect(costs(copy)).toEqual(costs(solved));
    }
    expect(json(await openFiles([await exported(bare, format, "both")]))).toBe(json(bare));
  });

  test.skipIf(!existsSync(new URL(`../../examples/${id}/sample/`, import.meta.url)))(
    "so does its sample, whose official format may hold other things",
    async () => {
      const folder = new URL(`../../examples/${id}/sample/`, import.meta.url);
      const sample = await openFiles(
        readdirSync(folder).map((name) => source(readFileSync(new URL(name, folder), "utf8"))),
      );
      expect(json(await openFiles([await exported(sample, "csv", "both")]))).toBe(json(sample));
    },
  );

  // Declared tables give both the fields and the columns.
  test.skipIf(example.schema)("every field that its JSON takes has a column", async ({ onTestFinished }) => {
    const grids = gridsToEdit(example, solved.problem);
    expect(grids.filter(({ rows }) => rows.length === 0).map(({ name }) => name)).toEqual([]);
    const file = await exported(solved, "csv", "problem");
    const fields = vi.spyOn(Json.prototype, "fields");
    onTestFinished(() => fields.mockRestore());
    await openFiles([file]);
    const lacking = fields.mock.calls.flatMap((names, at) =>
      names.filter((name) => !(name in fields.mock.contexts[at].data)),
    );
    expect([...new Set(lacking)]).toEqual(PLAN_FIELDS[id]);
  });

  test("a file for each table reads as one with all of them", async () => {
    const parts = (await exported(solved, "csv", "both")).text.split(/^\[(.*)\]\n/m).slice(1);
    const files = parts.flatMap((name, at) => (at % 2 ? [] : source(parts[at + 1], `ours - ${name}.csv`)));
    expect(json(await openFiles(files.toReversed()))).toBe(json(solved));
  });

  test("tables that were not edited change nothing, and the plan outlives a removed row", () => {
    const grids = gridsToEdit(example, solved.problem);
    expect(json({ example, ...readGrids(example, grids, solved.problem) })).toBe(json(solved));
    for (const grid of grids.slice(1)) {
      const edited = grids.map((one) => (one === grid ? { ...one, rows: one.rows.slice(0, -1) } : one));
      const { problem, faults: [fault] = [] } = readGrids(example, edited, solved.problem);
      if (fault)
        expect(
          grids.map(({ name }) => name),
          fault.message,
        ).toContain(fault.table);
      else expect(json({ example, problem })).not.toBe(json({ example, problem: example.withoutPlan(problem) }));
    }
  });

  test("damaged tables are read or refused with their file's name, and never crash the reader", async () => {
    const words = (await exported(solved, "csv", "both")).text.split(/([,\n])/);
    const strays = fc.constantFrom(
      "",
      "0",
      "-1",
      "1.5",
      "1e999",
      "99999999999",
      "x",
      '"',
      "\n",
      ",",
      "__proto__",
      "[Plan]",
      "1/2/2027",
    );
    const edit = fc.tuple(fc.nat(words.length - 1), fc.oneof(strays, fc.constantFrom(...words.slice(0, 300))));
    const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
      const damaged = [...words];
      for (const [at, word] of edits) damaged[at] = word;
      await openText(damaged.join("")).catch((error) => {
        if (!(error instanceof InputError) || error.file !== "own.csv") throw error;
      });
    });
    await fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 15) });
  }, 600_000);
});
