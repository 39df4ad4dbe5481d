import { Random } from "../../engine/index.ts";
import { personNames } from "../shared/people.ts";
import type { Bed, Department, Gender, Hospital, Patient, Room } from "./problem.ts";
import { withStays } from "./stays.ts";

const EQUIPMENT = ["oxygen", "telemetry", "suction", "television"];
const DEPARTMENTS: readonly Department[] = [
  { name: "Internal medicine", minimumAge: 17, maximumAge: 0, specialisms: ["Cardiology", "Pulmonology", "Neurology"] },
  { name: "Surgery", minimumAge: 0, maximumAge: 0, specialisms: ["Orthopaedics", "Urology", "Cardiology"] },
  { name: "Geriatrics", minimumAge: 65, maximumAge: 0, specialisms: ["Neurology", "Cardiology", "Orthopaedics"] },
  { name: "Paediatrics", minimumAge: 0, maximumAge: 16, specialisms: ["Pulmonology", "Orthopaedics", "Urology"] },
];
const SPECIALISMS = [...new Set(DEPARTMENTS.flatMap(({ specialisms }) => specialisms))];

/** Fills room after room with patients who may lie there, so that even the strict variant has a feasible plan. */
export function generate(size: number, seed: number): Hospital {
  const random = new Random(seed);
  const horizon = size <= 1000 ? 14 : 28;
  const some = (items: readonly string[], chance: number): string[] => items.filter(() => random.next() < chance);
  const anyGender = (): Gender => random.pick(["F", "M"] as const);
  const departments = DEPARTMENTS.slice(0, Math.ceil(size / 30));
  const rooms: Room[] = [];
  const beds: Bed[] = [];
  const admissions: Omit<Patient, "id" | "name">[] = [];

  function admit(room: Room, gender: Gender, arrival: number, nights: number): void {
    const { minimumAge, maximumAge, specialisms } = room.department;
    const required = some(room.equipment, 0.3).filter((item) => item !== "television");
    const first = nights >= 4 && random.below(8) === 0 ? Math.floor(nights / 2) : nights;
    admissions.push({
      age: minimumAge + random.below((maximumAge || 92) - minimumAge + 1),
      gender,
      arrival,
      treatments: [first, nights - first]
        .filter((length) => length > 0)
        .map((length) => ({ specialism: random.pick(specialisms), nights: length })),
      preferredSize: random.pick([0, 1, 2, 2, 4]),
      required,
      preferred: some(EQUIPMENT, 0.2).filter((item) => !required.includes(item)),
    });
  }

  for (const [floor, department] of departments.entries()) {
    const quota = Math.round((size * (floor + 1)) / departments.length);
    for (let number = 1; admissions.length < quota; number++) {
      const room: Room = {
        index: rooms.length,
        name: `${floor + 1}${String(number).padStart(2, "0")}`,
        department,
        capacity: random.pick([1, 2, 2, 4]),
        policy: random.pick(["D", "D", "D", "N", "F", "M"] as const),
        specialisms: random
          .shuffle([...department.specialisms])
          .map((name, at) => ({ name, priority: at < 2 ? 1 : 2 })),
        equipment: some(EQUIPMENT, 0.65),
      };
      rooms.push(room);
      const usual = room.policy === "F" || room.policy === "M" ? room.policy : anyGender();
      for (let place = 0; place < room.capacity; place++) {
        beds.push({ id: beds.length + 1, room });
        for (let night = random.below(2); night < horizon && admissions.length < quota; ) {
          const nights = 1 + random.below(4) + random.below(4);
          admit(room, room.policy === "N" ? anyGender() : usual, night, nights);
          night += nights + random.below(3);
        }
      }
    }
  }

  const nameFor = personNames(random);
  const patients = random
    .shuffle(admissions)
    .sort((a, b) => a.arrival - b.arrival)
    .map((admission, at): Patient => ({ id: at + 1, name: nameFor(admission.gender), ...admission }));
  return withStays({
    name: `Generated hospital with ${size} patients`,
    horizon,
    strict: false,
    specialisms: SPECIALISMS,
    equipment: EQUIPMENT,
    departments,
    rooms,
    beds,
    patients,
  });
}
