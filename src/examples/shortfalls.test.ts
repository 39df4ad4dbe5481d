import { expect, test } from "vitest";
import { describeModel } from "../engine/index.ts";
import { examples, findExample } from "./registry.ts";
import { reread } from "./shared/define-edit.ts";

const proofs = (example, problem, weights?) =>
  describeModel(example.model, problem, { weights }).shortfalls.map(({ rule, sentence }) => `${rule}: ${sentence}`);
const each = (items, fields) => items.map((item) => ({ ...item, ...fields }));
const first = (items, fields) => items.with(0, { ...items[0], ...fields });
const closed = (teams, rounds) => teams.flatMap((team) => rounds.map((round) => ({ team, round })));
const after = (exams, pairs) => pairs.map(([a, b]) => ({ exam: exams[a].name, rule: "after", other: exams[b].name }));

// Each spoils a generated problem's JSON.
const SPOILT = {
  "n-queens": [[() => ({ size: 3 }), /^same-row: Row 2 needs a queen/]],
  "cloud-balancing": [
    [({ computers }) => ({ computers: computers.slice(0, 1) }), /^cpu-capacity: The processes need \d+ of processor/],
    [({ processes }) => ({ processes: [{ ...processes[0], memory: 1e4 }] }), /^memory-capacity: The processes need/],
    [({ processes }) => ({ services: true, processes: each(processes, { service: "Mail" }) }), /Mail has 24 processes/],
  ],
  "vehicle-routing": [
    [() => ({ fleet: 1 }), /^fleet-size: The customers need \d+, and the fleet of 1 vehicle holds/],
    [({ customers }) => ({ customers: first(customers, { demand: 999 }) }), /needs 999, and a vehicle holds/],
    [
      ({ customers }) => ({ capacity: 9, fleet: 20, customers: each(customers, { demand: 5 }) }),
      /24 customers each fill/,
    ],
    [({ customers }) => ({ customers: first(customers, { ready: 0, due: 0 }) }), /^time-window: .+ is due by 0/],
    [({ customers }) => ({ customers: first(customers, { service: 600 }) }), /the depot closes at 600/],
  ],
  "dinner-party": [
    [({ guests }) => ({ guests: each(guests, { gender: "F" }) }), /24 women and 0 men/],
    [({ guests }) => ({ guests: each(guests, { kind: "Odd" }) }), /4 doctors, all but 0 of one kind/],
    [({ guests }) => ({ guests: each(guests, { profession: "Doctor" }) }), /0 teachers, and needs 4/],
    [({ guests }) => ({ guests: first(each(guests, { hobbies: ["golf"] }), { hobbies: ["chess"] }) }), /^shared-hobby/],
  ],
  "course-timetabling": [
    [({ courses }) => ({ courses: first(courses, { lectures: 99 }) }), /^availability: .+ has 99 lectures/],
    [({ courses }) => ({ courses: each(courses, { teacher: "Ada", lectures: 9 }) }), /^conflicts: The teacher Ada/],
    [
      ({ rooms, courses }) => ({ rooms: rooms.slice(0, 1), courses: each(courses, { lectures: 9 }) }),
      /^room-occupancy/,
    ],
  ],
  "exam-timetabling": [
    [({ periods }) => ({ periods: periods.slice(0, 1) }), /^exam-conflict: Student \d+ has \d+ exams/],
    [({ rooms }) => ({ rooms: each(rooms, { seats: 1 }) }), /the largest room holds 1\./],
    [({ exams }) => ({ exams: first(exams, { minutes: 999 }) }), /takes 999 minutes/],
    [
      ({ exams, periods }) => ({ exams: each(exams, { exclusive: true }), periods: periods.slice(0, 2) }),
      /^room-exclusive/,
    ],
    [
      ({ exams }) => ({
        timings: after(exams, [
          [0, 1],
          [1, 0],
        ]),
      }),
      /in a circle/,
    ],
    [
      ({ exams, periods }) => ({
        periods: periods.slice(0, 2),
        timings: after(exams, [
          [0, 1],
          [1, 2],
        ]),
      }),
      /chain of 3 exams/,
    ],
  ],
  "nurse-rostering": [
    [
      ({ shiftTypes }) => ({ shiftTypes: first(shiftTypes, { cover: Array(28).fill(24) }) }),
      /Mon 1 Feb 2027 needs \d+ nurses/,
    ],
    [({ nurses, end }) => ({ absences: nurses.map(({ id }) => ({ nurse: id, date: end })) }), /^absence: Sun 28 Feb/],
  ],
  "bed-planning": [
    [({ patients }) => ({ patients: each(patients, { arrival: 0 }) }), /^bed-conflict: Night 1 has 24 patients/],
    [({ departments }) => ({ strict: true, departments: each(departments, { minimumAge: 120 }) }), /^department-age/],
  ],
  "machine-reassignment": [
    [({ machines }) => ({ machines: each(machines, { capacities: [1, 1, 1, 1] }) }), /^capacity: The processes need/],
    [
      ({ processes }) => ({ processes: each(processes, { service: processes[0].service }) }),
      /^conflict: .+ to keep apart/,
    ],
    [({ services }) => ({ services: first(services, { spread: 99 }) }), /must run in 99 locations/],
    [
      ({ services }) => ({ services: [...first(services, { dependsOn: ["Idle"] }), { name: "Idle", spread: 0 }] }),
      /Idle, which has no/,
    ],
  ],
  "traveling-tournament": [
    [({ teams }) => ({ unavailable: closed(teams.slice(0, 13), [2]) }), /Round 2 has 12 matches, and 11 venues/],
    [({ teams }) => ({ unavailable: closed(teams.slice(0, 1), [2, 3, 4, 5]) }), /no venue in rounds 2 to 5/],
  ],
};

test.each(Object.entries(SPOILT))("%s proves what cannot be met", async (id, cases) => {
  const example = await findExample(id).load();
  const json = example.toJson(example.generate(24, 1));
  for (const [spoil, proof] of cases) {
    const problem = reread(example.fromJson, { ...json, ...spoil(json) });
    expect(proofs(example, problem)).toContainEqual(expect.stringMatching(proof));
  }
});

test("no proof is given for a problem that has a feasible plan", async () => {
  for (const { id, load, datasets } of examples) {
    const example = await load();
    expect(proofs(example, example.generate(datasets[0].size, datasets[0].seed)), id).toEqual([]);
  }
});

test("a proof lapses with any rule that it rests on, and where work may be left out", async () => {
  const example = await findExample("vehicle-routing").load();
  const short = { ...(example.generate(24, 2) as object), fleet: 1 };
  expect(proofs(example, short)).toHaveLength(1);
  expect(proofs(example, short, { "vehicle-capacity": 0 })).toEqual([]);
  expect(proofs(example, short, { "fleet-size": 0 })).toEqual([]);
  expect(proofs(example, { ...short, allowUnassigned: true })).toEqual([]);
});
