import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { scorePlan } from "../engine/index.ts";
import { openFiles, openPlan, openProblem } from "../files/open.ts";
import { writeJson } from "../files/plansmith-json.ts";
import { InputError } from "../formats/input-error.ts";
import { DROOLS_DATASETS } from "../test-support/drools-datasets.ts";
import { refusal, source } from "../test-support/reading.ts";
import { hasReference, referenceDatasets, referencePaths, skipWithoutReference } from "../test-support/reference.ts";
import { objectsOf, toXStream } from "../test-support/xstream.ts";
import { examples } from "./registry.ts";

const scoreOf = ({ example, problem }) => String(scorePlan(example.model, problem).score);
const textOf = (id, edit = (_) => {}) => {
  const graph = DROOLS_DATASETS[id].build();
  edit(graph);
  return toXStream(graph);
};
const mapped = examples.filter(({ droolsClass }) => droolsClass);

describe.each(mapped.map((listing) => [listing.id, listing]))("an XStream dataset of %s", (id, listing) => {
  test("is recognised, and opens with its plan", async () => {
    const opened = await openFiles([source(textOf(id))]);
    expect(opened.example.id).toBe(id);
    expect(opened.example.writePlan(opened.problem).replace(/\s+/g, " ")).toContain(DROOLS_DATASETS[id].plan);
    expect(scoreOf(opened)).toBe(DROOLS_DATASETS[id].score);
    expect(await openFiles([source(writeJson(opened.example, opened.problem))])).toEqual(opened);
  });

  test("serves as a plan for its problem", async () => {
    const { example, problem } = await openFiles([source(textOf(id))]);
    expect(openPlan(example, example.withoutPlan(problem), source(textOf(id)))).toEqual(problem);
    const other = example.generate(listing.sizes.least, 1);
    if (id !== "n-queens")
      expect(refusal(() => openPlan(example, other, source(textOf(id))))).toContain("another problem");
  });

  test("with damage is either read and scored, or refused with a line", async () => {
    const example = await listing.load();
    const lines = textOf(id).split("\n");
    const leaves = lines.flatMap((line, at) => (/\/>$|.<\//.test(line) ? at : []));
    const edit = fc.tuple(
      fc.constantFrom(...leaves),
      fc.oneof(fc.nat(40), fc.constantFrom("x", "-1", "drop", "twice")),
    );
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) => {
      const damaged = [...lines];
      for (const [at, how] of edits) {
        damaged[at] = { drop: "", twice: lines[at].repeat(2) }[how] ?? lines[at].replace(/(?<=")\d+|(?<=>)[^<]+/, how);
      }
      try {
        scorePlan(example.model, openProblem(example, [source(damaged.join("\n"))]));
      } catch (error) {
        if (!(error instanceof InputError && error.line)) throw error;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

test.each([
  ["n-queens", (text) => text.replace('<row reference="10"', '<row reference="99"'), 'refers to the id "99"'],
  ["n-queens", (text) => text.replace('<row reference="10"', '<row reference="3"'), "refer to an item of <rowList>"],
  ["n-queens", (text) => text.replace('id="4"', 'id="3"'), 'line 9: The id attribute "3" is also on line 5'],
  ["cloud-balancing", (text) => text.replace("<computer ", "<computr "), 'cannot hold "computr"'],
  ["nurse-rostering", (text) => text.replaceAll("FreeBefore2", "WorkBefore2"), "is not scored"],
])("a mistake in %s is explained", async (id, damage, message) => {
  await expect(openFiles([source(damage(textOf(id)))])).rejects.toThrow(message);
});

test.each([
  ["tsp", ({ visitList: [a, b] }) => Object.assign(a, { previousAppearance: b.previousAppearance }), "cannot fork"],
  ["tsp", ({ visitList: [a, , c] }) => Object.assign(c, { previousAppearance: a }), "never leads to the start"],
  ["vehicle-routing", ({ vehicleList }) => vehicleList[1].capacity++, "all vehicles are alike"],
  ["dinner-party", ({ seatDesignationList: [a, b] }) => Object.assign(a, { seat: b.seat }), "is the second to take"],
  [
    "nurse-rostering",
    (all) => Object.assign(all.nurseRosterInfo, { planningWindowStart: all.shiftDateList[1] }),
    "window",
  ],
])("what %s cannot hold is refused", async (id, edit, message) => {
  await expect(openFiles([source(textOf(id, edit))])).rejects.toThrow(message);
});

test("of a team's two matches on one day, the later stays open", async () => {
  const text = textOf("traveling-tournament", ({ matchList, dayList }) =>
    Object.assign(matchList[2], { day: dayList[0] }),
  );
  expect(scoreOf(await openFiles([source(text)]))).toMatch(/^-2init/);
});

test("a class may have its package, and a solved file goes with an unsolved one in any order", async () => {
  const solved = source(textOf("n-queens").replaceAll("NQueens", "org.drools.planner.examples.nqueens.domain.NQueens"));
  const unsolved = source(textOf("n-queens").replace(/<row .*/g, ""));
  expect(scoreOf(await openFiles([unsolved]))).toMatch(/^-4init/);
  for (const files of [
    [solved, unsolved],
    [unsolved, solved],
    [solved, source("4")],
  ]) {
    expect(scoreOf(await openFiles(files))).toBe("0hard/0soft");
  }
});

test("a tour whose visits are nested 15,000 deep is read", async () => {
  const cityList = objectsOf("City", ...Array.from({ length: 15_001 }, (_, latitude) => ({ latitude, longitude: 0 })));
  const [domicile, ...visitList] = cityList.map((city) => ({ $: "Visit", city }));
  for (const [at, visit] of visitList.entries()) visit.previousAppearance = visitList[at + 1] ?? domicile;
  const text = toXStream({ $: "TravelingSalesmanTour", cityList, domicileList: [domicile], visitList });
  expect(scoreOf(await openFiles([source(text)]))).toBe("0hard/-30000soft");
});

// Drools Planner's own files, with the same problem in the official format and the score of any plan in them.
const ORIGINALS = {
  "unsolvedNQueens04.xml": ["4queens.json"],
  "solvedNQueens08.xml": ["8queens.json", "0hard/0soft"],
  "cb-0002comp-0006proc.xml": ["2computers-6processes.json"],
  "dj38.xml": ["dj38.tsp"],
  "europe40_tabuSearch_30s.xml": [undefined, "0hard/-215283soft"],
  "A-n32-k5.xml": ["A-n32-k5.vrp"],
  "comp01.xml": ["comp01.ctt"],
  "comp01_score-61.xml": ["comp01.ctt", "0hard/-61soft"],
  "geoffrey1.xml": ["geoffrey1.txt"],
  "sprint_hint02.xml": ["sprint_hint02.xml"],
  "model_a1_1.xml": ["model_a1_1.txt,assignment_a1_1.txt"],
  "testdata05.xml": ["testdata05.txt"],
  "exam_comp_set4.xml": ["exam_comp_set4.exam"],
  "1-nl04.xml": ["1-nl04.txt"],
  "1-nl06-score24073.xml": ["1-nl06.txt", "0hard/-24073soft"],
};

describe.each(mapped.map(({ id }) => id))("Drools Planner's own files of %s", (id) => {
  if (!hasReference(id)) {
    test("hold the same problems as the official ones", skipWithoutReference);
    return;
  }
  const read = (cell) => referencePaths(id, cell).map((path) => source(readFileSync(path, "utf8"), path));

  test.each(readdirSync(join(referenceDatasets, id, "xstream")))("%s holds the official problem", async (file) => {
    const [official, score] = ORIGINALS[file];
    const [dataset] = read(`xstream/${file}`);
    const { example, problem } = await openFiles([dataset]);
    if (score) expect(scoreOf({ example, problem })).toBe(score);
    if (!official) return;
    const original = openProblem(example, read(official));
    if (score) expect(scoreOf({ example, problem: openPlan(example, original, dataset) })).toBe(score);
    const facts = (one) => ({ ...example.toJson(example.withoutPlan(one)), name: "" });
    if (id !== "bed-planning") return expect(facts(problem)).toEqual(facts(original));

    // Drools Planner keeps only the nights that are planned, so here a plan must cost the same in both.
    const beds = [...dataset.text.matchAll(/<Bed id="(\d+)"/g)].map(([, bed]) => bed);
    let next = 0;
    const solved = source(
      dataset.text.replaceAll("</BedDesignation>", (end) => `<bed reference="${beds[next++ % beds.length]}"/>${end}`),
    );
    const carried = openPlan(example, original, solved);
    expect(carried.patients).toEqual(original.patients);
    expect(scoreOf({ example, problem: carried })).toBe(scoreOf(await openFiles([solved])));
  });
});
