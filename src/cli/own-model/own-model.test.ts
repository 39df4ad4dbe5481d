import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { defineModel, hard, same, scorePlan, soft, solve } from "../../engine/index.ts";
import { linkProblem, plainData, planFrom, withoutVariables } from "../../files/plain-model/plain-data.ts";
import { Json } from "../../formats/json.ts";
import { Sandbox } from "../../test-support/command.ts";

const json = (data) => Json.parse({ name: "data.json", text: JSON.stringify(data, null, 1) });

describe("plain JSON", () => {
  const KINDS = [{ name: "early" }, { name: "late" }];
  const model = defineModel((model, school) => {
    const lessons = model.entities(
      "lessons",
      {
        room: { values: ({ teacher }) => teacher.rooms },
        period: { values: school.periods },
        kind: { values: KINDS },
        floor: { values: { from: 1, to: 3 } },
      },
      { pinned: ({ fixed }) => fixed },
    );
    const { elements } = model.list("teachers", "chores", "chores");
    model.rule("clash", model.each(lessons).uniquePairs(same("teacher"), same("period")).penalize(hard()));
    model.rule("chores", model.each(elements).penalize(soft(), "listIndex"));
  });
  const references = { "lessons.teacher": "teachers", "teachers.rooms": "rooms", "lessons.wishes.period": "periods" };
  const fixed = { name: "Art", teacher: "T1", fixed: true, room: 7, period: "#1", kind: "late", floor: 2 };
  const data = {
    title: "Term",
    rooms: [
      { id: 7, name: "Hall" },
      { id: 8, name: "Den" },
    ],
    periods: [{ day: 1 }, { day: 2 }],
    teachers: [{ name: "T1", rooms: [7, 8], chores: ["Bell"] }],
    chores: [{ name: "Bell" }, { name: "Gate" }],
    lessons: [fixed, { name: "Maths", teacher: "T1", wishes: [{ period: "#0" }] }],
  };
  const open = (changes = {}) => linkProblem(model, json({ ...data, ...changes }), references);

  test("names become the items themselves, and names again", async () => {
    const problem = open();
    expect(problem.lessons[0].room).toBe(problem.rooms[0]);
    expect(problem.lessons[0].kind).toBe(KINDS[1]);
    expect(problem.lessons[1].wishes[0].period).toBe(problem.periods[0]);
    expect(problem.teachers[0].chores[0]).toBe(problem.chores[0]);
    expect(plainData(model, problem)).toEqual(data);

    const { plan, snapshot } = await solve(model, problem, { stop: { moves: 100 } });
    const written = plainData(model, plan);
    expect(written.lessons[1]).toMatchObject({ teacher: "T1", period: "#0" });
    expect(scorePlan(model, open(written)).snapshot).toEqual(snapshot);
    const reordered = json({ ...written, lessons: written.lessons.toReversed() });
    expect(scorePlan(model, planFrom(model, problem, reordered)).snapshot).toEqual(snapshot);
    expect(plainData(model, problem)).toEqual(data);
    expect(plainData(model, withoutVariables(model, plan))).toEqual({
      ...data,
      teachers: [{ ...data.teachers[0], chores: [] }],
    });
  });

  test.each([["Hall"], ["7"], [{ id: 7, name: "Hall" }]])("%j stands for a room too", (room) => {
    expect(open({ lessons: [{ ...fixed, room }] }).lessons[0].room.name).toBe("Hall");
  });

  test.each([
    [
      { lessons: [{ ...fixed, room: "Attic" }] },
      /^data.json, line \d+: None of the rooms is called "Attic". There is "7"/,
    ],
    [{ lessons: [{ ...fixed, teacher: true }] }, /line \d+: Refer to one of the teachers by its name, such as "T1"/],
    [{ chores: [{ name: "Bell" }, { name: "Bell" }] }, /Several of the chores are called "Bell"/],
    [{ rooms: undefined }, /rooms.* missing/],
    [{ rooms: [7] }, /items of rooms must be objects/],
  ])("a bad reference is refused: %#", (changes, message) => {
    expect(() => open(changes)).toThrow(message);
  });

  test("a plan for another problem is refused", () => {
    const read = (lessons) => () => planFrom(model, open(), json({ ...data, lessons }));
    expect(read([{ name: "Latin" }])).toThrow(/None of the lessons is called "Latin"/);
    expect(read([fixed, fixed])).toThrow(/"Art" is in the plan twice/);
  });
});

describe.concurrent("the command", () => {
  const sandbox = new Sandbox();
  sandbox.install();
  const write = (name, text) => writeFileSync(sandbox.path(name), text);
  const MODEL = `import { defineModel, soft } from "plansmith";
export const model = defineModel((model, { bins }) => {
  const items = model.entities("items", { bin: { values: bins } });
  model.rule("cost", model.each(items).penalize(soft(), ({ bin }) => bin.price.euros));
});`;
  write("model.mjs", MODEL);

  test("solves with a module's own reader and writer, and reads the plan back", async () => {
    write(
      "text.mjs",
      `export { model as default } from "./model.mjs";
      export function read(text) {
        const bins = [5, 2].map((euros) => ({ price: { euros } }));
        return { bins, items: text.trim().split(" ").map((bin) => ({ bin: bins[bin] })) };
      }
      export const write = ({ bins, items }) => items.map(({ bin }) => bins.indexOf(bin)).join(" ");`,
    );
    write("in.txt", "? 0 ?\n");
    const solved = await sandbox.json("solve", "text.mjs", "in.txt", "--moves", "50", "--out", "out.txt");
    expect([solved.score, readFileSync(sandbox.path("out.txt"), "utf8")]).toEqual(["0hard/-6soft", "1 1 1"]);
    expect((await sandbox.json("score", "text.mjs", "in.txt", "--solution", "out.txt")).score).toBe(solved.score);
  });

  test("profile tells what was found in the model, and which moves paid", async () => {
    write(
      "talks.mjs",
      `import { defineModel, hard, same, soft } from "plansmith";
      export default defineModel((model) => {
        const talks = model.each(model.entities("talks", { startHour: { values: [1, 2, 3, 4, 5, 6] } }));
        model.rule("apart", talks.uniquePairs(same("startHour")).penalize(hard()));
        model.rule("early", talks.penalize(soft(), ({ startHour, guests }) => startHour * guests));
      });`,
    );
    write("talks.json", JSON.stringify({ talks: [1, 2, 3, 4].map((guests) => ({ guests, startHour: 6 })) }));
    const call = ["profile", "talks.mjs", "talks.json", "--moves", "500"];
    const [{ findings, moveKinds, moves }, { stdout }] = await Promise.all([
      sandbox.json(...call),
      sandbox.run(...call),
    ]);
    expect(findings).toContainEqual(expect.stringContaining('"apart"'));
    expect(moveKinds.reduce((sum, { tried }) => sum + tried, 0)).toBe(moves);
    for (const finding of findings) expect(stdout).toContain(finding);
    const { tried, taken } = moveKinds.find(({ name }) => name === "change (talks.startHour)");
    expect(stdout).toMatch(new RegExp(`^  Change · start hour +\\d+ +\\d+ +${tried} +${taken} `, "m"));
  });

  test("a rule that throws in the search is named, and the best plan is saved", async () => {
    // A function of one value would be asked only once for each.
    const total = "({ all }) => all.reduce((sum, { bin }) => sum + (++calls < 5000 ? bin : {}).price.euros, 0)";
    write(
      "late.mjs",
      `let calls = 0;\n${MODEL.replace(/penalize.*/, `groupBy().list("all").penalize(soft(), ${total}));`)}`,
    );
    const bins = [5, 2].map((euros) => ({ id: euros, price: { euros } }));
    write("late.json", JSON.stringify({ bins, items: [{ bin: 5 }, { bin: 5 }] }));
    const { code, stderr } = await sandbox.run("solve", "late.mjs", "late.json", "--out", "kept.json");
    expect(code).toBe(2);
    expect(stderr).toContain("the best plan up to the fault scores 0hard/-4soft");
    expect(stderr).toContain('late.mjs, line 5: The rule "cost" threw TypeError');
    expect(JSON.parse(readFileSync(sandbox.path("kept.json"), "utf8")).items).toEqual([{ bin: 2 }, { bin: 2 }]);
  });

  test.each([
    ["model.mjs", undefined, /^plansmith: model.mjs, line 4: The rule "cost" threw TypeError: .*euros.*\n$/],
    ["broken.mjs", "\nconst = 1;", /^plansmith: broken.mjs, line 2: The model cannot be loaded: .*\n$/],
    ["empty.mjs", "export const other = 1;", /exports no model/],
  ])("says in one line what is wrong with %s", async (name, text, message) => {
    if (text) write(name, text);
    write(`${name}.json`, '{ "bins": [{}], "items": [{}] }');
    const { code, stderr } = await sandbox.run("solve", name, `${name}.json`, "--moves", "1");
    expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});
