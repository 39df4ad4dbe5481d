import { describe, expect, test } from "vitest";
import { scorePlan } from "../engine/index.ts";
import { openFiles, openPlan, openProblem } from "../files/open.ts";
import { writeJson } from "../files/plansmith-json.ts";
import { DROOLS_DATASETS } from "../test-support/drools-datasets.ts";
import { toJackson } from "../test-support/jackson.ts";
import { expectDamageExplained, source } from "../test-support/reading.ts";
import { objectsOf } from "../test-support/xstream.ts";

function rename(objects, from, to) {
  for (const object of objects) {
    object[to] = object[from];
    delete object[from];
  }
}

// What later versions changed in each example's objects.
const CHANGES = {
  tsp(graph) {
    rename([graph], "cityList", "locationList");
    [graph.domicile] = graph.domicileList;
    delete graph.domicileList;
    graph.domicile.id = 9;
    rename([graph.domicile, ...graph.visitList], "city", "location");
    rename(graph.visitList, "previousAppearance", "previousStandstill");
  },
  "vehicle-routing"({ vehicleList, customerList }) {
    for (const customer of customerList) delete customer.previousAppearance;
    vehicleList[0].customers = [customerList[2], customerList[1]];
    vehicleList[2].customers = [customerList[0]];
    Object.assign(customerList[2], { vehicle: vehicleList[0], nextCustomer: customerList[1] });
  },
  "course-timetabling"({ courseList, dayList, periodList, lectureList }) {
    rename(courseList, "curriculumList", "curriculumSet");
    for (const day of dayList) day.periodList = periodList.filter((period) => period.day === day);
    for (const lecture of lectureList) lecture.pinned = false;
  },
  "exam-timetabling"(graph) {
    rename([graph], "institutionParametrization", "constraintConfiguration");
    graph.constraintConfiguration.periodPenaltyAfterPenalty = 1;
    rename(graph.topicList, "studentList", "studentSet");
    rename(graph.periodPenaltyList, "leftSideTopic", "leftTopic");
    rename(graph.periodPenaltyList, "rightSideTopic", "rightTopic");
  },
  "nurse-rostering"(graph) {
    rename([graph], "nurseRosterInfo", "nurseRosterParametrization");
    rename(graph.shiftDateList, "dateString", "date");
    for (const day of graph.shiftDateList) day.date = day.date.split("-").map(Number);
    Object.assign(graph.patternList[0], { "@type": "shiftType2" });
    Object.assign(graph.patternList[1], { "@type": "freeBeforeWork", id: 1 });
  },
  "bed-planning"({ departmentList, roomList, bedList }) {
    departmentList[0].roomList = roomList;
    for (const room of roomList) room.bedList = bedList.filter((bed) => bed.room === room);
  },
  "machine-reassignment"() {},
  "traveling-tournament"() {},
};

function fileOf(id, edit = (_) => {}, unique = true) {
  const graph = DROOLS_DATASETS[id].build();
  CHANGES[id](graph);
  edit(graph);
  return source(toJackson(graph, unique));
}

const idsAs = (asText) => (graph) => {
  const objects = new Set([graph]);
  for (const object of objects) {
    if (typeof object.id === "number") object.id = asText(object.id);
    for (const held of Object.values(object)) if (held && typeof held === "object") objects.add(held);
  }
};

const NUMBERED = ["exam-timetabling", "bed-planning", "machine-reassignment"];
const scoreOf = ({ example, problem }) => String(scorePlan(example.model, problem).score);
const IN_THOUSANDTHS = { tsp: "0hard/-14000soft", "vehicle-routing": "-1hard/-20000soft" };

describe.each(Object.keys(CHANGES))("OptaPlanner's JSON of %s", (id) => {
  test.each([true, false])("opens with its plan, and serves as one (unique ids: %s)", async (unique) => {
    const file = fileOf(id, undefined, unique);
    const opened = await openFiles([file]);
    const { example, problem, notices = [] } = opened;
    expect(example.id).toBe(id);
    expect(example.writePlan(problem).replace(/\s+/g, " ")).toContain(DROOLS_DATASETS[id].plan);
    expect(scoreOf(opened)).toBe(IN_THOUSANDTHS[id] ?? DROOLS_DATASETS[id].score);
    expect(notices.filter((notice) => !notice.includes("multiplied by 1,000"))).toEqual([]);
    expect((await openFiles([source(writeJson(example, problem))])).problem).toEqual(problem);
    expect(openPlan(example, example.withoutPlan(problem), file)).toEqual(problem);
  });

  test("opens the same with its ids written as text", async () => {
    const file = fileOf(id, idsAs(String), false);
    expect(file.text).not.toMatch(/"id": \d/);
    expect((await openFiles([file])).problem).toEqual((await openFiles([fileOf(id, undefined, false)])).problem);
  });

  test("takes words for ids, unless its official format numbers things by them", async () => {
    const opening = openFiles([
      fileOf(
        id,
        idsAs((number) => `no ${number}`),
        false,
      ),
    ]);
    if (NUMBERED.includes(id)) await expect(opening).rejects.toThrow(/line \d+: .*id should be a whole number/);
    else expect(scoreOf(await opening)).toBe(IN_THOUSANDTHS[id] ?? DROOLS_DATASETS[id].score);
  });

  test("with damage is either read or refused", async () => {
    const { example } = await openFiles([fileOf(id)]);
    expectDamageExplained(fileOf(id).text, (damaged) => openProblem(example, [damaged]));
  });
});

function byRoad({ locationList }) {
  for (const [from, place] of locationList.entries()) {
    const others = locationList.filter((other) => other !== place);
    place.travelDistanceMap = others.map((other) => [other, other.id > from ? 1.5 : 2.25]);
  }
}

test("roads may differ by direction, and their keys may have a class in front of the id", async () => {
  const { text } = fileOf("tsp", byRoad, false);
  const prefixed = text.replace(/"(\d)":/g, '"RoadLocation-$1":');
  // The tour 1, 2, 4, 3 goes up twice and down twice.
  for (const one of [text, prefixed]) expect(scoreOf(await openFiles([source(one)]))).toBe("0hard/-7500soft");
});

test.each([
  ["readyTime", "dueTime"],
  ["minStartTime", "maxEndTime"],
])("times called %s and %s are in thousandths", async (ready, due) => {
  const file = fileOf("vehicle-routing", ({ depotList, customerList }) => {
    Object.assign(depotList[0], { [ready]: 0, [due]: 99_000 });
    for (const one of customerList) Object.assign(one, { [ready]: 0, [due]: 9001, serviceDuration: 250 });
  });
  const opened = await openFiles([file]);
  // The second stop is reached after 5 + 0.25 + 4, and one vehicle is overloaded by 1.
  expect(scoreOf(opened)).toBe("-250hard/-20000soft");
  expect((await openFiles([source(writeJson(opened.example, opened.problem))])).problem).toEqual(opened.problem);
});

test("an object may be written out in full wherever it is mentioned", async () => {
  const [yard, shop] = [0, 1].map((id) => ({ id, latitude: 0, longitude: 2 * id }));
  const [depot, customer] = [
    { id: 0, location: yard },
    { id: 1, location: shop, demand: 1 },
  ];
  const vehicleList = [{ id: 0, capacity: 1, depot, customers: [customer] }];
  const text = JSON.stringify({
    locationList: [yard, shop],
    depotList: [depot],
    vehicleList,
    customerList: [customer],
  });
  expect(scoreOf(await openFiles([source(text)]))).toBe("0hard/-4000soft");
  await expect(openFiles([source(text.replace('"longitude":2', '"longitude":3'))])).rejects.toThrow("locationList");
  await expect(openFiles([source(`// A remark\n${text}`)])).rejects.toThrow(/line 1: .*comment/);
});

test("a solved tour may nest each visit in the next, hundreds deep", async () => {
  const locationList = objectsOf(
    "Location",
    ...Array.from({ length: 300 }, (_, latitude) => ({ latitude, longitude: 0 })),
  );
  const [domicile, ...visits] = objectsOf("Standstill", ...locationList.map((location) => ({ location })));
  for (const [at, visit] of visits.entries()) visit.previousStandstill = visits[at - 1] ?? domicile;
  const text = toJackson({ locationList, domicile, visitList: visits.toReversed() }, true);
  expect(scoreOf(await openFiles([source(text)]))).toBe("0hard/-598000soft");
});

test.each([
  ["course-timetabling", (graph) => Object.assign(graph.lectureList[0], { pinned: true }), "Pins are not read"],
  ["course-timetabling", (graph) => Object.assign(graph.roomList[0], { floor: 2 }), '"floor" is not known'],
])("what %s cannot take over is named in a notice", async (id, edit, notice) => {
  expect((await openFiles([fileOf(id, edit)])).notices).toEqual([expect.stringContaining(notice)]);
});

test.each([
  ["tsp", (graph) => Object.assign(graph.domicile, { location: "City#77" }), 'the id "City#77", which no object has'],
  ["tsp", (graph) => Object.assign(graph, { distanceType: "ROAD_DISTANCE" }), "travelDistanceMap should be an object"],
  [
    "tsp",
    (graph) => Object.assign(graph, { distanceType: "SEGMENTED_ROAD_DISTANCE" }),
    "distanceType should be one of",
  ],
  ["vehicle-routing", (graph) => graph.vehicleList[2].customers.push(graph.customerList[1]), "Customer 2 comes twice"],
  [
    "exam-timetabling",
    (graph) => Object.assign(graph.constraintConfiguration, { roomPenaltyPenalty: 2 }),
    "should be 1",
  ],
])("a mistake in %s is explained with its line (%#)", async (id, edit, message) => {
  const refusal = await openFiles([fileOf(id, edit)]).catch(String);
  expect(refusal).toMatch(/^InputError: input, line \d+: /);
  expect(refusal).toContain(message);
});
