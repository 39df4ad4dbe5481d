import type { DatasetObject, DatasetTable } from "../../../formats/dataset.ts";
import type { Notify } from "../../../formats/source.ts";
import type { Value } from "../../../formats/value.ts";
import type { DroolsMapping, MoveAlias } from "../../../planner/drools-mapping.ts";
import { RosterBuilder, weightOf, withBookings } from "../build.ts";
import { findDay } from "../calendar.ts";
import { REQUEST_KINDS, type RequestKind, type Roster } from "../problem.ts";
import { readContracts } from "./drools-contracts.ts";

const trade = (maximumSize: number): MoveAlias => ({
  move: { type: "blockSwap", maximumSize },
  instead: `two nurses trade a run of up to ${maximumSize} days`,
  onlyDrawn: true,
});

export const drools: DroolsMapping<Roster> = {
  read,
  jsonFields: {
    renamed: { nurseRosterInfo: "nurseRosterParametrization", dateString: "date" },
    classes: {
      shiftDate: ["firstShiftDate", "lastShiftDate", "planningWindowStart"],
      shiftType: ["dayIndex0ShiftType", "dayIndex1ShiftType", "dayIndex2ShiftType", "workShiftType"],
    },
  },
  entityClass: "ShiftAssignment",
  variables: { employee: "nurse" },
  impliedFilters: ["MovableShiftAssignmentSelectionFilter"],
  scoreDrl: "nurserostering/solver/nurseRosteringScoreRules.drl",
  moves: {
    EmployeeChangeMoveFactory: { move: { type: "change" } },
    ShiftAssignmentSwapMoveFactory: { move: { type: "swap" } },
    ShiftAssignmentPillarPartSwapMoveFactory: trade(7),
    ShiftAssignmentSequenceSwitchLength2MoveFactory: trade(2),
    ShiftAssignmentSequenceSwitchLength3MoveFactory: trade(3),
  },
};

const REQUESTS: Record<RequestKind, string> = {
  daysOff: "dayOffRequest",
  daysOn: "dayOnRequest",
  shiftsOff: "shiftOffRequest",
  shiftsOn: "shiftOnRequest",
};
const LISTS = [
  ...["skill", "shiftType", "shiftTypeSkillRequirement", "pattern", "contract", "contractLine", "patternContractLine"],
  ...["employee", "skillProficiency", "shiftDate", "shift", ...Object.values(REQUESTS), "shiftAssignment"],
];
const SHIFT_TYPE = ["code", "index", "startTimeString", "endTimeString", "night", "description"];
const EMPLOYEE = ["code", "name", "contract", ...Object.values(REQUESTS).map((request) => `${request}Map`)];

function read(root: DatasetObject, name: string, notify?: Notify): Roster {
  root.only("code", "nurseRosterInfo", ...LISTS.map((list) => `${list}List`), "score");
  const readDate = (date: DatasetObject): Value =>
    date.only("dayIndex", "dateString", "dayOfWeek", "shiftList").value("dateString");
  const dates = root.table("shiftDateList", readDate, 1);
  const builder = new RosterBuilder(dates.items[0], dates.items[dates.size - 1]);
  const window = root.optionalObject("nurseRosterInfo")?.optionalObject("planningWindowStart");
  if (window && dates.positionOf(window) > 0) {
    throw window.error("A planning window that starts after the first date is not supported. Make it the first date.");
  }

  const skills = root.table("skillList", (skill) => skill.only("code").value("code"));
  const skillsOf = (owners: DatasetTable<Value>, list: string, field: string): Value[][] =>
    owners
      .groups(root.list(list), field)
      .map((links) => links.map((link) => skills.at(link.only(field, "skill"), "skill")));
  const types = root.table("shiftTypeList", (type) => type.only(...SHIFT_TYPE).value("code"), 1);
  for (const [at, needed] of skillsOf(types, "shiftTypeSkillRequirementList", "shiftType").entries()) {
    const description = types.objects[at].optionalValue("description")?.text();
    builder.addShiftType({ id: types.items[at], description }, needed);
  }
  const contracts = readContracts(root, types, builder, notify);
  const nurses = root.table("employeeList", (nurse) => nurse.only(...EMPLOYEE).value("code"), 1);
  for (const [at, held] of skillsOf(nurses, "skillProficiencyList", "employee").entries()) {
    const nurse = nurses.objects[at];
    builder.addNurse(nurses.items[at], nurse.optionalValue("name")?.text(), contracts.at(nurse, "contract"), held);
  }

  const readShift = (shift: DatasetObject): { date: Value; shift: Value } => {
    shift.only("shiftDate", "shiftType", "index", "requiredEmployeeSize");
    const [date, type] = [dates.at(shift, "shiftDate"), types.at(shift, "shiftType")];
    builder.setCover(findDay(builder.days, date), builder.shiftTypes.find(type), shift.value("requiredEmployeeSize"));
    return { date, shift: type };
  };
  const shifts = root.table("shiftList", readShift, 1);
  for (const kind of REQUEST_KINDS) {
    const field = kind.startsWith("days") ? "shiftDate" : "shift";
    for (const request of root.list(`${REQUESTS[kind]}List`)) {
      request.only("employee", field, "weight");
      const { date, shift } =
        field === "shift" ? shifts.at(request, field) : { date: dates.at(request, field), shift: undefined };
      builder.addRequest(kind, nurses.at(request, "employee"), date, shift, weightOf(request.value("weight")));
    }
  }

  const bookings = root.list("shiftAssignmentList").flatMap((assignment) => {
    const shift = shifts.at(assignment.only("shift", "indexInShift", "employee"), "shift");
    const nurse = nurses.optionalAt(assignment, "employee");
    return nurse ? { ...shift, nurse: assignment.value("employee").standingFor(nurse.text()) } : [];
  });
  return withBookings(builder.build(root.optionalValue("code")?.text() || name, root.origin), bookings);
}
