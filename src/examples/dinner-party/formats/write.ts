import { assigned } from "../../shared/assigned.ts";
import { seatingOf } from "../build.ts";
import type { Party } from "../problem.ts";

export const writePlan = (party: Party): string =>
  seatingOf(party)
    .map((table) => `${table.map((guest) => assigned(guest).number).join(" ")}\n`)
    .join("");
