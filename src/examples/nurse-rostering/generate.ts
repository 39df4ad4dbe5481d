import { Random } from "../../engine/index.ts";
import { Json } from "../../formats/json.ts";
import { personNames } from "../shared/people.ts";
import { fromJson } from "./formats/json.ts";
import type { Roster } from "./problem.ts";

// Four weeks from Monday 1 February 2027.
const DAYS = Array.from({ length: 28 }, (_, day) => `2027-02-${String(day + 1).padStart(2, "0")}`);

/** The share of the nurses that a shift needs on a weekday and at the weekend. They add up to well below all. */
const SHIFT_TYPES = [
  { id: "E", description: "Early", skills: [], shares: [0.17, 0.14] },
  { id: "D", description: "Day", skills: [], shares: [0.1, 0] },
  { id: "L", description: "Late", skills: [], shares: [0.16, 0.13] },
  { id: "N", description: "Night", skills: [], shares: [0.11, 0.1] },
  { id: "C", description: "In charge", skills: ["Senior"], shares: [0.06, 0.05] },
];

const PATTERNS = [
  { id: "late-early", weight: 2, shifts: ["L", "E"] },
  ...["E", "D", "L", "C"].map((next) => ({ id: `night-${next}`, weight: 4, shifts: ["N", next] })),
  { id: "free-friday", weight: 1, weekday: "Friday", shifts: ["None", "Any", "Any"] },
];

const contract = (id: string, description: string, shifts: number[], working: number[], free: number[]): object => ({
  id,
  description,
  minimumAssignments: { value: shifts[0], weight: 3 },
  maximumAssignments: { value: shifts[1], weight: 3 },
  minimumWorkingDays: { value: working[0], weight: 2 },
  maximumWorkingDays: { value: working[1], weight: 4 },
  minimumFreeDays: { value: free[0], weight: 2 },
  maximumFreeDays: { value: free[1], weight: 1 },
  maximumWorkingWeekends: { value: 2, weight: 3 },
  completeWeekends: 3,
  identicalWeekendShifts: 1,
  alternativeSkill: 8,
  patterns: PATTERNS.map((pattern) => pattern.id),
});

const CONTRACTS = [
  contract("full", "Full time", [18, 20], [3, 5], [2, 4]),
  contract("most", "Four days", [14, 16], [2, 4], [2, 5]),
  contract("half", "Half time", [9, 11], [2, 3], [3, 7]),
];

/** A ward of `size` nurses. No day needs more nurses than there are, so it can always be covered. */
export function generate(size: number, seed: number): Roster {
  const random = new Random(seed);
  const nextName = personNames(random);
  const nurses = Array.from({ length: size }, (_, at) => ({
    id: String(at + 1),
    name: nextName(random.below(4) === 0 ? "M" : "F"),
    contract: at < size * 0.5 ? "full" : at < size * 0.8 ? "most" : "half",
    skills: at % 6 === 0 ? ["Senior"] : [],
  }));
  const requests = (each: number, forShift: boolean): object[] =>
    nurses.flatMap(({ id }) =>
      Array.from({ length: random.below(2 * each + 1) }, () => ({
        nurse: id,
        date: random.pick(DAYS),
        ...(forShift && { shift: random.pick(["E", "L", "N"]) }),
      })),
    );
  const name = `ward-${size}-${seed}`;
  const problem = {
    name,
    start: DAYS[0],
    end: DAYS[DAYS.length - 1],
    shiftTypes: SHIFT_TYPES.map(({ shares, ...type }) => ({
      ...type,
      cover: DAYS.map((_, day) => Math.round(size * shares[day % 7 < 5 ? 0 : 1])),
    })),
    patterns: PATTERNS,
    contracts: CONTRACTS,
    nurses,
    daysOff: requests(3, false),
    daysOn: requests(0.5, false),
    shiftsOff: requests(2, true),
    shiftsOn: requests(0.5, true),
  };
  return fromJson(new Json(problem, { name, text: "" }));
}
