import { plural } from "../../../formats/message-text.ts";
import { titleOf } from "../labels.ts";
import { type Guest, PROFESSIONS, sharedHobby, shortage } from "../problem.ts";

export type Seating = readonly (Guest | undefined)[];

export function pairFaults(a: Guest | undefined, b: Guest | undefined): string[] {
  if (!a || !b) return [];
  const faults = [
    a.gender === b.gender && `Both ${a.gender === "F" ? "women" : "men"}`,
    !sharedHobby(a, b) && "No hobby in common",
  ];
  return faults.filter((fault) => fault !== false);
}

export function shortages(table: Seating): string[] {
  return PROFESSIONS.flatMap((profession) => {
    const kinds = table.flatMap((guest) => (guest?.profession === profession ? guest.kind : []));
    const short = shortage(profession, kinds.length, new Set(kinds).size);
    const title = titleOf(profession).toLowerCase();
    if (short === 0) return [];
    return kinds.length > 1 ? `Needs another kind of ${title}` : `Needs ${plural(short, `more ${title}`)}`;
  });
}

export const inOrder = (table: Seating): boolean =>
  table.every((guest, at) => guest && pairFaults(guest, table[(at + 1) % table.length]).length === 0) &&
  shortages(table).length === 0;
