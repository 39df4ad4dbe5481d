import { namesOf } from "../../formats/names.ts";
import {
  derived,
  flag,
  list,
  number,
  numberList,
  optional,
  ordinal,
  required,
  text,
} from "../../formats/sheets/table.ts";
import {
  ALLOW_UNASSIGNED,
  childrenOf,
  distinct,
  fill,
  type Layout,
  Positions,
  PROBLEM_NAME,
  type Row,
} from "../../planner/layout.ts";
import type { Department, Hospital, Patient, Room } from "./problem.ts";
import { plannedNights } from "./stays.ts";

interface Saved extends Pick<Hospital, "horizon" | "specialisms" | "equipment"> {
  readonly departments: readonly (Department & {
    readonly rooms: readonly (Pick<Room, "name" | "specialisms"> & { readonly beds: readonly number[] })[];
  })[];
  readonly patients: readonly Patient[];
}

const NO_LIMIT = { help: "0 means no limit." };

export const layout: Layout<Hospital, Saved> = {
  settings: [
    PROBLEM_NAME,
    number("horizon", "Nights", { help: "How many nights are planned." }),
    flag("strict", "Strict", { help: "Whether gender, age and required equipment are hard rules." }),
    ALLOW_UNASSIGNED,
  ],
  tables: [
    {
      key: "specialisms",
      namedBy: ["name"],
      name: "Specialisms",
      help: "What patients are treated for.",
      columns: [text("name", "Specialism")],
    },
    {
      key: "equipment",
      namedBy: ["name"],
      name: "Equipment",
      help: "What a room can have.",
      columns: [text("name", "Equipment")],
    },
    {
      key: "departments",
      namedBy: ["name"],
      name: "Departments",
      help: "Whom each department takes.",
      required,
      columns: [
        text("name", "Department"),
        number("minimumAge", "Minimum age", NO_LIMIT),
        number("maximumAge", "Maximum age", NO_LIMIT),
        list("specialisms", "Specialisms", { refersTo: "specialisms" }),
      ],
    },
    {
      key: "rooms",
      namedBy: ["name"],
      name: "Rooms",
      help: "Beds go by numbers, between commas.",
      required,
      columns: [
        text("name", "Room"),
        text("department", "Department", { refersTo: "departments" }),
        text("policy", "Genders", { words: { F: "women", M: "men", D: "one at a time", N: "mixed" } }),
        numberList("beds", "Beds"),
        list("equipment", "Equipment", { optional, refersTo: "equipment" }),
      ],
    },
    {
      key: "roomSpecialisms",
      name: "Room specialisms",
      help: "What each room is suited for. Priority 1 is the best.",
      columns: [
        text("room", "Room", { refersTo: "rooms" }),
        text("name", "Specialism", { refersTo: "specialisms" }),
        number("priority", "Priority"),
      ],
    },
    {
      key: "patients",
      namedBy: ["id"],
      name: "Patients",
      help: "How long each patient stays is in Treatments.",
      required,
      mayBeEmpty: true,
      columns: [
        number("id", "Patient", { help: "A number that no other patient has." }),
        text("name", "Name"),
        number("age", "Age"),
        text("gender", "Gender", { words: { F: "female", M: "male" } }),
        ordinal("arrival", "First night", { help: "From 1." }),
        number("preferredSize", "Most beds in the room", { help: "0 means no preference." }),
        list("required", "Required equipment", { optional, refersTo: "equipment" }),
        list("preferred", "Preferred equipment", { optional, refersTo: "equipment" }),
      ],
    },
    {
      key: "treatments",
      name: "Treatments",
      help: "A patient's treatments follow each other in the order of their rows.",
      columns: [
        number("patient", "Patient", { refersTo: "patients" }),
        text("specialism", "Specialism", { refersTo: "specialisms" }),
        number("nights", "Nights"),
      ],
    },
  ],
  flatten({ specialisms, equipment, departments, patients }) {
    // Other tables refer to departments and rooms by name, which the JSON does not.
    const departmentNames = distinct(namesOf(departments));
    const all = departments.flatMap(({ rooms }, at) =>
      rooms.map((room) => ({ ...room, department: departmentNames[at] })),
    );
    const rooms = distinct(namesOf(all)).map((name, at) => ({ ...all[at], name }));
    return {
      specialisms: specialisms.map((name) => ({ name })),
      equipment: equipment.map((name) => ({ name })),
      departments: departments.map((department, at) => ({ ...department, name: departmentNames[at] })),
      rooms,
      roomSpecialisms: rooms.flatMap((room) => room.specialisms.map((one) => ({ ...one, room: room.name }))),
      treatments: patients.flatMap(({ id, treatments }) => treatments.map((one) => ({ ...one, patient: id }))),
    };
  },
  nest(settings, { specialisms, equipment, departments, rooms, roomSpecialisms, patients, treatments }) {
    const names = (rows: readonly Row[]): Row[string][] => rows.map(({ name }) => name);
    const suited = childrenOf("room", names(rooms), roomSpecialisms, "room");
    const roomsOf = childrenOf("department", names(departments), rooms, "department");
    const suitedFor = new Map(rooms.map(({ name }, at) => [name, suited[at]]));
    const treated = childrenOf(
      "patient",
      patients.map(({ id }) => id),
      treatments,
      "patient",
    );
    return {
      ...settings,
      specialisms: names(specialisms),
      equipment: names(equipment),
      departments: departments.map((department, at) => ({
        ...department,
        rooms: roomsOf[at].map((room) => ({ ...room, specialisms: suitedFor.get(room.name) })),
      })),
      patients: patients.map((patient, at) => ({ ...patient, treatments: treated[at] })),
    };
  },

  plan: [
    text("patient", "Patient", { refersTo: "patients" }),
    text("name", "Name", { derived }),
    ordinal("first", "First night"),
    ordinal("last", "Last night"),
    text("bed", "Bed"),
    text("room", "Room", { derived }),
    text("department", "Department", { derived }),
  ],
  planRows: ({ stays }) =>
    stays.map(({ patient, start, end, bed }) => ({
      patient: patient.id,
      name: patient.name,
      first: start,
      last: end - 1,
      bed: bed?.id,
      room: bed?.room.name,
      department: bed?.room.department.name,
    })),
  withPlan(saved, each) {
    const ids = saved.departments.flatMap(({ rooms }) => rooms.flatMap(({ beds }) => beds));
    const beds = new Positions("bed", ids);
    const patients = new Positions(
      "patient",
      saved.patients.map(({ id }) => id),
    );
    const nightly = saved.patients.map((one) => new Array<number | null>(plannedNights(one, saved.horizon)).fill(null));
    each(({ patient, first, last, bed }) => {
      const at = patients.find(patient);
      const { arrival } = saved.patients[at];
      const latest = arrival + nightly[at].length - 1;
      const start = first.integer(arrival, latest);
      const end = last.integer(start, latest);
      const id = bed.optional && ids[beds.find(bed)];
      if (id === undefined) return;
      for (let night = start; night <= end; night++) {
        fill(nightly[at], night - arrival, id, first, `This patient's night ${night + 1}`);
      }
    });
    return { ...saved, patients: saved.patients.map((patient, at) => ({ ...patient, beds: nightly[at] })) };
  },
};
