import { inWords } from "../../../views/words.ts";
import type { Hospital, Room } from "../problem.ts";
import { ROOM_RULES } from "../rules.ts";

/** What is wrong with a stay's bed, in words. */
export interface Faults {
  readonly hard: string[];
  readonly soft: string[];
}

/** `inRoom` holds the stays in the room of this one's bed, itself included. */
export function faultsOf(hospital: Hospital, bedOf: Int32Array, index: number, inRoom: readonly number[]): Faults {
  const { strict, stays, beds } = hospital;
  const stay = stays[index];
  const { room } = beds[bedOf[index]];
  const faults: Faults = { hard: [], soft: [] };
  const vitalFaults = strict ? faults.hard : faults.soft;
  const others = inRoom.filter((at) => at !== index && stays[at].start < stay.end && stay.start < stays[at].end);
  for (const other of others) {
    if (bedOf[other] === bedOf[index]) faults.hard.push(`Shares the bed with ${stays[other].patient.name}`);
  }
  if (room.policy === "D" && others.some((other) => stays[other].patient.gender !== stay.patient.gender)) {
    vitalFaults.push(`Shares a one-gender room with a ${stay.patient.gender === "F" ? "man" : "woman"}`);
  }
  for (const { name, vital, perNight } of ROOM_RULES) {
    if (perNight(stay, room) > 0) (vital ? vitalFaults : faults.soft).push(`Not met: ${inWords(name).toLowerCase()}`);
  }
  const earlier = stays[index - 1]?.patient === stay.patient ? beds[bedOf[index - 1]] : undefined;
  if (earlier && (strict ? stay.resumes && bedOf[index - 1] !== bedOf[index] : earlier.room !== room)) {
    vitalFaults.push(`Transferred from room ${earlier.room.name}`);
  }
  return faults;
}

export const POLICY_WORDS: Readonly<Record<Room["policy"], string>> = {
  F: "Women only",
  M: "Men only",
  D: "One gender at a time",
  N: "Mixed",
};
