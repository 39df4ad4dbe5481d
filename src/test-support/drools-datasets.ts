import { objectsOf as all } from "./xstream.ts";

// A tiny made-up solved problem for each example, in the shape of Drools Planner's objects.

type Graph = Record<string, unknown>;
const indexed = ($: string, count: number, field = "index"): Graph[] =>
  all($, ...Array.from({ length: count }, (_, at) => ({ [field]: at })));

function queens(): Graph {
  const [columnList, rowList] = [indexed("Column", 4), indexed("Row", 4)];
  const queenList = all("Queen", ...[1, 3, 0, 2].map((row, at) => ({ column: columnList[at], row: rowList[row] })));
  return { $: "NQueens", id: 0, n: 4, columnList, rowList, queenList: queenList.reverse(), score: 0 };
}

function cloud(): Graph {
  const offer = (size: number): Graph => ({
    cpuPower: size,
    memory: 2 * size,
    networkBandwidth: 3 * size,
    cost: 100 * size,
  });
  const computerList = all("CloudComputer", offer(2), offer(5));
  const need = { requiredCpuPower: 3, requiredMemory: 4, requiredNetworkBandwidth: 5 };
  const processList = all("CloudProcess", ...[1, 0].map((at) => ({ ...need, computer: computerList[at] })));
  return { $: "CloudBalance", computerList, processList };
}

const corners = ($: string): Graph[] =>
  all($, ...[0, 3].flatMap((latitude) => [0, 4].map((longitude) => ({ latitude, longitude }))));

/** The stops of `order` follow each other, after `anchor`. */
function chain(anchor: Graph, order: readonly Graph[]): void {
  for (const [at, stop] of order.entries()) stop.previousAppearance = order[at - 1] ?? anchor;
}

function tour(): Graph {
  const cityList = corners("City");
  const domicileList = all("Domicile", { city: cityList[1] });
  const visitList: Graph[] = all("Visit", ...[0, 2, 3].map((at) => ({ city: cityList[at] })));
  chain(domicileList[0], [visitList[2], visitList[1], visitList[0]]);
  return { $: "TravelingSalesmanTour", name: "box", cityList, domicileList, visitList };
}

function routes(): Graph {
  const locationList = corners("VrpLocation");
  const depotList = all("VrpDepot", { location: locationList[0] });
  const vehicleList = all("VrpVehicle", ...[1, 2, 3].map(() => ({ capacity: 4, depot: depotList[0] })));
  const customerList: Graph[] = all(
    "VrpCustomer",
    ...[1, 2, 3].map((at) => ({ location: locationList[at], demand: at })),
  );
  chain(vehicleList[0], [customerList[2], customerList[1]]);
  chain(vehicleList[2], [customerList[0]]);
  return { $: "VrpSchedule", name: "box", locationList, depotList, vehicleList, customerList };
}

function courses(): Graph {
  const [teacherList, curriculumList] = [all("Teacher", { code: "Ada" }), all("Curriculum", { code: "Year1" })];
  const facts = { lectureSize: 2, minWorkingDaySize: 2, curriculumList: [...curriculumList], studentSize: 12 };
  const courseList = all("Course", { code: "Logic", teacher: teacherList[0], ...facts });
  const [dayList, timeslotList] = [indexed("Day", 2, "dayIndex"), indexed("Timeslot", 2, "timeslotIndex")];
  const periodList = all("Period", ...dayList.flatMap((day) => timeslotList.map((timeslot) => ({ day, timeslot }))));
  const roomList = all("Room", { code: "Hall", capacity: 10 });
  const [course, room] = [courseList[0], roomList[0]];
  return {
    ...{ $: "CourseSchedule", teacherList, curriculumList, courseList, dayList, timeslotList, periodList, roomList },
    unavailablePeriodPenaltyList: all("UnavailablePeriodPenalty", { course, period: periodList[2] }),
    lectureList: all("Lecture", ...[2, 3].map((at) => ({ course, period: periodList[at], room }))),
  };
}

function party(): Graph {
  const jobList = all("Job", { jobType: "SPORTS_STAR", name: "Rower" }, { jobType: "DOCTOR", name: "Surgeon" });
  const guest = (code: number, gender: string, hobby: string): Graph => ({
    ...{ code, job: jobList[code % 2], gender },
    hobbyPracticianList: all("HobbyPractician", { hobby }),
  });
  const guestList = all("Guest", guest(1, "MALE", "GOLF"), guest(2, "FEMALE", "GOLF"), guest(3, "MALE", "CHESS"));
  const seatList = indexed("Seat", 3, "seatIndexInTable");
  for (const [at, seat] of seatList.entries()) seat.leftSeat = seatList[(at + 2) % 3];
  return {
    ...{ $: "Manners2009", jobList, guestList, tableList: all("Table", { seatList: [...seatList] }), seatList },
    seatDesignationList: all(
      "SeatDesignation",
      ...guestList.map((one, at) => ({ guest: one, seat: seatList[(at + 1) % 3] })),
    ),
  };
}

function roster(): Graph {
  const skillList = all("Skill", { code: "Senior" });
  const shiftTypeList = all("ShiftType", { code: "N", description: "Night" });
  const [shiftType] = shiftTypeList;
  const patternList = [
    ...all("ShiftType2DaysPattern", {
      code: "a",
      weight: 3,
      dayIndex0ShiftType: shiftType,
      dayIndex1ShiftType: shiftType,
    }),
    ...all("FreeBefore2DaysWithAWorkDayPattern", { code: "b", weight: 50, freeDayOfWeek: "FRIDAY" }),
  ];
  const most = { minimumEnabled: false, maximumEnabled: true, maximumValue: 1, maximumWeight: 7 };
  const contractLineList = [
    ...all("MinMaxContractLine", { contractLineType: "TOTAL_ASSIGNMENTS", ...most }),
    ...all("BooleanContractLine", { contractLineType: "ALTERNATIVE_SKILL_CATEGORY", enabled: true, weight: 100 }),
  ];
  const contractList = all("Contract", { code: "c", weekendDefinition: "SATURDAY_SUNDAY", contractLineList });
  const [contract] = contractList;
  const employeeList = all("Employee", { code: "x", contract }, { code: "y", contract });
  const [x, y] = employeeList;
  const shiftDateList = all("ShiftDate", ...[1, 2, 3].map((day) => ({ dateString: `2027-01-0${day}` })));
  const shiftList = all(
    "Shift",
    ...shiftDateList.map((shiftDate) => ({ shiftDate, shiftType, requiredEmployeeSize: 1 })),
  );
  return {
    ...{ $: "NurseRoster", code: "ward", nurseRosterInfo: { planningWindowStart: shiftDateList[0] } },
    ...{ skillList, shiftTypeList, patternList, contractList, employeeList, shiftDateList, shiftList },
    shiftTypeSkillRequirementList: all("ShiftTypeSkillRequirement", { shiftType, skill: skillList[0] }),
    patternContractLineList: all("PatternContractLine", ...patternList.map((pattern) => ({ contract, pattern }))),
    skillProficiencyList: all("SkillProficiency", { employee: y, skill: skillList[0] }),
    dayOffRequestList: all("DayOffRequest", { employee: x, shiftDate: shiftDateList[0], weight: 1000 }),
    shiftOnRequestList: all("ShiftOnRequest", { employee: x, shift: shiftList[2], weight: 10_000 }),
    shiftAssignmentList: all(
      "ShiftAssignment",
      ...[x, y, y].map((employee, at) => ({ shift: shiftList[at], employee })),
    ),
  };
}

function cluster(): Graph {
  const resourceList = all("MrResource", { transientlyConsumed: true, loadCostWeight: 1000 });
  const [resource] = resourceList;
  const [neighborhoodList, locationList] = [all("MrNeighborhood", {}), all("MrLocation", {}, {})];
  const machineList: Graph[] = all(
    "MrMachine",
    ...locationList.map((location) => ({
      ...{ neighborhood: neighborhoodList[0], location },
      machineCapacityList: all("MrMachineCapacity", { resource, maximumCapacity: 9, safetyCapacity: 4 }),
    })),
  );
  const [a, b] = machineList;
  for (const from of machineList) from.machineMoveCostMap = [b, a].map((to) => [to, from === a && to === b ? 3 : 0]);
  const serviceList = all("MrService", { locationSpread: 1 });
  const processRequirementList = all("MrProcessRequirement", { resource, usage: 5 });
  const processList = all("MrProcess", { service: serviceList[0], moveCost: 2, processRequirementList });
  return {
    $: "MachineReassignment",
    globalPenaltyInfo: { processMoveCostWeight: 1, serviceMoveCostWeight: 10, machineMoveCostWeight: 100 },
    ...{ resourceList, neighborhoodList, locationList, machineList, serviceList, processList },
    processAssignmentList: all("MrProcessAssignment", { process: processList[0], originalMachine: a, machine: b }),
  };
}

function hospital(): Graph {
  const [specialismList, equipmentList] = [all("Specialism", { name: "Heart" }), all("Equipment", { name: "Oxygen" })];
  const departmentList = all("Department", { name: "Seniors", minimumAge: 65 });
  const [[specialism], [department]] = [specialismList, departmentList];
  const room = (name: string, genderLimitation: string): Graph => ({
    ...{ name, department, capacity: 1, genderLimitation },
    roomSpecialismList: all("RoomSpecialism", { specialism, priority: 1 }),
  });
  const roomList = all("Room", room("A", "FEMALE_ONLY"), room("B", "ANY_GENDER"));
  const [bedList, nightList] = [all("Bed", { room: roomList[1] }, { room: roomList[0] }), indexed("Night", 4)];
  const preferredPatientEquipmentList = all("PreferredPatientEquipment", { equipment: equipmentList[0] });
  const patientList = all("Patient", { name: "Bo", gender: "MALE", age: 60, preferredPatientEquipmentList });
  const part = (first: number, last: number): Graph => ({
    ...{ patient: patientList[0], specialism },
    ...{ firstNight: nightList[first], lastNight: nightList[last] },
  });
  const admissionPartList = all("AdmissionPart", part(3, 3), part(1, 2));
  return {
    ...{ $: "PatientAdmissionSchedule", specialismList, equipmentList, departmentList, roomList, bedList, nightList },
    ...{ patientList, admissionPartList },
    departmentSpecialismList: all("DepartmentSpecialism", { department, specialism, priority: 1 }),
    bedDesignationList: all(
      "BedDesignation",
      ...admissionPartList.map((admissionPart, at) => ({ admissionPart, bed: bedList[at] })),
    ),
  };
}

function exams(): Graph {
  const studentList = all("Student", {}, {});
  const topicList = all(
    "Topic",
    { duration: 60, studentList: [...studentList] },
    { duration: 90, studentList: [studentList[1]] },
  );
  const period = (hour: number): Graph => ({
    startDateTimeString: `30:05:2027 ${hour}:00:00`,
    duration: 90,
    penalty: hour,
  });
  const [periodList, roomList] = [all("Period", period(10), period(14)), all("Room", { capacity: 2, penalty: 100 })];
  const [leftSideTopic, rightSideTopic] = topicList;
  return {
    $: "Examination",
    institutionParametrization: {
      ...{ twoInARowPenalty: 1000, twoInADayPenalty: 0, periodSpreadLength: 0, mixedDurationPenalty: 0 },
      ...{ frontLoadLargeTopicSize: 0, frontLoadLastPeriodSize: 0, frontLoadPenalty: 0 },
    },
    ...{ studentList, topicList, periodList, roomList },
    periodPenaltyList: all("PeriodPenalty", { periodPenaltyType: "AFTER", leftSideTopic, rightSideTopic }),
    roomPenaltyList: all("RoomPenalty", { roomPenaltyType: "ROOM_EXCLUSIVE", topic: leftSideTopic }),
    examList: all("Exam", ...[1, 0].map((at) => ({ topic: topicList[at], period: periodList[at], room: roomList[0] }))),
  };
}

function league(): Graph {
  const dayList = indexed("TtpDay", 6);
  for (const [at, day] of dayList.entries()) day.nextDay = dayList[at + 1];
  const teamList: Graph[] = all("TtpTeam", ...["A", "B", "C", "D"].map((name) => ({ name })));
  for (const team of teamList)
    team.distanceToTeamMap = teamList.map((other) => [other, other === team ? 0 : 1]).reverse();
  // Host and guest, two matches a day. The second half mirrors the first.
  const half = ["01", "23", "02", "13", "03", "12"].map((pair) => [...pair].map((team) => teamList[Number(team)]));
  const matches = [...half, ...half.map(([host, guest]) => [guest, host])];
  const matchList = all(
    "TtpMatch",
    ...matches.map(([homeTeam, awayTeam], at) => ({ homeTeam, awayTeam, day: dayList[at >> 1] })),
  );
  return { $: "TravelingTournament", dayList, teamList, matchList };
}

/** With the plan in the official format, and its score as worked out by hand. */
export const DROOLS_DATASETS: Record<string, { build(): Graph; plan: string; score: string }> = {
  "n-queens": { build: queens, plan: "1 3 0 2", score: "0hard/0soft" },
  "cloud-balancing": { build: cloud, plan: "1 0", score: "-1hard/-700soft" },
  tsp: { build: tour, plan: "1 2 4 3 -1", score: "0hard/-14soft" },
  "vehicle-routing": { build: routes, plan: "Route #1: 3 2 Route #2: 1", score: "-1hard/-20soft" },
  "course-timetabling": { build: courses, plan: "Logic Hall 1 0 Logic Hall 1 1", score: "-1hard/-9soft" },
  // Two men side by side, two pairs without a hobby, and ten missing from the six professions' pairs.
  "dinner-party": { build: party, plan: "3 1 2", score: "-13hard/0soft" },
  "nurse-rostering": { build: roster, plan: "<Date>2027-01-01</Date>", score: "0hard/-11160soft" },
  "machine-reassignment": { build: cluster, plan: "1", score: "0hard/-1312soft" },
  // Three nights too young and without oxygen, two in a women's room, and one transfer.
  "bed-planning": { build: hospital, plan: "0 1 1 0", score: "0hard/-570soft" },
  "exam-timetabling": { build: exams, plan: "0, 0 1, 0", score: "-1hard/-1224soft" },
  // Twelve away matches, in five trips.
  "traveling-tournament": { build: league, plan: "2 -1 4 -3 3 4 -1 -2", score: "0hard/-17soft" },
};
