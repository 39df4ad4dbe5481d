import type { RuleSentence } from "../../planner/index.ts";

const must = (says: string, weight = 100): RuleSentence => ({ says, is: "must", weight });
const prefer = (says: string): RuleSentence => ({ says, is: "prefer" });

/** The rules as a manager says them. Cover is the weightiest preference, so that a shortage leaves shifts open. */
export const sentences: Record<string, RuleSentence> = {
  "too-few": prefer("Every shift has the people that it needs."),
  qualifications: prefer("Every shift has the qualifications that it needs."),
  "ideal-cover": prefer("Every shift has its ideal number of people."),
  "too-many": { ...prefer("No shift has more people than it needs."), covers: ["too-many", "crowds"] },
  closed: must("Nobody works a shift on a day when it needs no one."),
  "day-off": must("Nobody works while on leave, ill or in training.", 500),
  availability: must("Nobody works when they are unavailable."),
  "fixed-shift": must("Shifts that are fixed in advance stay."),
  overlap: { ...must("Nobody's shifts overlap."), may: ["must"] },
  rest: must("At least {restHours} hours of rest between shifts.", 50),
  "weekly-rest": must("A rest of {longRestHours} hours at least every {longRestDays} days."),
  "shift-succession": must("No shift is followed by one that it rules out."),
  "most-minutes": must("At most {hoursOver} hours over the contract.", 20),
  "least-minutes": must("At most {hoursUnder} hours under the contract.", 20),
  "contract-hours": prefer("Everyone is within half a shift of their contract."),
  "week-hours": must("At most {weekHours} hours in any seven days.", 20),
  "most-shifts": must("Nobody works a shift more often than its limit."),
  "most-days-in-a-row": must("At most {mostDays} working days in a row."),
  "most-nights-in-a-row": must("At most {mostNights} nights in a row."),
  "least-days-in-a-row": prefer("At least {leastDays} working days in a row."),
  "least-days-off": prefer("At least {leastDaysOff} days off in a row."),
  "whole-weekends": prefer("A weekend is worked whole, or not at all."),
  "most-weekends": prefer("At most {weekendsInFour} weekends in four."),
  "never-together": must("People who are kept apart never share a shift."),
  "always-together": must("A trainee works only on the mentor's shifts."),
  "fair-nights": prefer("Nights are shared by contracted hours."),
  "fair-weekend-days": prefer("Weekend days are shared by contracted hours."),
  "fair-holidays": prefer("Public holidays are shared by contracted hours."),
  "wish-to-work": prefer("Wishes to work are met."),
  "wish-not-to-work": prefer("Wishes not to work are met."),
  cost: prefer("Wages are kept low."),
};
