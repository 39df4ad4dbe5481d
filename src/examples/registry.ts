import { InputError } from "../formats/input-error.ts";
import { plural, quote } from "../formats/words.ts";
import { listing as bedPlanning } from "./bed-planning/listing.ts";
import { listing as cloudBalancing } from "./cloud-balancing/listing.ts";
import { listing as courseTimetabling } from "./course-timetabling/listing.ts";
import { listing as dinnerParty } from "./dinner-party/listing.ts";
import { listing as examTimetabling } from "./exam-timetabling/listing.ts";
import type { Listing } from "./example.ts";
import { listing as machineReassignment } from "./machine-reassignment/listing.ts";
import { listing as nQueens } from "./n-queens/listing.ts";
import { listing as nurseRostering } from "./nurse-rostering/listing.ts";
import { listing as travelingTournament } from "./traveling-tournament/listing.ts";
import { listing as tsp } from "./tsp/listing.ts";
import { listing as vehicleRouting } from "./vehicle-routing/listing.ts";

/** Every example, in the gallery's order. */
export const examples: readonly Listing[] = [
  nQueens,
  cloudBalancing,
  tsp,
  vehicleRouting,
  dinnerParty,
  courseTimetabling,
  examTimetabling,
  nurseRostering,
  bedPlanning,
  machineReassignment,
  travelingTournament,
];

/** Throws an `InputError` for an unknown id. */
export function findExample(id: string): Listing {
  const listing = examples.find((one) => one.id === id);
  if (listing) return listing;
  throw new InputError(
    `There is no example called ${quote(id)}. Choose from ${examples.map((one) => one.id).join(", ")}.`,
  );
}

/** "1 city", "2 cities". */
export const sizeInWords = ({ sizes: { unit } }: Listing, size: number): string =>
  plural(size, unit.replace(/ies$/, "y").replace(/(?<=ss)es$|s$/, ""), unit);
