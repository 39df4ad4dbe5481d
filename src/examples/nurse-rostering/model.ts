import { defineModel } from "../../engine/index.ts";
import { boundByGrowing } from "../shared/bound.ts";
import { createCalculator } from "./calculator.ts";
import { tradeDays } from "./moves.ts";
import { hasAny, LIMIT_NAMES, REQUEST_KINDS, type Roster, WEIGHT_NAMES } from "./problem.ts";
import { MOST_MASKED_DAYS } from "./row-costs.ts";
import { addRules } from "./rules.ts";
import { addShortfalls } from "./shortfalls.ts";
import { assignmentName, dayName, nurseName, shiftName } from "./words.ts";

/** The soft rules that a further shift can only make worse. */
const GROWING = [
  "maximum-assignments",
  "maximum-consecutive-working-days",
  "maximum-consecutive-working-weekends",
  "alternative-skill",
  "day-off-requests",
  "shift-off-requests",
];

export const model = defineModel<Roster>((model, roster) => {
  const assignments = model.entities("assignments", {
    nurse: {
      values: roster.nurses,
      pinned: ({ shift, nurse }) => shift.day < roster.pinnedDays && nurse !== undefined,
      ...(hasAny(roster, "absent") && { allowed: ({ shift }, { absent }) => !absent.has(shift.day) }),
      span: ({ shift }) => [shift.day, shift.day],
      // A shorter weekend leaves more days that a nurse can work freely.
      strength: ({ contract }) => -contract.weekends.reduce((days, { length }) => days + length, 0),
    },
  });
  addRules(model, assignments, roster);
  addShortfalls(model, roster);
  model.label("assignments", (_, index) => assignmentName(roster, index));
  model.label("days", dayName);
  model.label("nurses", nurseName);
  model.label("shifts", (shift) => shiftName(roster, shift));
  const { nurse } = assignments.variables;
  const masked = roster.days.length <= MOST_MASKED_DAYS;
  if (masked) {
    model.incremental((ledger) => createCalculator(ledger, roster, nurse));
    model.move("tradeDays", (move) => tradeDays(move, roster, nurse));
  }

  boundByGrowing(model, ["one-shift-per-day"], GROWING);

  const { least, mean } = weightsIn(roster);
  model.defaults({
    moves: {
      type: "union",
      moves: [
        ...(masked ? [{ type: "custom", name: "tradeDays", weight: 95 } as const] : []),
        // Scored in full, so it also sees what the estimate does not, such as the price of disruption.
        { type: "blockSwap", weight: masked ? 4 : 99, maximumSize: 18 },
        // A block swap never doubles a nurse's shifts on a day, but nor can it mend a plan that does.
        { type: "change", weight: 1, inConflict: 0.9 },
      ],
    },
    annealing: { startTemperature: 0.4 * mean, endTemperature: 0.08 * least, linger: 0.7, hardPrice: 100 * mean },
  });
});

/** Of the weights that are in use. Temperatures follow their scale. */
function weightsIn({ nurses }: Roster): { least: number; mean: number } {
  const used = (weights: number[]): number[] => weights.filter((weight) => weight > 0);
  const terms = used(
    nurses.flatMap(({ contract }) => [
      ...LIMIT_NAMES.map((name) => contract[name].weight),
      ...WEIGHT_NAMES.map((name) => contract[name]),
      ...contract.patterns.map(({ weight }) => weight),
    ]),
  );
  const requests = used(nurses.flatMap((nurse) => REQUEST_KINDS.flatMap((kind) => [...nurse[kind].values()])));
  const typical = terms.length > 0 ? terms : requests;
  if (typical.length === 0) return { least: 1, mean: 1 };
  return {
    least: [...terms, ...requests].reduce((a, b) => Math.min(a, b)),
    mean: typical.reduce((a, b) => a + b) / typical.length,
  };
}
