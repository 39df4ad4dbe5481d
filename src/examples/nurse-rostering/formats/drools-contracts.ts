import type { DatasetObject, DatasetTable } from "../../../formats/dataset.ts";
import { quote } from "../../../formats/message-text.ts";
import type { Notify } from "../../../formats/source.ts";
import type { Value } from "../../../formats/value.ts";
import { type RosterBuilder, weightOf } from "../build.ts";
import type { LimitName, WeightName } from "../problem.ts";

const LINES = {
  Assignments: "TOTAL_ASSIGNMENTS",
  WorkingDays: "CONSECUTIVE_WORKING_DAYS",
  FreeDays: "CONSECUTIVE_FREE_DAYS",
  WorkingWeekends: "CONSECUTIVE_WORKING_WEEKENDS",
  completeWeekends: "COMPLETE_WEEKENDS",
  identicalWeekendShifts: "IDENTICAL_SHIFT_TYPES_DURING_WEEKEND",
  alternativeSkill: "ALTERNATIVE_SKILL_CATEGORY",
} as const;
// As in the competition's files, these may be on but are never scored.
const UNSCORED = ["TOTAL_WORKING_WEEKENDS_IN_FOUR_WEEKS", "NO_NIGHT_SHIFT_BEFORE_FREE_WEEKEND"];
const BOUNDS = ["minimum", "maximum"].flatMap((end) => [`${end}Enabled`, `${end}Value`, `${end}Weight`]);

/** Adds the patterns and contracts of Drools Planner's roster, and gives the contracts' codes. */
export function readContracts(
  root: DatasetObject,
  types: DatasetTable<Value>,
  builder: RosterBuilder,
  notify?: Notify,
): DatasetTable<Value> {
  const patterns = root.table("patternList", (pattern) => readPattern(pattern, types, builder));
  const readCode = (contract: DatasetObject): Value =>
    contract.only("code", "description", "weekendDefinition", "contractLineList").value("code");
  const contracts = root.table("contractList", readCode, 1);
  const unnamed = new Set(UNSCORED);
  for (const [at, unwanted] of contracts.groups(root.list("patternContractLineList"), "contract").entries()) {
    const contract = contracts.objects[at];
    const lines = linesOf(contract);
    for (const type of unnamed) {
      const line = lines.get(type);
      if (!line || !["enabled", "maximumEnabled"].some((flag) => line.optionalValue(flag) && line.flag(flag))) continue;
      notify?.(line.error(`${type} is not scored, as in the competition's evaluator.`).message);
      unnamed.delete(type);
    }
    const weekend = contract.value("weekendDefinition");
    builder.addContract({
      id: contracts.items[at],
      description: contract.optionalValue("description")?.text(),
      weekend: weekend.standingFor(weekend.text().replaceAll("_", "")),
      patterns: unwanted.map((line) => patterns.at(line.only("contract", "pattern"), "pattern")),
      limit(name: LimitName) {
        const end = name.startsWith("minimum") ? "minimum" : "maximum";
        const line = lines.get(LINES[name.slice(end.length) as keyof typeof LINES]);
        return line?.flag(`${end}Enabled`)
          ? { value: line.value(`${end}Value`), weight: line.value(`${end}Weight`) }
          : undefined;
      },
      weight(name: WeightName) {
        const line = lines.get(LINES[name]);
        return line?.flag("enabled") ? weightOf(line.value("weight")) : 0;
      },
    });
  }
  return contracts;
}

function linesOf(contract: DatasetObject): Map<string, DatasetObject> {
  const lines = new Map<string, DatasetObject>();
  for (const line of contract.list("contractLineList")) {
    line.only("contract", "contractLineType", "enabled", "weight", ...BOUNDS);
    const type = line
      .value("contractLineType")
      .choice([...Object.values(LINES), "SINGLE_ASSIGNMENT_PER_DAY", ...UNSCORED]);
    if (lines.has(type)) throw line.error(`This contract has a second line of type ${type}. Keep one.`);
    lines.set(type, line);
  }
  return lines;
}

function readPattern(pattern: DatasetObject, types: DatasetTable<Value>, builder: RosterBuilder): Value {
  const [code, weight] = [pattern.value("code"), pattern.value("weight")];
  const length = /^[Ss]hiftType([23])(?:DaysPattern)?$/.exec(pattern.className)?.[1];
  if (length) {
    const days = Array.from({ length: Number(length) }, (_, day) => `dayIndex${day}ShiftType`);
    pattern.only("code", "weight", ...days);
    builder.addPattern(
      code,
      weight,
      undefined,
      days.map((day) => types.at(pattern, day)),
    );
  } else if (["FreeBefore2DaysWithAWorkDayPattern", "freeBeforeWork"].includes(pattern.className)) {
    const start = pattern.only("code", "weight", "freeDayOfWeek").optionalValue("freeDayOfWeek");
    builder.addPattern(
      code,
      weight,
      start,
      ["None", "Any", "Any"].map((entry) => pattern.origin.standingFor(entry)),
    );
  } else {
    throw pattern.error(
      `A pattern of the kind ${quote(pattern.className)} is not scored. The kinds are ShiftType2DaysPattern, ` +
        "ShiftType3DaysPattern and FreeBefore2DaysWithAWorkDayPattern.",
    );
  }
  return code;
}
