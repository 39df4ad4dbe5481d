import type { Bed, Hospital, Patient, Stay } from "./problem.ts";

/** For each patient with a plan: a bed for each planned night. */
export type NightlyBeds = ReadonlyMap<Patient, readonly (Bed | undefined)[]>;

export const plannedNights = ({ arrival, treatments }: Patient, horizon: number): number =>
  Math.max(
    0,
    Math.min(
      horizon - arrival,
      treatments.reduce((sum, { nights }) => sum + nights, 0),
    ),
  );

/** Gives a hospital a stay for each treatment, cut wherever the plan changes beds. */
export function withStays(hospital: Omit<Hospital, "stays">, plan: NightlyBeds = new Map()): Hospital {
  const stays: Stay[] = [];
  for (const patient of hospital.patients) {
    const bedOn = (night: number): Bed | undefined => plan.get(patient)?.[night - patient.arrival];
    let begin = patient.arrival;
    for (const { specialism, nights: length } of patient.treatments) {
      const finish = Math.min(hospital.horizon, begin + length);
      for (let start = begin, end = begin; start < finish; start = end) {
        const bed = bedOn(start);
        const nights: number[] = [];
        while (end < finish && bedOn(end) === bed) nights.push(end++);
        stays.push({ patient, specialism, start, end, nights, resumes: start > begin, ...(bed && { bed }) });
      }
      begin += length;
    }
  }
  return { ...hospital, stays };
}

export function nightlyBeds({ stays }: Hospital): NightlyBeds {
  const plan = new Map<Patient, (Bed | undefined)[]>();
  for (const { patient, nights, bed } of stays)
    plan.set(patient, [...(plan.get(patient) ?? []), ...nights.map(() => bed)]);
  return plan;
}

/** One bed where that says it all. */
export const shortened = <Item>(beds: readonly Item[]): readonly Item[] =>
  beds.every((bed) => bed === beds[0]) ? beds.slice(0, 1) : beds;

/** By stay: 1 where a change of place after the stay before is a transfer. A last 0 follows the last stay. */
export function linksOf({ strict, stays }: Hospital): Uint8Array {
  const linked = new Uint8Array(stays.length + 1);
  for (const [at, stay] of stays.entries()) {
    linked[at] = Number(strict ? stay.resumes : stay.patient === stays[at - 1]?.patient);
  }
  return linked;
}
