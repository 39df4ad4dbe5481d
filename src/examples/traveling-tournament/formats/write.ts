import { assigned } from "../../shared/assigned.ts";
import { signedOpponent } from "../build.ts";
import type { League } from "../problem.ts";

export function writePlan({ teams, rounds, slots }: League): string {
  const width = String(-teams.length).length;
  const entry = (slot: number): string => String(assigned(signedOpponent(slots[slot]))).padStart(width);
  const line = (round: number): string => teams.map(({ index }) => entry(index * rounds + round)).join(" ");
  return Array.from({ length: rounds }, (_, round) => `${line(round)}\n`).join("");
}
