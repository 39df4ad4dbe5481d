import { assigned } from "../../shared/assigned.ts";
import type { Hospital } from "../problem.ts";
import { nightlyBeds, shortened } from "../stays.ts";

export const writePlan = (hospital: Hospital): string =>
  Array.from(nightlyBeds(hospital), ([patient, beds]) => {
    const ids = shortened(beds).map((bed) => assigned(bed).id);
    return `${patient.id} ${ids.join(" ")}\n`;
  }).join("");
