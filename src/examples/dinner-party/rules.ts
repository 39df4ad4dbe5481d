import { type Entities, hard, type ModelBuilder } from "../../engine/index.ts";
import { guestName, lack, neighbours } from "./labels.ts";
import { type Party, PROFESSIONS, type Seat, sharedHobby, shortage } from "./problem.ts";

export function addRules(
  model: ModelBuilder<Party>,
  seats: Entities<Required<Seat>, unknown, Seat>,
  party: Party,
): void {
  const taken = model.each(seats);

  // It weighs more than a second seat could ever gain on the other rules.
  model.rule(
    "one-seat-per-guest",
    "A guest sits in one place.",
    taken
      .groupBy("guest")
      .count()
      .penalize(hard(10), ({ count }) => count - 1)
      .explain(({ guest, count }) => `${guestName(guest)} has ${count} seats.`),
  );

  model.rule(
    "gender-alternation",
    "Women and men sit alternately.",
    taken
      .filter(({ guest, next }) => guest.gender === next.guest?.gender)
      .penalize(hard())
      .explain((seat) => `${neighbours(seat)} are both ${seat.guest.gender === "F" ? "women" : "men"}.`)
      .involving((seat) => [seat, seat.next, seat.guest, seat.next.guest]),
  );

  model.rule(
    "shared-hobby",
    "Neighbours have a hobby in common.",
    taken
      .filter(({ guest, next }) => next.guest !== undefined && !sharedHobby(guest, next.guest))
      .penalize(hard())
      .explain((seat) => `${neighbours(seat)} have no hobby in common.`)
      .involving((seat) => [seat, seat.next, seat.guest, seat.next.guest]),
  );

  model.rule(
    "profession-mix",
    "A table has two of each profession. Its politicians, doctors, sports stars and programmers differ in kind.",
    taken
      .groupBy("table", "guest.profession")
      .includingEmpty({ profession: PROFESSIONS })
      .count()
      .countDistinct("kinds", "guest.kind")
      .penalize(hard(), ({ profession, count, kinds }) => shortage(profession, count, kinds))
      .explain(lack)
      .involving(({ table }) => party.seats.slice(table * party.seatsPerTable, (table + 1) * party.seatsPerTable)),
  );
}
