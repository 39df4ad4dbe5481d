import { titled } from "../shared/text.ts";
import type { Bed, Patient, Room, Stay } from "./problem.ts";

export const patientName = ({ name }: Patient): string => titled("Patient", name);
export const roomName = ({ name }: Room): string => titled("Room", name);
export const bedName = ({ id, room }: Bed): string => `${roomName(room)}, bed ${id}`;

/** A patient's first stay goes by the patient's name. */
export const stayName = ({ patient, start }: Stay): string =>
  start === patient.arrival ? patientName(patient) : `${patientName(patient)}, from night ${start + 1}`;

/** `end` is the night after the last, and both count from 0. */
export const nightsInWords = (start: number, end: number): string =>
  end - start === 1 ? `night ${end}` : `nights ${start + 1} to ${end}`;
