import type { Handout } from "../../planner/index.ts";
import { bedName, nightsInWords, patientName, stayName } from "./labels.ts";
import type { Hospital } from "./problem.ts";

/** Each department's admissions, in the order of their arrival. */
export const handouts = ({ departments, stays }: Hospital): Handout[] =>
  departments.map((department) => {
    const duties = stays
      .toSorted((a, b) => a.start - b.start)
      .flatMap((stay) => {
        if (stay.bed?.room.department !== department) return [];
        const cells = {
          When: nightsInWords(stay.start, stay.end),
          Patient: patientName(stay.patient),
          Bed: bedName(stay.bed),
        };
        return { id: `${stay.patient.id} ${stay.start}`, title: stayName(stay), place: cells.Bed, cells };
      });
    return { name: department.name, figures: { Stays: duties.length }, duties };
  });
