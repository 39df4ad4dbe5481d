import type { DatasetObject, DatasetTable } from "../../../formats/dataset.ts";
import { LIMITS } from "../../../formats/limits.ts";
import { Names } from "../../../formats/names.ts";
import type { DroolsMapping } from "../../../planner/drools-mapping.ts";
import { buildPatient, checkSize } from "../build.ts";
import type { Bed, Department, Hospital, Patient, Room } from "../problem.ts";
import { withStays } from "../stays.ts";

export const drools: DroolsMapping<Hospital> = {
  read,
  jsonFields: { added: ["roomList", "bedList"], classes: { night: ["firstNight", "lastNight"] } },
  entityClass: "BedDesignation",
  variables: { bed: "bed" },
  scoreDrl: "pas/solver/patientAdmissionScheduleBaseScoreRules.drl",
  moves: {
    BedChangeMoveFactory: { move: { type: "change" } },
    BedDesignationSwapMoveFactory: { move: { type: "swap" } },
    BedDesignationPillarPartSwapMoveFactory: {
      move: { type: "blockSwap", maximumSize: 1 },
      instead: "two beds trade their patients over a run of nights",
      onlyDrawn: true,
    },
  },
};

const LISTS = [
  ...[
    "specialism",
    "equipment",
    "department",
    "departmentSpecialism",
    "room",
    "roomSpecialism",
    "roomEquipment",
    "bed",
  ],
  ...["night", "patient", "admissionPart", "requiredPatientEquipment", "preferredPatientEquipment", "bedDesignation"],
];
const ROOM = ["name", "department", "capacity", "genderLimitation", "roomSpecialismList", "roomEquipmentList"];
const WISHES = ["requiredPatientEquipmentList", "preferredPatientEquipmentList"] as const;
const POLICIES = { FEMALE_ONLY: "F", MALE_ONLY: "M", SAME_GENDER: "D", ANY_GENDER: "N" } as const;

function read(root: DatasetObject, name: string): Hospital {
  root.only(...LISTS.map((list) => `${list}List`), "score");
  const specialisms = named(root, "specialismList", "specialism");
  const equipment = named(root, "equipmentList", "piece of equipment", LIMITS.equipment);
  const { departments, rooms, beds } = readWards(root, specialisms, equipment);
  const readNight = (night: DatasetObject, at: number): number => night.only("index").value("index").integer(at, at);
  const nights = root.table("nightList", readNight, 1, LIMITS.nights);

  const parts = root.table("admissionPartList", (part) =>
    part.only("patient", "firstNight", "lastNight", "specialism"),
  );
  const designations = root.list("bedDesignationList").map((designation) => designation.only("admissionPart", "bed"));
  const designated = parts.owners(designations, "admissionPart");
  const people = root.table(
    "patientList",
    (person) => person.only("name", "gender", "age", "preferredMaximumRoomCapacity", ...WISHES),
    1,
  );
  const patients = new Names<Patient>("patient");
  const plan = new Map<Patient, (Bed | undefined)[]>();
  for (const [at, own] of people.groups(parts.objects, "patient").entries()) {
    own.sort((a, b) => nights.at(a, "firstNight") - nights.at(b, "firstNight"));
    const arrival = own.length > 0 ? nights.at(own[0], "firstNight") : 0;
    const nightly: (Bed | undefined)[] = [];
    const treatments = own.map((part) => {
      const [first, last] = [nights.at(part, "firstNight"), nights.at(part, "lastNight")];
      if (last < first) throw part.error("This admission part has its <lastNight> before its <firstNight>.");
      if (first !== arrival + nightly.length)
        throw part.error("A patient's admission parts must follow on each other.");
      const designation = designated[parts.positionOf(part)];
      const bed = designation && beds.optionalAt(designation, "bed");
      for (let night = first; night <= last; night++) nightly.push(bed);
      return { specialism: specialisms.at(part, "specialism"), nights: last - first + 1 };
    });
    const person = people.items[at];
    plan.set(patients.add(person.value("id"), readPatient(person, arrival, treatments, equipment)), nightly);
  }
  checkSize(beds.size, patients.items, nights.size, root.origin);

  const hospital = {
    name,
    horizon: nights.size,
    strict: false,
    specialisms: specialisms.items,
    equipment: equipment.items,
    departments,
    rooms,
    beds: [...beds.items].sort((a, b) => a.room.index - b.room.index),
    patients: patients.items,
  };
  return withStays(hospital, plan);
}

function named(root: DatasetObject, field: string, kind: string, most?: number): DatasetTable<string> {
  const names = new Names<string>(kind);
  const read = (thing: DatasetObject): string =>
    names.add(thing.only("name").value("name"), thing.value("name").name());
  return root.table(field, read, 0, most);
}

function readPatient(
  person: DatasetObject,
  arrival: number,
  treatments: Patient["treatments"],
  equipment: DatasetTable<string>,
): Patient {
  const gender = person.value("gender");
  const fields = {
    id: person.value("id"),
    name: person.value("name"),
    age: person.value("age"),
    gender: gender.standingFor(gender.choice(["FEMALE", "MALE"])[0]),
    arrival: person.origin.standingFor(arrival),
    preferredSize: person.optionalValue("preferredMaximumRoomCapacity") ?? person.origin.standingFor(0),
  };
  const [required, preferred] = WISHES.map((list) =>
    person.list(list).map((wish) => equipment.at(wish.only("patient", "equipment"), "equipment")),
  );
  return buildPatient(fields, treatments, required, preferred);
}

function readWards(
  root: DatasetObject,
  specialisms: DatasetTable<string>,
  equipment: DatasetTable<string>,
): { departments: Department[]; rooms: Room[]; beds: DatasetTable<Bed> } {
  const wards = root.table("departmentList", (ward) => ward.only("name", "minimumAge", "maximumAge"), 1);
  const departments = wards
    .groups(root.list("departmentSpecialismList"), "department")
    .map((offers, at): Department => {
      const ward = wards.items[at];
      return {
        name: ward.value("name").name(),
        minimumAge: ward.optionalValue("minimumAge")?.integer() ?? 0,
        maximumAge: ward.optionalValue("maximumAge")?.integer() ?? 0,
        specialisms: offers.map((offer) =>
          specialisms.at(offer.only("department", "specialism", "priority"), "specialism"),
        ),
      };
    });

  const listed = root.table("roomList", (room) => room.only(...ROOM), 1);
  const bedsIn = listed.groups(root.list("bedList", 1), "room");
  const byDepartment = wards.groups(listed.objects, "department").flat();
  const rooms = byDepartment.map((room, index): Room => {
    const { length } = bedsIn[listed.positionOf(room)];
    if (room.value("capacity").count() !== length)
      throw room.value("capacity").mismatch(`${length}, as it has in <bedList>`);
    return {
      index,
      name: room.value("name").name(),
      department: departments[wards.positionOf(room.object("department"))],
      capacity: length,
      policy: POLICIES[room.value("genderLimitation").choice(Object.keys(POLICIES) as (keyof typeof POLICIES)[])],
      specialisms: room.list("roomSpecialismList").map((offer) => ({
        name: specialisms.at(offer.only("room", "specialism", "priority"), "specialism"),
        priority: offer.value("priority").integer(1, 100),
      })),
      equipment: room
        .list("roomEquipmentList")
        .map((item) => equipment.at(item.only("room", "equipment"), "equipment")),
    };
  });
  const roomOf = new Map(byDepartment.map(({ origin }, index) => [origin, rooms[index]]));
  const ids = new Names<Bed>("bed");
  const beds = root.table("bedList", (bed) => {
    const id = bed.only("room", "indexInRoom").value("id");
    return ids.add(id, { id: id.integer(), room: roomOf.get(bed.object("room").origin) as Room });
  });
  return { departments, rooms, beds };
}
