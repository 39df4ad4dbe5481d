import { LIMITS } from "../../formats/limits.ts";
import { plural } from "../../formats/message-text.ts";
import type { Names } from "../../formats/names.ts";
import type { Value } from "../../formats/value.ts";
import type { Bed, Hospital, Patient, Treatment } from "./problem.ts";
import { plannedNights, withStays } from "./stays.ts";

export const POLICIES = ["F", "M", "D", "N"] as const;

/** The solver keeps tables of treatments by beds, and of beds and patients by nights. */
export function checkSize(beds: number, patients: readonly Patient[], horizon: number, where: Value): void {
  const treatments = patients.reduce((sum, patient) => sum + patient.treatments.length, 0);
  if (beds * treatments <= LIMITS.cells && (beds + patients.length) * horizon <= LIMITS.cells / 4) return;
  throw where.error(
    `${plural(treatments, "treatment")} in ${plural(beds, "bed")} over ${plural(horizon, "night")} are too many to ` +
      "plan at once. Shorten the horizon, or split the hospital.",
  );
}

export function buildPatient(
  { id, name, age, gender, arrival, preferredSize }: Record<PatientField, Value>,
  treatments: readonly Treatment[],
  required: readonly string[],
  preferred: readonly string[],
): Patient {
  const needed = new Set(required);
  return {
    id: id.integer(),
    name: name.name(),
    age: age.integer(),
    gender: gender.choice(["F", "M"]),
    arrival: arrival.integer(),
    treatments,
    preferredSize: preferredSize.integer(),
    required: [...needed],
    preferred: [...new Set(preferred)].filter((item) => !needed.has(item)),
  };
}

type PatientField = "id" | "name" | "age" | "gender" | "arrival" | "preferredSize";

/** A bed for each planned night, from as many ids or from a single one. */
export function bedsFor(
  patient: Patient,
  horizon: number,
  ids: readonly (Value | undefined)[],
  beds: Names<Bed>,
  where: Value,
): (Bed | undefined)[] {
  const nights = plannedNights(patient, horizon);
  const found = ids.map((id) => id && beds.find(id));
  if (found.length === 1) return new Array(nights).fill(found[0]);
  if (found.length === nights) return found;
  throw where.error(
    `Patient ${patient.id} has ${plural(nights, "night")} to plan, but ${plural(found.length, "bed")}. ` +
      "Give one bed for each night, or one for the whole stay.",
  );
}

export const withoutPlan = (hospital: Hospital): Hospital => withStays(hospital);
