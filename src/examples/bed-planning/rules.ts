import { type Entities, hard, type ModelBuilder, medium, overlapping, same, soft } from "../../engine/index.ts";
import { plural } from "../../formats/message-text.ts";
import { listOf } from "../shared/text.ts";
import { bedName, nightsInWords, patientName, roomName } from "./labels.ts";
import type { Hospital, Room, Stay } from "./problem.ts";

/** A rule about how a room suits a stay, whoever else is there. */
export interface RoomRule {
  readonly name: string;
  readonly description: string;
  readonly weight: number;
  /** It is a hard rule in the strict variant. */
  readonly vital?: boolean;
  perNight(stay: Stay, room: Room): number;
  /** What is wrong, to follow "Ada spends night 2 in Room 3, ". */
  fault(stay: Stay, room: Room): string;
}

/** In the strict variant: the least that the search charges for a hard point, in soft points. */
export const VITAL_PRICE = 2;
export const STRICT_MIXING_PRICE = 0.1;
/** What the search charges for a night without a bed: more than a night in a poor room costs. */
const BEDLESS_PRICE = 400;

const lacking = (wanted: readonly string[], { equipment }: Room): number =>
  wanted.reduce((count, item) => count + Number(!equipment.includes(item)), 0);

const missing = (wanted: readonly string[], { equipment }: Room): string =>
  `the ${listOf(wanted.filter((item) => !equipment.includes(item)))}`;

export const ROOM_RULES: readonly RoomRule[] = [
  {
    name: "room-gender",
    description: "A room for women takes no man, and a room for men no woman.",
    weight: 50,
    vital: true,
    perNight: ({ patient }, { policy }) => Number(policy === (patient.gender === "F" ? "M" : "F")),
    fault: (_, { policy }) => `which is for ${policy === "F" ? "women" : "men"} only`,
  },
  {
    name: "department-age",
    description: "A patient is within the department's age limits.",
    weight: 100,
    vital: true,
    perNight: ({ patient: { age } }, { department: { minimumAge, maximumAge } }) =>
      Number(age < minimumAge || (maximumAge > 0 && age > maximumAge)),
    fault: ({ patient }, { department: { name, minimumAge, maximumAge } }) =>
      `and is ${patient.age}, but ${name} takes patients ${patient.age < minimumAge ? `from ${minimumAge}` : `up to ${maximumAge}`}`,
  },
  {
    name: "required-equipment",
    description: "The room has the equipment that the patient needs.",
    weight: 50,
    vital: true,
    perNight: ({ patient }, room) => lacking(patient.required, room),
    fault: ({ patient }, room) => `which lacks ${missing(patient.required, room)} that the patient needs`,
  },
  {
    name: "preferred-equipment",
    description: "The room has the equipment that the patient would like.",
    weight: 20,
    perNight: ({ patient }, room) => lacking(patient.preferred, room),
    fault: ({ patient }, room) => `which lacks ${missing(patient.preferred, room)} that the patient would like`,
  },
  {
    name: "room-size",
    description: "The room has no more beds than the patient would like.",
    weight: 8,
    perNight: ({ patient: { preferredSize } }, { capacity }) => Number(preferredSize > 0 && capacity > preferredSize),
    fault: ({ patient }, { capacity }) =>
      `which has ${capacity} beds, though the patient would like at most ${patient.preferredSize}`,
  },
  {
    name: "department-specialism",
    description: "The department offers the treatment's specialism.",
    weight: 10,
    perNight: ({ specialism }, { department }) => Number(!department.specialisms.includes(specialism)),
    fault: ({ specialism }, { department }) => `but ${department.name} does not offer ${specialism}`,
  },
  {
    name: "room-specialism",
    description: "The treatment's specialism is the room's first priority.",
    weight: 10,
    perNight: ({ specialism }, room) => (room.specialisms.find(({ name }) => name === specialism)?.priority ?? 3) - 1,
    fault: ({ specialism }, room) => {
      const offered = room.specialisms.find(({ name }) => name === specialism);
      return offered ? `where ${specialism} has priority ${offered.priority}` : `which is not meant for ${specialism}`;
    },
  },
];

/** What a night of women and men in a one-gender room counts. */
export const mixing = (women: number, men: number, strict: boolean): number =>
  strict ? women * men : Math.min(women, men);

export function addRules(
  model: ModelBuilder<Hospital>,
  { strict, allowUnassigned }: Hospital,
  stays: Entities<Required<Stay>, unknown, Stay>,
): void {
  const placed = model.each(stays);
  const sharing = allowUnassigned ? 2 * BEDLESS_PRICE : 400;

  model.rule(
    "bed-conflict",
    "A bed holds one patient a night.",
    placed
      .uniquePairs(same("bed"), overlapping("start", "end"))
      .penalize(
        strict ? hard(1000, { price: sharing / 1000 }) : hard(1, { price: sharing }),
        ({ left, right }) => Math.min(left.end, right.end) - Math.max(left.start, right.start),
      )
      .explain(
        ({ left, right }) =>
          `${patientName(left.patient)} and ${patientName(right.patient)} share ${bedName(left.bed)} on ${nightsInWords(Math.max(left.start, right.start), Math.min(left.end, right.end))}.`,
      )
      .involving(({ left, right }) => [left, right, left.bed]),
  );

  for (const { name, description, weight, vital, perNight, fault } of ROOM_RULES) {
    const level = strict && vital ? hard(weight, { price: VITAL_PRICE }) : soft(weight);
    model.rule(
      name,
      description,
      placed
        .penalize(level, (stay) => stay.nights.length * perNight(stay, stay.bed.room))
        .explain(
          (stay) =>
            `${patientName(stay.patient)} spends ${nightsInWords(stay.start, stay.end)} in ${roomName(stay.bed.room)}, ${fault(stay, stay.bed.room)}.`,
        )
        .involving((stay) => [stay, stay.bed.room]),
    );
  }

  model.rule(
    "mixed-gender",
    "A room for one gender at a time holds only women or only men.",
    placed
      .filter(({ bed }) => bed.room.policy === "D")
      .flatten("night", "nights")
      .groupBy("parent.bed.room", "night")
      .count()
      .sum("men", ({ parent }) => Number(parent.patient.gender === "M"))
      .penalize(strict ? hard(1000, { price: STRICT_MIXING_PRICE }) : soft(50), ({ count, men }) =>
        mixing(count - men, men, strict),
      )
      .explain(
        ({ room, night, count, men }) =>
          `${roomName(room)} takes one gender at a time, but has ${plural(count - men, "woman", "women")} and ${plural(men, "man", "men")} on night ${night + 1}.`,
      ),
  );

  const changesOfStay = placed.join(placed, same("patient"), same("end", "start"));
  model.rule(
    "transfer",
    strict ? "A treatment keeps one bed." : "A patient stays in one room.",
    changesOfStay
      .filter(
        strict
          ? ({ left, right }) => right.resumes && left.bed !== right.bed
          : ({ left, right }) => left.bed.room !== right.bed.room,
      )
      .penalize(strict ? hard(110, { price: VITAL_PRICE }) : soft(110))
      .explain(
        ({ left, right }) =>
          `${patientName(left.patient)} moves from ${bedName(left.bed)} to ${bedName(right.bed)} for night ${right.start + 1}.`,
      ),
  );

  if (!allowUnassigned) return;
  model.rule(
    "unassigned",
    "Every patient has a bed every night, as far as the beds allow.",
    model
      .eachIncludingUnassigned(stays)
      .filter(({ bed }) => !bed)
      .penalize(medium(1, { price: BEDLESS_PRICE }), ({ nights }) => nights.length)
      .explain(({ patient, start, end }) => `${patientName(patient)} has no bed on ${nightsInWords(start, end)}.`),
  );
}
