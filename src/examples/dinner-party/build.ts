import { LIMITS } from "../../formats/limits.ts";
import { plural } from "../../formats/message-text.ts";
import type { Value } from "../../formats/value.ts";
import { type Guest, type Hobby, type Party, PROFESSIONS, type Seat } from "./problem.ts";

type Unseated = Omit<Party, "seats">;

export function readSizes(tables: Value, seats: Value): Pick<Party, "tables" | "seatsPerTable"> {
  const seatsPerTable = seats.integer(1, LIMITS.seatsPerTable);
  return { tables: tables.integer(0, Math.floor(LIMITS.items / seatsPerTable)), seatsPerTable };
}

/** Checks the guests as a reader finds them, whatever the format. */
export class GuestList {
  readonly guests: Guest[] = [];
  private readonly numbers = new Set<number>();

  add(fields: Record<"number" | "profession" | "kind" | "gender", Value>, hobbies: Hobby[], name?: string): void {
    const number = fields.number.integer();
    if (this.numbers.has(number)) throw fields.number.error(`There is a second guest ${number}. Renumber one.`);
    this.numbers.add(number);
    this.guests.push({
      number,
      name,
      profession: fields.profession.choice(PROFESSIONS),
      kind: fields.kind.name(),
      gender: fields.gender.choice(["F", "M"]),
      hobbies: [...new Set(hobbies)],
    });
  }
}

/** Seats the guests in this order. A gap leaves a seat empty. */
export function withSeating(party: Unseated, seating: readonly (Guest | undefined)[] = []): Party {
  const { name, tables, seatsPerTable, guests } = party;
  const seats = guests.map((_, at) => {
    const guest = seating[at];
    return { table: Math.floor(at / seatsPerTable), ...(guest && { guest }) } as Omit<Seat, "next"> & { next: Seat };
  });
  for (const [at, seat] of seats.entries()) seat.next = seats[seat.table * seatsPerTable + ((at + 1) % seatsPerTable)];
  return { name, tables, seatsPerTable, guests, seats };
}

/** Seats the guests with these numbers. Only a plan in the making, with `repeats`, can seat one twice. */
export function withNumbers(party: Unseated, numbers: readonly (Value | undefined)[], repeats = false): Party {
  const byNumber = new Map(party.guests.map((guest) => [guest.number, guest]));
  const seated = new Set<Guest>();
  const find = (number: Value): Guest => {
    const guest = byNumber.get(number.integer());
    if (!guest) throw number.error(`Guest ${number.integer()} is not among the ${plural(byNumber.size, "guest")}.`);
    if (seated.has(guest) && !repeats)
      throw number.error(`Guest ${guest.number} has a second seat. Give each guest one.`);
    seated.add(guest);
    return guest;
  };
  return withSeating(
    party,
    numbers.map((number) => number && find(number)),
  );
}

export function seatingOf({ seats, tables, seatsPerTable }: Party): (Guest | undefined)[][] {
  return Array.from({ length: tables }, (_, table) =>
    seats.slice(table * seatsPerTable, (table + 1) * seatsPerTable).map(({ guest }) => guest),
  );
}

export const withoutPlan = (party: Party): Party => withSeating(party);
