import { defineModel } from "../../engine/index.ts";
import { boundByGrowing } from "../shared/bound.ts";
import { createCalculator } from "./fast-paths/calculator.ts";
import { tradeDays } from "./fast-paths/moves.ts";
import { MOST_MASKED_DAYS } from "./fast-paths/row-costs.ts";
import { assignmentName, dayName, nurseName, shiftName } from "./labels.ts";
import { hasAny, type Roster } from "./problem.ts";
import { addRules } from "./rules.ts";
import { addShortfalls } from "./shortfalls.ts";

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

  model.defaults({
    moves: {
      type: "union",
      weighting: "adaptive",
      moves: [
        ...(masked ? [{ type: "custom", name: "tradeDays" } as const] : []),
        // Scored in full, so it also sees what the estimate does not, such as the price of disruption.
        { type: "blockSwap", maximumSize: 18 },
        // A block swap never doubles a nurse's shifts on a day, but nor can it mend a plan that does.
        { type: "change", inConflict: 0.9 },
      ],
    },
  });
});
