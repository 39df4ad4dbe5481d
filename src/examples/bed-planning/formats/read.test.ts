import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { expectCutsRefused, refusal, source } from "../../../test-support/reading.ts";
import { readPlan, readProblem } from "./read.ts";
import { writePlan } from "./write.ts";

const CLINIC = readFileSync(new URL("../sample/clinic.txt", import.meta.url), "utf8");
const read = (file) => readProblem([file]);
const clinic = read(source(CLINIC));
const PLAN = "1 1\n2 2\n3 3\n4 4\n5 5 5 2\n";

test("a treatment becomes a stay, cut at the horizon", () => {
  expect(clinic.stays.map(({ patient, specialism, start, end }) => [patient.id, specialism, start, end])).toEqual([
    [1, "Cardiology", 0, 3],
    [2, "Urology", 0, 2],
    [3, "Urology", 1, 3],
    [3, "Cardiology", 3, 4],
    [4, "Cardiology", 1, 4],
    [5, "Cardiology", 1, 4],
  ]);
});

test("reads rooms and wishes, and does not prefer what is required", () => {
  expect(clinic.rooms[1]).toMatchObject({ capacity: 1, policy: "F", equipment: ["telemetry"] });
  expect(clinic.rooms[1].specialisms).toEqual([{ name: "Urology", priority: 1 }]);
  expect(clinic.patients[4]).toMatchObject({ required: ["telemetry"], preferred: ["oxygen"], preferredSize: 2 });
});

test("needs no title, and no spaces around a bar", () => {
  expect(read(source(CLINIC.replace("GENERATED SAMPLE\n", "").replaceAll(" | ", "|")))).toEqual(clinic);
});

test.each([
  ["1 101 | 2", "1 101 | 3", "line 23: The room's capacity should be 2, the number of its beds"],
  ["| D |", "| X |", 'line 23: The room\'s gender policy should be one of "F", "M", "D", "N"'],
  ["5 3\n", "5 4\n", 'line 32: There is no room called "4"'],
  ["5 3\n", "4 3\n", 'line 32: There is a second bed called "4"'],
  ["| 0 3 |", "| 0 4 |", "line 35: The patient's departure should be 3, when the treatments end"],
  ["Patients: 6", "Patients: 7", "Patients promises 7 patients, but PATIENTS ends after 6"],
])("%j changed to %j is explained", (good, bad, message) => {
  expect(refusal(() => read(source(CLINIC.replace(good, bad))))).toContain(message);
});

test("a cut file is refused", () => expectCutsRefused(CLINIC, "| 0 0 | 0 0", read));

test("a plan that changes beds cuts the stay, and is written as it was read", () => {
  const plan = readPlan(clinic, source(PLAN));
  expect(plan.stays.slice(-2).map(({ nights, bed, resumes }) => [nights, bed.id, resumes])).toEqual([
    [[1, 2], 5, false],
    [[3], 2, true],
  ]);
  expect(writePlan(plan)).toBe(PLAN);
});

test.each(["6", "6 1"])("a patient with no night may be listed as %j", (line) => {
  expect(writePlan(readPlan(clinic, source(PLAN + line)))).toBe(PLAN);
});

test.each([
  ["5 5 5 2", "5 5 2", "line 5: Patient 5 has 3 nights to plan, but 2 beds"],
  ["2 2", "1 2", "line 2: Patient 1 is listed twice"],
  ["2 2", "2 9", 'line 2: There is no bed called "9"'],
  ["2 2\n", "", "The plan lacks 1 patient, starting with patient 2"],
])("in a plan, %j changed to %j is explained", (good, bad, message) => {
  expect(refusal(() => readPlan(clinic, source(PLAN.replace(good, bad))))).toContain(message);
});
