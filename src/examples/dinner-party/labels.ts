import { plural } from "../../formats/message-text.ts";
import type { Guest, Party, Profession, Seat } from "./problem.ts";

export const guestName = ({ name, number }: Guest): string => name || `Guest ${number}`;

export const seatName = ({ seatsPerTable }: Party, index: number): string =>
  `Table ${Math.floor(index / seatsPerTable) + 1}, seat ${(index % seatsPerTable) + 1}`;

/** Of a seat whose next one is taken too. */
export const neighbours = ({ guest, next, table }: Required<Seat>): string =>
  `${guestName(guest)} and ${guestName(next.guest ?? guest)}, neighbours at table ${table + 1},`;

export const professionals = (profession: Profession, count: number): string =>
  plural(count, titleOf(profession).toLowerCase());

export const lack = ({ table, profession, count }: { table: number; profession: Profession; count: number }): string =>
  `Table ${table + 1} has ${professionals(profession, count)}${count < 2 ? ", and needs 2" : " of one kind, and needs 2 kinds"}.`;

export const titleOf = (profession: Profession): string => (profession === "Sports" ? "Sports star" : profession);
