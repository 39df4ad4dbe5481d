import { InputError } from "../../formats/input-error.ts";
import type { NaturalEdit } from "../../planner/what-ifs/edit.ts";
import { choice, text, toggle } from "../../planner/what-ifs/edit-fields.ts";
import { edit, editOf, subjects, unused } from "../shared/define-edit.ts";
import { withSeating } from "./build.ts";
import { generate } from "./generate.ts";
import { guestName } from "./labels.ts";
import { type Guest, HOBBIES, type Hobby, type Party, PROFESSIONS } from "./problem.ts";

const GUESTS = subjects<Party>("guests", "guest", ({ guests }) => guests.map(guestName));

const hobbyFields = ({ hobbies }: Guest): Record<Hobby, ReturnType<typeof toggle>> =>
  Object.fromEntries(HOBBIES.map((hobby) => [hobby, toggle(`Likes ${hobby}`, hobbies.includes(hobby))])) as Record<
    Hobby,
    ReturnType<typeof toggle>
  >;

function hobbiesOf(answers: Record<Hobby, boolean>): Hobby[] {
  const hobbies = HOBBIES.filter((hobby) => answers[hobby]);
  if (hobbies.length > 0) return hobbies;
  throw new InputError("A guest needs a hobby to talk about. Choose at least one.");
}

const nextNumber = ({ guests }: Party): number => guests.reduce((most, { number }) => Math.max(most, number), 0) + 1;

/** The newcomer takes over the seat. */
const replaced = (party: Party, index: number, newcomer: Guest): Party =>
  withSeating(
    { ...party, guests: party.guests.with(index, newcomer) },
    party.seats.map(({ guest }) => (guest === party.guests[index] ? newcomer : guest)),
  );

export const edits: NaturalEdit<Party>[] = [
  editOf(GUESTS, {
    name: "guest-swaps",
    title: "A guest sends someone else",
    form: (party, index) => ({
      name: text("Name", `Guest ${nextNumber(party)}`),
      profession: choice("Profession", PROFESSIONS, party.guests[index].profession),
      kind: text("Kind", party.guests[index].kind),
      gender: choice<Guest["gender"]>("Gender", ["F", "M"], party.guests[index].gender),
      ...hobbyFields(party.guests[index]),
    }),
    change(party, index, { name, profession, kind, gender, ...likes }) {
      unused("guest", name, GUESTS.names(party));
      return replaced(party, index, {
        number: nextNumber(party),
        name,
        profession,
        kind,
        gender,
        hobbies: hobbiesOf(likes),
      });
    },
  }),
  editOf(GUESTS, {
    name: "hobbies-change",
    title: "A guest's hobbies change",
    form: ({ guests }, index) => hobbyFields(guests[index]),
    change: (party, index, likes) => replaced(party, index, { ...party.guests[index], hobbies: hobbiesOf(likes) }),
  }),
  edit({
    name: "table-arrives",
    title: "A table of generated guests arrives",
    change(party: Party) {
      const { seatsPerTable, tables, guests, seats } = party;
      const [first, taken] = [nextNumber(party), new Set(GUESTS.names(party))];
      const newcomers = generate(12 * Math.ceil(seatsPerTable / 12), first)
        .guests.slice(0, seatsPerTable)
        .map((guest, at) => ({
          ...guest,
          number: first + at,
          name: taken.has(guestName(guest)) ? undefined : guest.name,
        }));
      const larger = { ...party, tables: tables + 1, guests: [...guests, ...newcomers] };
      return withSeating(
        larger,
        seats.map(({ guest }) => guest),
      );
    },
  }),
  edit({
    name: "table-leaves",
    title: "The last table goes home",
    change(party: Party) {
      const { seatsPerTable, tables, guests, seats } = party;
      if (tables === 1) throw new InputError("This is the only table, and a party needs one. Add another first.");
      const leaving = new Set(seats.slice(-seatsPerTable).flatMap(({ guest }) => guest ?? []));
      if (leaving.size < seatsPerTable) {
        throw new InputError(
          `Table ${tables} does not have ${seatsPerTable} guests yet, so it is unclear who goes. Solve first.`,
        );
      }
      const smaller = { ...party, tables: tables - 1, guests: guests.filter((guest) => !leaving.has(guest)) };
      return withSeating(
        smaller,
        seats.map(({ guest }) => (guest && leaving.has(guest) ? undefined : guest)),
      );
    },
  }),
];
