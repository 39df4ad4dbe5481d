import type { ModelBuilder } from "../../engine/index.ts";
import { plural } from "../../formats/message-text.ts";
import { largest, tallied } from "../shared/sums.ts";
import { patientName } from "./labels.ts";
import type { Hospital } from "./problem.ts";
import { ROOM_RULES } from "./rules.ts";

const NO_ROOM: Readonly<Record<string, string>> = {
  "room-gender": "takes the gender of",
  "department-age": "is in a department for the age of",
  "required-equipment": "has all the equipment needed by",
};

/** For a hospital in which every stay needs a bed. */
export function addShortfalls(model: ModelBuilder<Hospital>, { strict, rooms, beds, stays }: Hospital): void {
  model.shortfall("bed-conflict", () => {
    const nights = tallied(stays.flatMap((stay) => stay.nights));
    const most = largest(nights, ([, patients]) => patients);
    const fullest = nights.find(([, patients]) => patients === most);
    if (!fullest || most <= beds.length) return undefined;
    return `Night ${fullest[0] + 1} has ${plural(most, "patient")}, and the hospital has ${plural(beds.length, "bed")}.`;
  });
  for (const { name, perNight } of ROOM_RULES.filter(({ vital }) => strict && vital)) {
    model.shortfall(name, () => {
      const misfit = stays.find((stay) => rooms.every((room) => room.capacity === 0 || perNight(stay, room) > 0));
      return misfit && `No room ${NO_ROOM[name]} ${patientName(misfit.patient)}.`;
    });
  }
}
