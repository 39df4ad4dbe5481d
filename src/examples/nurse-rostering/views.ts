import { grid, type Presentation, type SpotNote } from "../../planner/index.ts";
import { judgeRow } from "./faults.ts";
import { typeName } from "./labels.ts";
import type { Nurse, Roster, Shift } from "./problem.ts";

/** For each nurse and day: absence, wishes, changes to the published roster, and the costs of a free day. */
function notesOn(roster: Roster): Map<Nurse, SpotNote[]> {
  const worked = new Map(roster.nurses.map((nurse) => [nurse, [] as Shift[]]));
  for (const { nurse, shift } of roster.assignments) if (nurse) worked.get(nurse)?.push(shift);
  const started = roster.assignments.some(({ nurse }) => nurse);
  const published = new Set(
    roster.nurses.flatMap((nurse) => Array.from(nurse.published, (at) => roster.shifts[at].day)),
  );
  const notesOf = (nurse: Nurse, shifts: Shift[]): SpotNote[] => {
    const { faults, wishes } = judgeRow(roster, nurse, shifts);
    const promised = Array.from(nurse.published, (at) => roster.shifts[at]);
    return roster.days.map((_, day) => {
      const [now, before] = [shifts, promised].map((own) =>
        own.flatMap((shift) => (shift.day === day ? typeName(roster, shift.type) : [])).join(" and "),
      );
      const asked = wishes.filter((wish) => wish.day === day);
      const costs = started && !now ? faults.filter(({ days }) => days.includes(day)) : [];
      const changed = started && published.has(day) && now !== before;
      return {
        changed,
        closed: nurse.absent.has(day),
        flawed: costs.length > 0,
        sign: asked.length === 0 ? "" : !started ? "·" : asked.every(({ met }) => met) ? "✓" : "!",
        tip: [
          nurse.absent.has(day) && "Absent",
          changed && `Published as: ${before || "Free"}`,
          ...asked.filter(({ met }) => met || !started).map(({ text }) => (started ? `✓ ${text}` : text)),
          ...costs.map(({ text }) => `△ ${text}`),
        ],
      };
    });
  };
  return new Map(Array.from(worked, ([nurse, shifts]) => [nurse, notesOf(nurse, shifts)]));
}

export const presentation: Presentation<Roster> = {
  about: [
    "A ward needs a fixed number of nurses on each shift of each day.",
    "The solver chooses who works what. Nobody may work two shifts on one day.",
    "A nurse's contract limits the number of shifts, and the runs of working days, free days and working weekends.",
    "It may also ask for whole weekends, and name sequences to avoid, such as a late shift before an early one.",
    "Every breach of a contract, and every wish that is not met, adds its weight to the penalty.",
  ],
  credits:
    "The first International Nurse Rostering Competition (2010), by Stefaan Haspeslagh, Patrick De Causmaecker, Martin Stølevik and Andrea Schaerf.",
  costName: "Penalty",
  views: (roster) => {
    const notes = notesOn(roster);
    const { days, shiftTypes, spare } = roster;
    return [
      grid({
        of: "assignments",
        title: "Roster",
        called: ["shift", "shifts"],
        rows: {
          by: "nurse",
          tip: ({ contract, skills }) => [contract.description || `Contract ${contract.id}`, ...skills].join(" · "),
        },
        columns: { by: ({ shift }) => days[shift.day], date: ({ date }) => date },
        text: "shift.type.id",
        color: "shift.type",
        // Standing by is not work, so it is grey.
        palette: Object.fromEntries(
          shiftTypes.map((type) => [
            type.id,
            { label: `${type.id} ${type.description}`, color: type === spare ? -1 : type.index },
          ]),
        ),
        total: {},
        cover: { by: ({ shift }) => typeName(roster, shift.type) },
        spot: (nurse, day) => notes.get(nurse)?.[days.indexOf(day)],
        signs: { "·": "A wish", "✓": "Wish met", "!": "Wish missed", closed: "Absent", changed: "Not as published" },
      }),
    ];
  },
};
