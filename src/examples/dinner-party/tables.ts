import { asWords, derived, list, number, optional, ordinal, required, text } from "../../formats/sheets/table.ts";
import { fill, type Layout, Positions, PROBLEM_NAME } from "../../planner/layout.ts";
import { HOBBIES, type Party, PROFESSIONS } from "./problem.ts";

type Saved = Pick<Party, "tables" | "seatsPerTable" | "guests">;

export const layout: Layout<Party, Saved> = {
  settings: [PROBLEM_NAME, number("tables", "Tables"), number("seatsPerTable", "Seats per table")],
  tables: [
    {
      key: "guests",
      namedBy: ["number"],
      name: "Guests",
      help: "As many guests as there are seats.",
      required,
      mayBeEmpty: true,
      columns: [
        number("number", "Guest", { also: ["Number"], help: "A number that no other guest has." }),
        text("name", "Name", { optional }),
        text("profession", "Profession", { words: asWords(PROFESSIONS) }),
        text("kind", "Kind", { help: "Within the profession, such as a surgeon among doctors." }),
        text("gender", "Gender", { words: { F: "female", M: "male" } }),
        list("hobbies", "Hobbies", { help: `Some of ${HOBBIES.join(", ")}.` }),
      ],
    },
  ],
  plan: [
    ordinal("table", "Table"),
    ordinal("seat", "Seat"),
    text("guest", "Guest", { refersTo: "guests" }),
    text("name", "Name", { derived }),
    text("profession", "Profession", { derived }),
  ],
  planRows: ({ seats, seatsPerTable }) =>
    seats.map(({ table, guest }, at) => ({ ...guest, table, seat: at % seatsPerTable, guest: guest?.number })),
  withPlan(saved, each) {
    const { tables, seatsPerTable, guests } = saved;
    const numbers = guests.map((guest) => guest.number);
    const positions = new Positions("guest", numbers);
    const seating = Array.from({ length: tables }, () => new Array<number | null>(seatsPerTable).fill(null));
    each(({ table, seat, guest }) => {
      const [seats, at] = [table.positionIn(seating), seat.integer(0, seatsPerTable - 1)];
      if (guest.optional) fill(seats, at, numbers[positions.find(guest)], seat, "This seat");
    });
    return { ...saved, seating };
  },
};
