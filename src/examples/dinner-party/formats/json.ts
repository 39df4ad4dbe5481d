import type { Json } from "../../../formats/json.ts";
import { GuestList, readSizes, seatingOf, withNumbers } from "../build.ts";
import { HOBBIES, type Party } from "../problem.ts";

export function toJson(party: Party): Record<string, unknown> {
  const { name, tables, seatsPerTable, guests, seats } = party;
  const seating = seatingOf(party).map((table) => table.map((guest) => guest?.number ?? null));
  return { name, tables, seatsPerTable, guests, seating: seats.some(({ guest }) => guest) ? seating : undefined };
}

export function fromJson(json: Json): Party {
  const fields = json.fields("name", "tables", "seatsPerTable", "guests", "seating");
  const { tables, seatsPerTable } = readSizes(fields.tables, fields.seatsPerTable);
  const list = new GuestList();
  for (const item of fields.guests.list(tables * seatsPerTable, tables * seatsPerTable)) {
    const guest = item.fields("number", "name", "profession", "kind", "gender", "hobbies");
    const hobbies = guest.hobbies.list(1).map((hobby) => hobby.choice(HOBBIES));
    list.add(guest, hobbies, guest.name.optional?.text());
  }
  const seats = fields.seating.optional
    ?.list(tables, tables)
    .flatMap((table) => table.list(seatsPerTable, seatsPerTable));
  const party = { name: fields.name.text(), tables, seatsPerTable, guests: list.guests };
  return withNumbers(party, seats?.map((seat) => seat.optional) ?? [], true);
}
