import { describe, expect, test } from "vitest";
import { solve } from "../engine/index.ts";
import { examples } from "../examples/registry.ts";
import { COMPETITION_FILES } from "../test-support/competition-files.ts";
import { DROOLS_DATASETS } from "../test-support/drools-datasets.ts";
import { refusal, source } from "../test-support/reading.ts";
import { toXStream } from "../test-support/xstream.ts";
import { openFiles, openPlan, openProblem } from "./open.ts";
import { writeJson } from "./plansmith-json.ts";

const filesOf = (format, size = 6) =>
  Object.entries(COMPETITION_FILES[format](size)).map(([name, text]) => source(text, name));

async function filesFor(format) {
  const [kind, of] = format.split(": ");
  if (kind === "XStream") return [source(toXStream(DROOLS_DATASETS[of].build()), "dataset.xml")];
  if (kind !== "JSON") return filesOf(format);
  const { example, problem } = await openFiles(filesOf(of));
  return [source(writeJson(example, problem), "saved.json")];
}

// A format, a piece of its generated file, and what is written in its place.
const MISTAKES = {
  "a count that disagrees with its rows": [
    ["TSPLIB", "DIMENSION : 6", "DIMENSION : 7"],
    ["TSPLIB", "DIMENSION : 6", "DIMENSION : 5"],
    ["TSPLIB matrix", "DIMENSION : 6", "DIMENSION : 5"],
    ["CVRPLIB", "\n6 5\n", "\n"],
    ["Manners", "Tables: 1", "Tables: 2"],
    ["ITC courses", "Rooms: 3", "Rooms: 4"],
    ["ITC exams", "[Rooms:2]", "[Rooms:3]"],
    ["patient admission", "Patients: 6", "Patients: 7"],
    ["ROADEF", "\n6\n0 1 1 1", "\n9\n0 1 1 1"],
    ["tournament", "6\n", "8\n"],
    ["OptaPlanner's board", '"n": 6', '"n": 7'],
    ["XStream: n-queens", "<n>4", "<n>5"],
  ],
  "a duplicate id": [
    ["TSPLIB", "\n2 ", "\n1 "],
    ["Solomon", "\n2 ", "\n1 "],
    ["Manners", "\n2,", "\n1,"],
    ["ITC courses", "r1 ", "r0 "],
    ["INRC", 'ID="L"', 'ID="E"'],
    ["patient admission", "2 Zoë1", "1 Zoë1"],
    ["tournament", "Zoë1", "Zoë0"],
    ["OptaPlanner's cloud", "Zoë1", "Zoë0"],
    ["JSON: ITC courses", '"r1"', '"r0"'],
    ["XStream: cloud-balancing", 'id="4"', 'id="3"'],
  ],
  "an unknown reference": [
    ["CVRPLIB", "\n6 5\n", "\n7 5\n"],
    ["ITC courses", "q0 2 Zoë0", "q0 2 Art"],
    ["ITC exams", "1, AFTER", "9, AFTER"],
    ["INRC", "<ContractID>full", "<ContractID>half"],
    ["patient admission", "\n4 2\n", "\n4 9\n"],
    ["ROADEF", "\n5 6 6 1", "\n9 6 6 1"],
    ["OptaPlanner's cloud", '"id": 1,', '"id": 1, "computer": "Zed",'],
    ["JSON: INRC", '"contract":"full"', '"contract":"half"'],
    ["XStream: cloud-balancing", 'reference="3"', 'reference="99"'],
  ],
  "a negative size": [
    ["TSPLIB matrix", "\n17 0", "\n-17 0"],
    ["CVRPLIB", "CAPACITY : 30", "CAPACITY : -30"],
    ["Solomon", "\n6 30", "\n6 -30"],
    ["Manners", "SeatsPerTable: 12", "SeatsPerTable: -12"],
    ["ITC courses", "r1 30", "r1 -30"],
    ["ITC exams", "\n20, 0", "\n-20, 0"],
    ["INRC", "<Preferred>2", "<Preferred>-2"],
    ["patient admission", "r1 | 2", "r1 | -2"],
    ["ROADEF", "0 0 54", "0 0 -54"],
    ["tournament", "\n35 0", "\n-35 0"],
    ["OptaPlanner's cloud", '"memory": 16', '"memory": -16'],
    ["JSON: CVRPLIB", '"demand":2', '"demand":-2'],
    ["XStream: cloud-balancing", "<memory>4", "<memory>-4"],
  ],
  "a number that would be cut or guessed": [
    ["CVRPLIB", "\n6 5\n", "\n6 2.5\n"],
    ["Solomon", " 5 5 9000", " 2.5 5 9000"],
    ["JSON: CVRPLIB", '"demand":2', '"demand":2.00005'],
    ["CVRPLIB", "CAPACITY : 30", "CAPACITY : 1,250"],
    ["TSPLIB", "\n1 0 0", "\n1 0,5 0"],
    ["INRC", "2027-02-01", "01/02/2027"],
  ],
  "something that would be ignored": [
    ["CVRPLIB", "CAPACITY", "DISTANCE : 90\nCAPACITY"],
    ["CVRPLIB", "\n1\n-1", "\n1\n2\n-1"],
    ["TSPLIB", "EOF", "FIXED_EDGES_SECTION\n1 2\n-1"],
    ["Solomon", "9000 10", "9000 10 0 3"],
    ["INRC", 'weight="3"', 'Weight="3"'],
    ["INRC", "</Date></DayOff>", "</Date><ShiftTypeID>E</ShiftTypeID></DayOff>"],
    ["INRC", "Early</Description><Skills><Skill>Head</Skill>", "Early</Description><Skills>Head"],
    ["JSON: CVRPLIB", '"capacity"', '"depots": 2, "capacity"'],
    ["XStream: cloud-balancing", "<memory>", "<disk>9</disk><memory>"],
  ],
};

test.each(Object.entries(MISTAKES))("%s is refused with its file, its line and the reason", async (_, mistakes) => {
  const messages: string[] = [];
  for (const [format, good, bad] of mistakes) {
    const [first, ...others] = await filesFor(format);
    expect(first.text, format).toContain(good);
    const damaged = source(first.text.replace(good, bad), first.name);
    const message = await openFiles([damaged, ...others]).then(() => "It was read.", String);
    expect.soft(message, format).toMatch(new RegExp(`^InputError: ${first.name}, line \\d+: `));
    messages.push(message.replace("InputError: ", ""));
  }
  expect(messages.join("\n")).toMatchSnapshot();
});

describe.each(Object.keys(COMPETITION_FILES))("%s", (format) => {
  test("is refused by every other example, which names the right one", async () => {
    const { example } = await openFiles(filesOf(format));
    for (const other of examples.filter(({ id }) => id !== example.id)) {
      const reader = await other.load();
      const [file] = filesOf(format);
      expect(refusal(() => openProblem(reader, [file]))).toBe(
        `${file.name}, line 1: This is a problem of ${example.id}, not of ${other.id}. Open it in that example.`,
      );
    }
  });

  test("opens with its plan in any order, and refuses the plan of another problem", async () => {
    const [small, large] = [await openFiles(filesOf(format)), await openFiles(filesOf(format, 14))];
    const { example } = small;
    const { plan } = await solve(example.model, large.problem, { stop: { moves: 1000 } });
    const saved = source(example.writePlan(plan), `plan.${example.planExtension}`);
    const files = [...filesOf(format, 14), saved];
    for (const order of [files, files.toReversed()]) {
      expect(example.writePlan((await openFiles(order)).problem)).toBe(saved.text);
    }
    expect(refusal(() => openPlan(example, small.problem, saved))).toMatch(/^plan\.\w+, line \d+: /);
    expect(refusal(() => openPlan(example, small.problem, source(writeJson(example, plan))))).toContain(
      "This plan belongs to another problem",
    );
  });
});
