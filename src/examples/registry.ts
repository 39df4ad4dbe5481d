import { InputError } from "../formats/input-error.ts";
import { figure, plural, quote } from "../formats/message-text.ts";
import type { Listed, Listing, Planner } from "../planner/planner.ts";
import { listing as bedPlanning } from "./bed-planning/listing.ts";
import { listing as cloudBalancing } from "./cloud-balancing/listing.ts";
import { listing as courseTimetabling } from "./course-timetabling/listing.ts";
import { listing as deliveries } from "./deliveries/listing.ts";
import { listing as dinnerParty } from "./dinner-party/listing.ts";
import { listing as examTimetabling } from "./exam-timetabling/listing.ts";
import { listing as jobShop } from "./job-shop/listing.ts";
import { listing as machineReassignment } from "./machine-reassignment/listing.ts";
import { listing as nQueens } from "./n-queens/listing.ts";
import { listing as nurseRostering } from "./nurse-rostering/listing.ts";
import { listing as projectScheduling } from "./project-scheduling/listing.ts";
import { listing as schoolTimetable } from "./school-timetable/listing.ts";
import { listing as staffRota } from "./staff-rota/listing.ts";
import { listing as travelingTournament } from "./traveling-tournament/listing.ts";
import { listing as tsp } from "./tsp/listing.ts";
import { listing as vehicleRouting } from "./vehicle-routing/listing.ts";

const listed = (listing: Listing, load: () => Promise<{ example: object }>): Listed => ({
  ...listing,
  load: async () => (await load()).example as Planner<unknown>,
});

/** Every example. */
export const examples: readonly Listed[] = [
  listed(nQueens, () => import("./n-queens/index.ts")),
  listed(cloudBalancing, () => import("./cloud-balancing/index.ts")),
  listed(tsp, () => import("./tsp/index.ts")),
  listed(vehicleRouting, () => import("./vehicle-routing/index.ts")),
  listed(deliveries, () => import("./deliveries/index.ts")),
  listed(jobShop, () => import("./job-shop/index.ts")),
  listed(projectScheduling, () => import("./project-scheduling/index.ts")),
  listed(dinnerParty, () => import("./dinner-party/index.ts")),
  listed(courseTimetabling, () => import("./course-timetabling/index.ts")),
  listed(examTimetabling, () => import("./exam-timetabling/index.ts")),
  listed(nurseRostering, () => import("./nurse-rostering/index.ts")),
  listed(bedPlanning, () => import("./bed-planning/index.ts")),
  listed(machineReassignment, () => import("./machine-reassignment/index.ts")),
  listed(travelingTournament, () => import("./traveling-tournament/index.ts")),
  listed(staffRota, () => import("./staff-rota/index.ts")),
  listed(schoolTimetable, () => import("./school-timetable/index.ts")),
];

/** The planners for a user's own workbook, which lead the gallery. The others are the classic problems. */
export const everydayPlanners: readonly Listing[] = [
  staffRota,
  deliveries,
  schoolTimetable,
  jobShop,
  projectScheduling,
];

/** A planner spreads its listing, so it shares that one's functions. A user's planner of the same id does not. */
export const isBundled = ({ recognise }: Listing): boolean => examples.some((one) => one.recognise === recognise);

/** Throws an `InputError` for an unknown id. */
export function findExample(id: string): Listed {
  const listing = examples.find((one) => one.id === id);
  if (listing) return listing;
  throw new InputError(
    `There is no example called ${quote(id)}. Choose from ${examples.map((one) => one.id).join(", ")}.`,
  );
}

export const canGenerate = ({ sizes }: Listing): boolean => sizes.least < sizes.most;

/** Throws an `InputError` if the planner cannot make up a problem of that size. `what` names the number. */
export function checkSize(listing: Listing, size: number, what: string): void {
  const { least, most, unit } = listing.sizes;
  if (size >= least && size <= most) return;
  throw new InputError(
    canGenerate(listing)
      ? `${what} should be from ${figure(least)} to ${figure(most)} ${unit}, but is ${figure(size)}.`
      : `${listing.title} cannot make up problems of any size. For that, it needs a function generate.`,
  );
}

/** "1 city", "2 cities". */
export const sizeInWords = ({ sizes: { unit } }: Listing, size: number): string =>
  plural(
    size,
    unit
      .replace(/^people$/, "person")
      .replace(/ies$/, "y")
      .replace(/(?<=ss)es$|s$/, ""),
    unit,
  );
