import type { Json } from "../../../formats/json.ts";
import { LIMITS } from "../../../formats/limits.ts";
import { Names } from "../../../formats/names.ts";
import { bedsFor, buildPatient, checkSize, POLICIES } from "../build.ts";
import type { Bed, Department, Hospital, Patient, Room } from "../problem.ts";
import { nightlyBeds, shortened, withStays } from "../stays.ts";

export function toJson(hospital: Hospital): Record<string, unknown> {
  const { name, horizon, strict, specialisms, equipment, departments, rooms, beds, patients } = hospital;
  const plan = nightlyBeds(hospital);
  const bedIds = new Map(rooms.map(({ index }): [number, number[]] => [index, []]));
  for (const { id, room } of beds) bedIds.get(room.index)?.push(id);
  const roomsOf = new Map(departments.map((department): [Department, Room[]] => [department, []]));
  for (const room of rooms) roomsOf.get(room.department)?.push(room);
  return {
    name,
    horizon,
    strict,
    allowUnassigned: hospital.allowUnassigned || undefined,
    specialisms,
    equipment,
    departments: departments.map((department) => ({
      ...department,
      rooms: roomsOf.get(department)?.map(({ index, name, policy, specialisms, equipment }) => ({
        name,
        policy,
        specialisms,
        equipment,
        beds: bedIds.get(index),
      })),
    })),
    patients: patients.map((patient) => {
      const nightly = plan.get(patient) ?? [];
      return { ...patient, beds: nightly.some(Boolean) ? shortened(nightly).map((bed) => bed?.id ?? null) : undefined };
    }),
  };
}

export function fromJson(json: Json): Hospital {
  const fields = json.fields(
    "name",
    "horizon",
    "strict",
    "allowUnassigned",
    "specialisms",
    "equipment",
    "departments",
    "patients",
  );
  const horizon = fields.horizon.integer(1, LIMITS.nights);
  const specialisms = declared("specialism", fields.specialisms);
  const equipment = declared("piece of equipment", fields.equipment, LIMITS.equipment);
  const among = (names: Names<string>, list: Json): string[] =>
    list.optional?.list().map((name) => names.find(name)) ?? [];

  const rooms: Room[] = [];
  const beds = new Names<Bed>("bed");
  const departments = fields.departments.list(1).map((item): Department => {
    const given = item.fields("name", "minimumAge", "maximumAge", "specialisms", "rooms");
    const department = {
      name: given.name.name(),
      minimumAge: given.minimumAge.integer(),
      maximumAge: given.maximumAge.integer(),
      specialisms: among(specialisms, given.specialisms),
    };
    for (const each of given.rooms.list()) {
      const stated = each.fields("name", "policy", "specialisms", "equipment", "beds");
      const ids = stated.beds.list();
      const room: Room = {
        index: rooms.length,
        name: stated.name.name(),
        department,
        capacity: ids.length,
        policy: stated.policy.choice(POLICIES),
        specialisms: stated.specialisms.list().map((entry) => {
          const { name, priority } = entry.fields("name", "priority");
          return { name: specialisms.find(name), priority: priority.integer(1, 100) };
        }),
        equipment: among(equipment, stated.equipment),
      };
      rooms.push(room);
      for (const id of ids) beds.add(id, { id: id.integer(), room });
    }
    return department;
  });
  const bedList = beds.items;
  if (bedList.length === 0) throw fields.departments.error("The hospital has no bed. Give a room one.");

  const patients = new Names<Patient>("patient");
  const items = fields.patients.list().map((item) => {
    const given = item.fields(...PATIENT_FIELDS);
    const treatments = given.treatments.list(0, LIMITS.nights).map((treatment) => {
      const { specialism, nights } = treatment.fields("specialism", "nights");
      return { specialism: specialisms.find(specialism), nights: nights.integer() };
    });
    const patient = buildPatient(
      given,
      treatments,
      among(equipment, given.required),
      among(equipment, given.preferred),
    );
    return { patient: patients.add(given.id, patient), planned: given.beds };
  });
  checkSize(bedList.length, patients.items, horizon, fields.patients);

  const plan = new Map<Patient, (Bed | undefined)[]>();
  for (const { patient, planned } of items) {
    const ids = planned.optional?.list().map((id) => id.optional);
    if (ids) plan.set(patient, bedsFor(patient, horizon, ids, beds, planned));
  }
  return withStays(
    {
      name: fields.name.text(),
      horizon,
      strict: fields.strict.optional?.boolean() ?? false,
      ...(fields.allowUnassigned.optional?.boolean() && { allowUnassigned: true }),
      specialisms: specialisms.items,
      equipment: equipment.items,
      departments,
      rooms,
      beds: bedList,
      patients: patients.items,
    },
    plan,
  );
}

const PATIENT_FIELDS = [
  "id",
  "name",
  "age",
  "gender",
  "arrival",
  "treatments",
  "preferredSize",
  "required",
  "preferred",
  "beds",
] as const;

function declared(kind: string, list: Json, most?: number): Names<string> {
  const names = new Names<string>(kind);
  for (const name of list.list(0, most)) names.add(name, name.name());
  return names;
}
