import { InputError } from "../../formats/input-error.ts";
import { LIMITS } from "../../formats/limits.ts";
import type { NaturalEdit } from "../../planner/what-ifs/edit.ts";
import { choice, freshName, text, whole } from "../../planner/what-ifs/edit-fields.ts";
import { edit, editOf, reread, subjects, unused, without } from "../shared/define-edit.ts";
import { fromJson, toJson } from "./formats/json.ts";
import { patientName, roomName, stayName } from "./labels.ts";
import type { Bed, Gender, Hospital, Patient, Treatment } from "./problem.ts";
import { type NightlyBeds, nightlyBeds, withStays } from "./stays.ts";

const STAYS = subjects<Hospital>("stays", "stay", ({ stays }) => stays.map(stayName));
const ROOMS = subjects<Hospital>("rooms", "room", ({ rooms }) => rooms.map(roomName));
const NONE = "Nothing";

/** Through JSON, which numbers the rooms again and checks the size. */
const rebuilt = (hospital: Hospital, plan: NightlyBeds): Hospital =>
  reread(fromJson, toJson(withStays(hospital, plan)));

const lengthOf = ({ treatments }: Patient): number => treatments.reduce((sum, { nights }) => sum + nights, 0);

/** Treatments that last `length` nights in all: cut short, or with the last one drawn out. */
function lasting(patient: Patient, length: number): Treatment[] {
  let left = length;
  return patient.treatments.flatMap(({ specialism, nights }, at) => {
    const kept = at === patient.treatments.length - 1 ? left : Math.min(left, nights);
    left -= kept;
    return kept > 0 ? { specialism, nights: kept } : [];
  });
}

export const edits: NaturalEdit<Hospital>[] = [
  edit({
    name: "patient-arrives",
    title: "A patient is admitted",
    form: ({ patients, horizon, specialisms, equipment }: Hospital) => ({
      name: text("Name", freshName("Patient", patients.map(patientName))),
      age: whole("Age", 50, 0, 130),
      gender: choice<Gender>("Gender", ["F", "M"]),
      specialism: choice("Specialism", specialisms),
      firstNight: whole("First night", 1, 1, horizon),
      nights: whole("Nights", 3, 1, LIMITS.nights),
      needs: choice("Needs", [NONE, ...equipment]),
    }),
    change(hospital, { specialism, firstNight, nights, needs, ...person }) {
      const { patients } = hospital;
      const patient: Patient = {
        id: patients.reduce((most, { id }) => Math.max(most, id), 0) + 1,
        ...person,
        arrival: firstNight - 1,
        treatments: [{ specialism, nights }],
        preferredSize: 0,
        required: hospital.equipment.filter((item) => item === needs),
        preferred: [],
      };
      unused("patient", patientName(patient), patients.map(patientName));
      return rebuilt({ ...hospital, patients: [...patients, patient] }, nightlyBeds(hospital));
    },
  }),
  editOf(STAYS, {
    name: "stay-changes",
    title: "A patient stays longer or leaves early",
    form: ({ stays }, index) => ({
      nights: whole("Nights in all", lengthOf(stays[index].patient) + 1, 1, LIMITS.nights),
    }),
    change(hospital, index, { nights }) {
      const old = hospital.stays[index].patient;
      const patient = { ...old, treatments: lasting(old, nights) };
      const plan = new Map(nightlyBeds(hospital));
      const beds = plan.get(old) ?? [];
      plan.set(
        patient,
        Array.from({ length: nights }, (_, night) => beds[Math.min(night, beds.length - 1)]),
      );
      return rebuilt({ ...hospital, patients: hospital.patients.map((one) => (one === old ? patient : one)) }, plan);
    },
  }),
  editOf(STAYS, {
    name: "admission-cancelled",
    title: "An admission is cancelled",
    change(hospital, index) {
      const patients = without(hospital.patients, hospital.patients.indexOf(hospital.stays[index].patient), "patient");
      return rebuilt({ ...hospital, patients }, nightlyBeds(hospital));
    },
  }),
  editOf(ROOMS, {
    name: "room-closes",
    title: "A room closes",
    change(hospital, index) {
      const closed = hospital.rooms[index];
      const isOpen = (bed: Bed | undefined): boolean => bed?.room !== closed;
      const beds = hospital.beds.filter(isOpen);
      if (beds.length === 0) throw new InputError(`${roomName(closed)} has the only beds, and a hospital needs one.`);
      const stays = hospital.stays.map((stay) => (isOpen(stay.bed) ? stay : { ...stay, bed: undefined }));
      return reread(fromJson, toJson({ ...hospital, rooms: hospital.rooms.toSpliced(index, 1), beds, stays }));
    },
  }),
  editOf(ROOMS, {
    name: "bed-added",
    title: "A room gets another bed",
    change(hospital, index) {
      const id = hospital.beds.reduce((most, bed) => Math.max(most, bed.id), 0) + 1;
      return reread(fromJson, toJson({ ...hospital, beds: [...hospital.beds, { id, room: hospital.rooms[index] }] }));
    },
  }),
];
