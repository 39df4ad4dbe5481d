import { KeyedFile, type KeyedLine } from "../../../formats/keyed-file.ts";
import { LIMITS } from "../../../formats/limits.ts";
import { plural } from "../../../formats/message-text.ts";
import { Names } from "../../../formats/names.ts";
import { Scanner, type Word } from "../../../formats/scanner.ts";
import { type Source, stemOf } from "../../../formats/source.ts";
import { bedsFor, buildPatient, checkSize, POLICIES } from "../build.ts";
import type { Bed, Department, Hospital, Patient, Room } from "../problem.ts";
import { withStays } from "../stays.ts";

/** Reads the patient admission test data of Demeester and others. */
export function readProblem([source]: readonly Source[]): Hospital {
  const file = new KeyedFile({ ...source, text: source.text.replaceAll("|", " | ") }, classifier());
  const horizon = file.header("Planning horizon").integer(1, LIMITS.nights);
  for (const key of ["Departments", "Rooms", "Beds"]) file.header(key).count(1);

  /** A section's lines, each of which starts with an id. */
  function section<Item>(key: string, what: string, read: (line: Scanner, id: Word) => Item): Names<Item> {
    const items = new Names<Item>(what);
    file.records(key.toUpperCase(), key, `${what}s`, (words) => {
      const line = words.line(`a ${what}`);
      const id = line.next(`the ${what}'s id`);
      id.integer();
      items.add(id, read(line, id));
      line.end(`the ${what}`);
    });
    return items;
  }
  function named(key: string, what: string): Names<string> {
    const names = new Names<string>(what);
    return section(key, what, (line) => {
      const name = line.next(`the ${what}'s name`);
      return names.add(name, name.text());
    });
  }
  const bar = (line: Scanner, before: string): Scanner => {
    line.next(`the separator before ${before}`).choice(["|"]);
    return line;
  };
  const field = (line: Scanner, what: string): Word => bar(line, what).next(what);
  const specialisms = named("Specialisms", "specialism");
  file.header("Roomproperties").integer(0, LIMITS.equipment);
  const equipment = named("Roomproperties", "room feature").items;
  const flagged = (line: Scanner, what: string): string[] => {
    bar(line, what);
    return equipment.filter((item) => line.next(`the flag for ${item} in ${what}`).integer(0, 1) === 1);
  };
  function priorities(line: Scanner): Room["specialisms"] {
    const found = new Map<string, number>();
    for (bar(line, "the specialisms"); !line.done && line.peek() !== "|"; ) {
      const [priority, specialism] = [line.next("a priority"), line.next("the specialism that goes with a priority")];
      // Specialism 0 pads a short list.
      if (specialism.integer() > 0) found.set(specialisms.find(specialism), priority.integer(1, 100));
    }
    return Array.from(found, ([name, priority]) => ({ name, priority }));
  }

  const departments = section(
    "Departments",
    "department",
    (line): Department => ({
      name: line.next("the department's name").text(),
      minimumAge: line.next("the department's minimum age").integer(),
      maximumAge: line.next("the department's maximum age").integer(),
      specialisms: priorities(line).map(({ name }) => name),
    }),
  );
  const listed = section("Rooms", "room", (line) => ({
    name: line.next("the room's name").text(),
    size: field(line, "the room's capacity"),
    department: departments.find(field(line, "the room's department")),
    policy: field(line, "the room's gender policy").choice(POLICIES),
    specialisms: priorities(line),
    equipment: flagged(line, "the room's equipment"),
    bedIds: [] as number[],
  }));
  section("Beds", "bed", (line, id) => listed.find(line.next("the bed's room")).bedIds.push(id.integer()));
  const places = new Map(departments.items.map((department, place) => [department, place]));
  const beds: Bed[] = [];
  const rooms = listed.items
    .sort((a, b) => Number(places.get(a.department)) - Number(places.get(b.department)))
    .map(({ size, bedIds, ...rest }, index): Room => {
      if (size.count() !== bedIds.length) throw size.mismatch(`${bedIds.length}, the number of its beds in BEDS`);
      const room = { index, capacity: bedIds.length, ...rest };
      for (const id of bedIds) beds.push({ id, room });
      return room;
    });

  const patients = section("Patients", "patient", (line, id): Patient => {
    const [name, age, gender] = ["name", "age", "gender"].map((what) => line.next(`the patient's ${what}`));
    const [arrival, departure] = [field(line, "the patient's arrival"), line.next("the patient's departure")];
    const treatments = Array.from(
      { length: field(line, "the number of treatments").integer(0, LIMITS.nights) },
      () => ({
        specialism: specialisms.find(line.next("a treatment's specialism")),
        nights: line.next("a treatment's number of nights").integer(),
      }),
    );
    const end = treatments.reduce((sum, { nights }) => sum + nights, arrival.integer());
    if (departure.integer() !== end) throw departure.mismatch(`${end}, when the treatments end`);
    const preferredSize = field(line, "the preferred room size");
    const wishes = [flagged(line, "the required equipment"), flagged(line, "the preferred equipment")] as const;
    return buildPatient({ id, name, age, gender, arrival, preferredSize }, treatments, ...wishes);
  }).items;
  checkSize(beds.length, patients, horizon, file.header("Patients"));

  return withStays({
    name: stemOf(source),
    horizon,
    strict: false,
    specialisms: specialisms.items,
    equipment,
    departments: departments.items,
    rooms,
    beds,
    patients,
  });
}

export function readPlan(hospital: Hospital, source: Source): Hospital {
  const patients = byId("patient", hospital.patients);
  const beds = byId("bed", hospital.beds);
  const plan = new Map<Patient, (Bed | undefined)[]>();
  const words = new Scanner(source);
  while (!words.done) {
    const line = words.line("a patient");
    const id = line.next("the patient's id");
    const patient = patients.find(id);
    if (plan.has(patient)) throw id.error(`Patient ${patient.id} is listed twice. Give each patient one line.`);
    const ids = line.rest("a bed", LIMITS.nights + 1);
    plan.set(patient, bedsFor(patient, hospital.horizon, ids, beds, id));
  }
  const planned = withStays(hospital, plan);
  const missing = new Set(planned.stays.filter(({ bed }) => !bed).map(({ patient }) => patient.id));
  if (missing.size === 0) return planned;
  throw words.error(
    `The plan lacks ${plural(missing.size, "patient")}, starting with patient ${[...missing][0]}. ` +
      "Check that it is complete and belongs to this problem.",
  );
}

const byId = <Item extends { readonly id: number }>(kind: string, items: readonly Item[]): Names<Item> =>
  Names.by(kind, items, ({ id }) => String(id));

function classifier(): (line: string, inSection: boolean) => KeyedLine {
  let lines = 0;
  return (line, inSection) => {
    lines++;
    if (/^END\.?$/i.test(line)) return { kind: "end" };
    const section = /^(SPECIALISMS|DEPARTMENTS|ROOMPROPERTIES|ROOMS|BEDS|PATIENTS)\s*:?$/i.exec(line);
    if (section) return { kind: "section", key: section[1], rest: "" };
    const header = inSection ? null : /^(\w+(?:\s+\w+)?)\s*:\s*(.*)$/s.exec(line);
    if (header) return { kind: "header", key: header[1].replace(/\s+/, " "), rest: header[2] };
    return lines === 1 ? { kind: "header", key: "title", rest: line } : { kind: "data" };
  };
}
