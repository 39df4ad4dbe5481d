import { quote } from "../../../formats/message-text.ts";
import { type Notify, type Source, stemOf } from "../../../formats/source.ts";
import type { Value } from "../../../formats/value.ts";
import { Xml } from "../../../formats/xml.ts";
import { RosterBuilder, weightOf, withBookings } from "../build.ts";
import { findDay } from "../calendar.ts";
import {
  type LimitName,
  type Nurse,
  REQUEST_KINDS,
  type RequestKind,
  type Roster,
  type ShiftType,
  WEEKDAYS,
  type WeightName,
} from "../problem.ts";

const TAGS: Record<LimitName | WeightName, string> = {
  minimumAssignments: "MinNumAssignments",
  maximumAssignments: "MaxNumAssignments",
  minimumWorkingDays: "MinConsecutiveWorkingDays",
  maximumWorkingDays: "MaxConsecutiveWorkingDays",
  minimumFreeDays: "MinConsecutiveFreeDays",
  maximumFreeDays: "MaxConsecutiveFreeDays",
  minimumWorkingWeekends: "MinConsecutiveWorkingWeekends",
  maximumWorkingWeekends: "MaxConsecutiveWorkingWeekends",
  completeWeekends: "CompleteWeekends",
  identicalWeekendShifts: "IdenticalShiftTypesDuringWeekend",
  alternativeSkill: "AlternativeSkillCategory",
};
// The competition's files switch these on, but its evaluator never scores them.
const UNSCORED = ["MaxWorkingWeekendsInFourWeeks", "NoNightShiftBeforeFreeWeekend"];
const UNSUPPORTED = "TwoFreeDaysAfterNightShifts";
const CONTRACT = [
  ...["Description", "WeekendDefinition", "UnwantedPatterns", "SingleAssignmentPerDay"],
  ...Object.values(TAGS),
  ...UNSCORED,
];

const REQUESTS: Record<RequestKind, string> = {
  daysOff: "DayOff",
  daysOn: "DayOn",
  shiftsOff: "ShiftOff",
  shiftsOn: "ShiftOn",
};
const SECTIONS = [
  ...["StartDate", "EndDate", "Skills", "ShiftTypes", "Patterns", "Contracts", "Employees", "CoverRequirements"],
  ...Object.values(REQUESTS).map((tag) => `${tag}Requests`),
];

const isTrue = (value: Value): boolean => /true|1/.test(value.choice(["true", "false", "1", "0"]));
const described = (xml: Xml) => ({ id: xml.attribute("ID"), description: xml.optionalChild("Description")?.text() });

/** Reads the XML of the International Nurse Rostering Competition 2010. */
export function readProblem([source]: readonly Source[], notify?: Notify): Roster {
  const root = Xml.parse(source, "SchedulingPeriod").only(...SECTIONS);
  root.onlyAttributesInside("ID", "weight", "on", "index");
  const builder = new RosterBuilder(root.child("StartDate"), root.child("EndDate"));
  for (const type of root.list("ShiftTypes", "Shift")) {
    type.only("StartTime", "EndTime", "Description", "Skills");
    builder.addShiftType(described(type), type.list("Skills", "Skill"));
  }
  for (const pattern of root.list("Patterns", "Pattern")) readPattern(builder, pattern);
  for (const contract of root.list("Contracts", "Contract")) readContract(builder, contract);
  if (notify) nameUnscored(root, notify);
  for (const nurse of root.list("Employees", "Employee")) {
    const name = nurse.only("ContractID", "Name", "Skills").optionalChild("Name")?.text();
    builder.addNurse(nurse.attribute("ID"), name, nurse.child("ContractID"), nurse.list("Skills", "Skill"));
  }
  readCover(builder, root.child("CoverRequirements"));
  for (const kind of REQUEST_KINDS) readRequests(builder, kind, root.list(`${REQUESTS[kind]}Requests`, REQUESTS[kind]));
  return builder.build(root.optionalAttribute("ID")?.text() || stemOf(source), root);
}

function readPattern(builder: RosterBuilder, pattern: Xml): void {
  const entries = pattern.only("PatternEntries").list("PatternEntries", "PatternEntry");
  const start = entries[0]?.optionalChild("Day");
  const weekday = ["Any", ...WEEKDAYS].indexOf(start?.choice(["Any", ...WEEKDAYS]) ?? "Any") - 1;
  for (const [at, entry] of entries.entries()) {
    entry.only("ShiftType", "Day").optionalAttribute("index")?.integer(at, at);
    // Only the first entry's day is matched, so the others must follow from it.
    entry.optionalChild("Day")?.choice(weekday < 0 ? ["Any"] : [WEEKDAYS[(weekday + at) % 7], "Any"]);
  }
  const types = entries.map((entry) => entry.child("ShiftType"));
  builder.addPattern(pattern.attribute("ID"), pattern.optionalAttribute("weight"), start, types);
}

function readContract(builder: RosterBuilder, contract: Xml): void {
  const weightIfTrue = (tag: string): number => {
    const line = contract.optionalChild(tag);
    return line && isTrue(line) ? weightOf(line.optionalAttribute("weight")) : 0;
  };
  if (weightIfTrue(UNSUPPORTED) > 0) {
    throw contract.child(UNSUPPORTED).error(`<${UNSUPPORTED}> is not scored. Set it to false, and use patterns.`);
  }
  contract.only(...CONTRACT, UNSUPPORTED);
  builder.addContract({
    ...described(contract),
    weekend: contract.optionalChild("WeekendDefinition"),
    patterns: contract.list("UnwantedPatterns", "Pattern"),
    limit(name) {
      const line = contract.optionalChild(TAGS[name]);
      const on = line?.optionalAttribute("on");
      return line && (!on || isTrue(on)) ? { value: line, weight: line.optionalAttribute("weight") } : undefined;
    },
    weight: (name) => weightIfTrue(TAGS[name]),
  });
}

function nameUnscored(root: Xml, notify: Notify): void {
  const contracts = root.list("Contracts", "Contract");
  const isOn = (line: Xml): boolean =>
    [line, line.optionalAttribute("on"), line.optionalAttribute("weight")].every(
      (value) => !/^(false|0)$/i.test(value?.text() ?? ""),
    );
  for (const tag of UNSCORED) {
    const line = contracts.flatMap((contract) => contract.children(tag)).find(isOn);
    if (line) notify(line.error(`<${tag}> is not scored, as in the competition's evaluator.`).message);
  }
  const groups = root.child("CoverRequirements").children();
  const [skill] = groups.flatMap((group) => group.children("Cover")).flatMap((cover) => cover.children("Skill"));
  if (skill) notify(skill.error("A cover's <Skill> is not scored, as in the competition's evaluator.").message);
}

/** Cover for a date replaces its weekday's, shift type by shift type. */
function readCover(builder: RosterBuilder, requirements: Xml): void {
  const { days } = builder;
  requirements.only("DayOfWeekCover", "DateSpecificCover");
  for (const [tag, key] of [
    ["DayOfWeekCover", "Day"],
    ["DateSpecificCover", "Date"],
  ]) {
    const seen = new Set<string>();
    for (const group of requirements.children(tag)) {
      const when = group.only(key, "Cover").child(key);
      const name = key === "Day" ? when.choice(WEEKDAYS) : days[findDay(days, when)].date;
      const covered = days.flatMap(({ weekday, date }, day) => (name === weekday || name === date ? day : []));
      for (const cover of group.children("Cover")) {
        const type: ShiftType = builder.shiftTypes.find(cover.child("Shift"));
        if (seen.has(name + type.id)) throw cover.error(`${name} has a second cover for ${quote(type.id)}. Keep one.`);
        seen.add(name + type.id);
        // The competition's sample files name a skill here, which its evaluator passes over.
        cover.only("Shift", "Preferred", "Skill");
        for (const day of covered) builder.setCover(day, type, cover.child("Preferred"));
      }
    }
  }
}

/** As in the competition's evaluator, all of a nurse's requests of one kind take the weight of the first. */
function readRequests(builder: RosterBuilder, kind: RequestKind, requests: readonly Xml[]): void {
  const weights = new Map<Nurse, number>();
  for (const request of requests) {
    const id = request.child("EmployeeID");
    const nurse = builder.nurses.find(id);
    const own = weightOf(request.optionalAttribute("weight"));
    const weight = weights.get(nurse) ?? own;
    weights.set(nurse, weight);
    const type = kind.startsWith("shifts") ? request.child("ShiftTypeID") : undefined;
    request.only("EmployeeID", "Date", ...(type ? [type.tag] : []));
    builder.addRequest(kind, id, request.child("Date"), type, weight);
  }
}

export function readPlan(roster: Roster, source: Source): Roster {
  const root = Xml.parse(source, "Solution");
  const id = root
    .only("SchedulingPeriodID", "Competitor", "SoftConstraintsPenalty", "Assignment")
    .child("SchedulingPeriodID");
  if (id.text() !== roster.name.trim()) {
    throw id.error(`This plan is for ${quote(id.text())}, but the problem is ${quote(roster.name)}.`);
  }
  const bookings = root
    .children("Assignment")
    .map((line) => ({ date: line.child("Date"), shift: line.child("ShiftType"), nurse: line.child("Employee") }));
  const plan = withBookings(roster, bookings);
  const open = plan.assignments.find(({ nurse }) => !nurse)?.shift;
  if (!open) return plan;
  throw root.error(
    `The plan has ${bookings.length} of the ${plan.assignments.length} assignments, and too few for shift ` +
      `${quote(open.type.id)} on ${roster.days[open.day].date}. Check that it is complete.`,
  );
}
