import { type Entities, hard, type Impact, type ModelBuilder, soft, type Variable } from "../../engine/index.ts";
import { listOf } from "../shared/text.ts";
import { beyond, differingDays, gaps, incompleteDays, occurrences, shortOf, unmet, weekendRuns } from "./counting.ts";
import { dayName, nurseName, shiftName } from "./labels.ts";
import { RowNarrator } from "./narrator.ts";
import { type Assignment, hasAny, type Nurse, type Roster } from "./problem.ts";

// Each contract, pattern and request has a weight of its own, which the rule's weight multiplies.
export function addRules(
  model: ModelBuilder<Roster>,
  assignments: Entities<Required<Assignment>, { readonly nurse: Variable }, Assignment>,
  roster: Roster,
): void {
  const period = roster.days.length;
  const types = roster.shiftTypes.length;
  const assigned = model.each(assignments);
  const narrator = new RowNarrator(roster, assignments.variables.nurse.values);
  /** A rule that judges a nurse's whole row. */
  const rowRule = <Row extends { readonly nurse: Nurse }>(
    name: string,
    description: string,
    impact: Impact<Row>,
  ): void =>
    model.rule(
      name,
      description,
      impact
        .explain(({ nurse }) => narrator.sentence(name, nurse))
        .involving(({ nurse }) => narrator.things(name, nurse)),
    );

  model.rule(
    "one-shift-per-day",
    "A nurse works at most one shift a day.",
    assigned
      .groupBy("nurse", "shift.day")
      .count()
      .penalize(hard(), ({ count }) => count - 1)
      .explain(({ nurse, day, count }) => `${nurseName(nurse)} has ${count} shifts on ${dayName(roster.days[day])}.`),
  );

  if (hasAny(roster, "absent")) {
    model.rule(
      "absence",
      "A nurse who is ill does not work.",
      assigned
        .filter(({ nurse, shift }) => nurse.absent.has(shift.day))
        .penalize(hard())
        .explain(({ nurse, shift }) => `${nurseName(nurse)} is ill, but has ${shiftName(roster, shift)}.`)
        .involving((one) => [one, one.nurse]),
    );
  }

  // To the soft rules, a nurse who is on one shift twice works it once.
  const worked = assigned.firstOfEach("nurse", "shift");
  const byNurse = worked.groupBy("nurse").includingEmpty();
  const stretches = byNurse.runs("runs", "shift.day");
  const rows = byNurse
    .count()
    .tally("days", "shift.day", period)
    .tally("shifts", "shift.index", period * types);

  rowRule(
    "minimum-assignments",
    "A nurse works as many shifts as the contract promises.",
    rows.penalize(soft(), ({ nurse, count }) => shortOf(nurse.contract.minimumAssignments, count)),
  );

  rowRule(
    "maximum-assignments",
    "A nurse works no more shifts than the contract allows.",
    rows.penalize(soft(), ({ nurse, count }) => beyond(nurse.contract.maximumAssignments, count)),
  );

  rowRule(
    "minimum-consecutive-working-days",
    "A run of working days is not too short.",
    stretches.penalize(soft(), ({ nurse, runs }) =>
      runs.reduce((sum, { length }) => sum + shortOf(nurse.contract.minimumWorkingDays, length), 0),
    ),
  );

  rowRule(
    "maximum-consecutive-working-days",
    "A run of working days is not too long.",
    stretches.penalize(soft(), ({ nurse, runs }) =>
      runs.reduce((sum, { length }) => sum + beyond(nurse.contract.maximumWorkingDays, length), 0),
    ),
  );

  rowRule(
    "minimum-consecutive-free-days",
    "A run of free days is not too short.",
    stretches.penalize(soft(), ({ nurse, runs }) =>
      gaps(runs, period).reduce((sum, length) => sum + shortOf(nurse.contract.minimumFreeDays, length), 0),
    ),
  );

  rowRule(
    "maximum-consecutive-free-days",
    "A run of free days is not too long.",
    stretches.penalize(soft(), ({ nurse, runs }) =>
      gaps(runs, period).reduce((sum, length) => sum + beyond(nurse.contract.maximumFreeDays, length), 0),
    ),
  );

  rowRule(
    "minimum-consecutive-working-weekends",
    "A run of working weekends is not too short.",
    rows.penalize(soft(), ({ nurse: { contract }, days }) =>
      weekendRuns(contract.weekends, days).reduce((sum, run) => sum + shortOf(contract.minimumWorkingWeekends, run), 0),
    ),
  );

  rowRule(
    "maximum-consecutive-working-weekends",
    "A run of working weekends is not too long.",
    rows.penalize(soft(), ({ nurse: { contract }, days }) =>
      weekendRuns(contract.weekends, days).reduce((sum, run) => sum + beyond(contract.maximumWorkingWeekends, run), 0),
    ),
  );

  rowRule(
    "complete-weekends",
    "A weekend is worked whole or not at all.",
    rows.penalize(soft(), ({ nurse: { contract }, days }) =>
      contract.weekends.reduce((sum, weekend) => sum + contract.completeWeekends * incompleteDays(weekend, days), 0),
    ),
  );

  rowRule(
    "identical-weekend-shifts",
    "A nurse has the same shift on every day of a weekend.",
    rows.penalize(soft(), ({ nurse, shifts }) => {
      const { weekends, identicalWeekendShifts: weight } = nurse.contract;
      return weight && weight * weekends.reduce((sum, weekend) => sum + differingDays(weekend, shifts, types), 0);
    }),
  );

  rowRule(
    "unwanted-patterns",
    "A nurse is spared sequences such as a late shift before an early one.",
    rows.penalize(soft(), ({ nurse, days, shifts }) =>
      nurse.contract.patterns.reduce(
        (sum, pattern) => sum + pattern.weight * occurrences(pattern, pattern.starts, days, shifts, types),
        0,
      ),
    ),
  );

  model.rule(
    "alternative-skill",
    "A nurse has the skills that the shift needs.",
    worked
      .penalize(soft(), ({ nurse, shift }) => (nurse.qualified[shift.type.index] ? 0 : nurse.contract.alternativeSkill))
      .explain(
        ({ nurse, shift }) =>
          `${nurseName(nurse)} has ${shiftName(roster, shift)}, without the skill ${listOf(shift.type.skills.filter((skill) => !nurse.skills.includes(skill)))}.`,
      )
      .involving((one) => [one, one.nurse]),
  );

  model.rule(
    "day-off-requests",
    "A nurse who asks for a day off gets it.",
    worked
      .penalize(soft(), ({ nurse, shift }) => nurse.daysOff.get(shift.day) ?? 0)
      .explain(({ nurse, shift }) => `${nurseName(nurse)} asked for the day off, but has ${shiftName(roster, shift)}.`)
      .involving((one) => [one, one.nurse]),
  );

  model.rule(
    "shift-off-requests",
    "A nurse who asks not to work a shift is left off it.",
    worked
      .penalize(soft(), ({ nurse, shift }) => nurse.shiftsOff.get(shift.index) ?? 0)
      .explain(({ nurse, shift }) => `${nurseName(nurse)} asked not to work ${shiftName(roster, shift)}, but does.`)
      .involving((one) => [one, one.nurse]),
  );

  rowRule(
    "day-on-requests",
    "A nurse who asks to work on a day does.",
    rows.penalize(soft(), ({ nurse, days }) => unmet(nurse.daysOn, days)),
  );

  rowRule(
    "shift-on-requests",
    "A nurse who asks for a shift gets it.",
    rows.penalize(soft(), ({ nurse, shifts }) => unmet(nurse.shiftsOn, shifts)),
  );

  if (!hasAny(roster, "published")) return;
  rowRule(
    "published-shifts",
    "A nurse keeps the shifts of the published roster.",
    rows.penalize(soft(5), ({ nurse, shifts }) => {
      let lost = 0;
      for (const shift of nurse.published) if (shifts[shift] === 0) lost++;
      return lost;
    }),
  );
}
