/** A problem at the edge of what its example takes, with a best score that was worked out without the solver. */
export interface EdgeProblem {
  readonly id: string;
  readonly title: string;
  /** A Plansmith file. */
  readonly text: string;
  readonly score: string;
}

/** A problem that cannot be solved, and what its error says. */
export type RefusedProblem = Omit<EdgeProblem, "score"> & { readonly message: RegExp };

/** The largest quantity that a file may hold. Five of them pass 32 bits. */
const MOST = 1e9;
const PERFECT = "0hard/0soft";

const times = <Item>(length: number, item: (at: number) => Item): Item[] => Array.from({ length }, (_, at) => item(at));
const name = "Edge";

const cloud = (computers: number, processes: number, size: number, room: number, cost: number): object => ({
  name,
  computers: times(computers, (at) => ({ name: `C${at}`, cpu: room, memory: room, network: room, cost })),
  processes: times(processes, (at) => ({ name: `P${at}`, cpu: size, memory: size, network: size })),
});

type Point = readonly [number, number];
const corners = (half: number): Point[] => [
  [-half, -half],
  [half, half],
  [-half, half],
  [half, -half],
];
const SAME_SPOT = times(12, (): Point => [7, 7]);
const [ORIGIN, NEAR]: Point[] = [
  [0, 0],
  [3, 4],
];

const trip = (points: readonly Point[], distance = "EUC_2D"): object => ({
  name,
  distance,
  cities: points.map(([x, y]) => ({ x, y })),
});

const deliveries = ([[x, y], ...others]: readonly Point[], facts: object, demand = 1, window = {}): object => ({
  name,
  capacity: 10,
  distance: "EUC_2D",
  depot: { x, y, ...window },
  customers: others.map(([x, y]) => ({ x, y, demand, ...window })),
  ...facts,
});

const party = (tables: number, seatsPerTable: number): object => ({
  name,
  tables,
  seatsPerTable,
  guests: times(tables * seatsPerTable, (at) => ({
    number: at + 1,
    profession: "Teacher",
    kind: "Teacher",
    gender: at % 2 ? "M" : "F",
    hobbies: ["golf"],
  })),
});

const timetable = (slotsPerDay: number, rooms: number, courses: number, students = 10): object => ({
  name,
  days: 1,
  slotsPerDay,
  rooms: times(rooms, (at) => ({ name: `R${at}`, seats: 10 })),
  courses: times(courses, (at) => ({ name: `C${at}`, teacher: `T${at}`, lectures: 1, minimumDays: 1, students })),
  curricula: [],
});

const session = (periods: number, rooms: number, exams: number, weight: number, students = [1]): object => ({
  name,
  settings: {
    twoInARow: weight,
    twoInADay: 0,
    periodSpread: 0,
    mixedDurations: 0,
    largeExams: 0,
    latePeriods: 0,
    frontLoad: 0,
  },
  periods: times(periods, (at) => ({ date: "2027-05-31", time: `${10 + at}:00`, minutes: 60, penalty: weight })),
  rooms: times(rooms, (at) => ({ name: `R${at}`, seats: 10, penalty: weight })),
  exams: times(exams, (at) => ({ name: `E${at}`, minutes: 60, students })),
  timings: [],
});

const NO_SHIFTS = { maximumAssignments: { value: 0, weight: 1 } };

const roster = (nurses: number, cover: readonly number[], terms: object = NO_SHIFTS): object => ({
  name,
  start: "2027-03-01",
  end: `2027-03-0${cover.length}`,
  shiftTypes: [{ id: "D", cover }],
  contracts: [{ id: "Any", ...terms }],
  nurses: times(nurses, (at) => ({ id: `N${at}`, contract: "Any" })),
});

const hospital = (beds: number, patients: number, nights = 2, arrival = 0): object => ({
  name,
  horizon: nights,
  specialisms: ["Surgery"],
  equipment: ["Oxygen"],
  departments: [
    {
      name: "Ward",
      minimumAge: 0,
      maximumAge: 0,
      specialisms: ["Surgery"],
      rooms: [
        { name: "1", policy: "N", specialisms: [{ name: "Surgery", priority: 1 }], beds: times(beds, (at) => at + 1) },
      ],
    },
  ],
  patients: times(patients, (at) => ({
    id: at + 1,
    name: `P${at}`,
    age: 40,
    gender: "F",
    arrival,
    treatments: [{ specialism: "Surgery", nights }],
    preferredSize: 9,
  })),
});

/** Every process starts on the first machine, and each machine safely holds one. */
const cluster = (machines: number, processes: number, need: number, room: number, loadWeight: number): object => ({
  name,
  resources: [{ name: "CPU", transient: false, loadWeight }],
  machines: times(machines, (at) => ({
    name: `M${at}`,
    neighborhood: 0,
    location: at,
    capacities: [room],
    safetyCapacities: [need],
    moveCosts: times(machines, (to) => (to === at ? 0 : need)).join(" "),
  })),
  services: times(processes, (at) => ({ name: `S${at}`, spread: 0 })),
  processes: times(processes, (at) => ({
    name: `P${at}`,
    service: `S${at}`,
    needs: [need],
    moveCost: need,
    initial: "M0",
  })),
  moveWeights: { process: 1, service: 1, machine: 1 },
});

const league = (teams: number, distance: number): object => ({
  name,
  teams: times(teams, (at) => `T${at}`),
  distances: times(teams, (from) => times(teams, (to) => (from === to ? 0 : distance))),
});

type Row = readonly [title: string, problem: object, scoreOrError: string | RegExp];

const ROWS: Readonly<Record<string, readonly Row[]>> = {
  "n-queens": [
    ["no entities", { size: 0 }, PERFECT],
    ["one entity", { size: 1 }, PERFECT],
    ["no feasible plan", { size: 3, rows: [0, 0, 0] }, "-1hard/0soft"],
  ],
  "cloud-balancing": [
    ["no entities", cloud(3, 0, 1, 4, 10), PERFECT],
    ["one entity", cloud(3, 1, 1, 4, 10), "0hard/-10soft"],
    ["one value", cloud(1, 5, 1, 4, 10), "-3hard/-10soft"],
    ["all zero", cloud(2, 3, 0, 0, 0), PERFECT],
    ["past 32 bits", cloud(5, 10, MOST, MOST, MOST), "-15000000000hard/-5000000000soft"],
    ["no values", cloud(0, 2, 1, 4, 10), /computers should be a list of at least 1/],
  ],
  tsp: [
    ["no entities", trip([ORIGIN]), PERFECT],
    ["one entity", trip([ORIGIN, NEAR]), "0hard/-10soft"],
    ["three visits", trip(corners(5)), "0hard/-40soft"],
    ["identical coordinates", trip(SAME_SPOT), PERFECT],
    ["one spot on the globe", trip(SAME_SPOT, "EARTH"), PERFECT],
    ["past 32 bits", trip([...corners(MOST), ...corners(MOST), ...corners(MOST)]), "0hard/-8000000000soft"],
    ["no home", trip([]), /cities should be a list of at least 1/],
  ],
  "vehicle-routing": [
    ["no entities", deliveries([ORIGIN], { fleet: 3 }), PERFECT],
    ["no visits in any window", deliveries([ORIGIN], { fleet: 3 }, 1, { ready: 0, due: 99 }), PERFECT],
    ["one entity", deliveries([ORIGIN, NEAR], { fleet: 3 }), "0hard/-10soft"],
    ["one vehicle and three visits", deliveries(corners(5), { fleet: 1 }), "0hard/-40soft"],
    ["identical coordinates", deliveries(SAME_SPOT, {}), PERFECT],
    // A load for each: two sides and a diagonal of 2,828,427,125, there and back.
    ["past 32 bits", deliveries(corners(MOST), { capacity: MOST }, MOST), "0hard/-13656854250soft"],
    // Three sides out and one home, in tenths.
    ["times past 32 bits", deliveries(corners(1e8), { fleet: 1 }, 1, { ready: 0, due: MOST }), "0hard/-8000000000soft"],
    ["no values", deliveries(corners(5), { fleet: 0 }), /fleet should be at least 1/],
  ],
  "dinner-party": [
    ["no entities", party(0, 12), PERFECT],
    // She is her own neighbour, and the table lacks 11 of its two of each profession.
    ["one entity", party(1, 1), "-12hard/0soft"],
    ["one couple", party(1, 2), "-10hard/0soft"],
    ["two couples", party(2, 2), "-20hard/0soft"],
    ["no values", { ...party(1, 2), guests: [] }, /guests should be a list of 2/],
  ],
  "course-timetabling": [
    ["no entities", timetable(2, 2, 0), PERFECT],
    ["one entity", timetable(2, 2, 1, 13), "0hard/-3soft"],
    ["one value", timetable(1, 1, 3), "-2hard/0soft"],
    ["past 32 bits", timetable(3, 2, 5, MOST), "0hard/-4999999950soft"],
    ["no values", timetable(2, 0, 1), /rooms should be a list of at least 1/],
  ],
  "exam-timetabling": [
    ["no entities", session(2, 2, 0, 1), PERFECT],
    ["one entity", session(2, 2, 1, 1), "0hard/-2soft"],
    ["one value", session(1, 1, 2, 1), "-1hard/-4soft"],
    ["no students", session(2, 2, 3, 0, []), PERFECT],
    // Each of three exams pays for its period and its room, and five students sit two in a row twice.
    ["past 32 bits", session(3, 2, 3, MOST, [1, 2, 3, 4, 5]), "0hard/-16000000000soft"],
    ["no values", session(0, 1, 1, 1), /periods should be a list of at least 1/],
  ],
  "nurse-rostering": [
    ["no entities", roster(2, [0, 0, 0]), PERFECT],
    ["one entity", roster(2, [1]), "0hard/-1soft"],
    // A shift that she is given twice counts once.
    ["one value", roster(1, [1, 2, 1]), "-1hard/-3soft"],
    // A weight is at most a million, so it takes a minimum that nobody can meet.
    [
      "past 32 bits",
      roster(2, [1, 1, 1], { minimumAssignments: { value: 5000, weight: 1e6 } }),
      "0hard/-9997000000soft",
    ],
    ["no values", roster(0, [1]), /nurses should be a list of at least 1/],
  ],
  "bed-planning": [
    ["no entities", hospital(2, 0), PERFECT],
    ["all arrive too late", hospital(2, 2, 2, MOST), PERFECT],
    ["one entity", hospital(2, 1), PERFECT],
    ["one value", hospital(1, 2), "-2hard/0soft"],
    // Three patients in two beds, for two nights.
    ["no feasible plan", hospital(2, 3), "-2hard/0soft"],
    ["no values", hospital(0, 1), /The hospital has no bed/],
  ],
  "machine-reassignment": [
    ["no entities", cluster(2, 0, 1, 9, 10), PERFECT],
    ["one entity", cluster(2, 1, 1, 9, 10), PERFECT],
    ["one value", cluster(1, 3, 1, 2, 10), "-1hard/-20soft"],
    // One machine of two is a unit past its safety capacity, and a move costs its process, service and machine.
    ["one too many", cluster(2, 3, 1, 9, 10), "0hard/-13soft"],
    // Three of the four must move, each for its own cost and its machine's, and no service moves more than one.
    ["past 32 bits", cluster(4, 4, MOST, MOST, 10), "0hard/-6000000001soft"],
    ["past 2^53", cluster(1, 2, MOST, MOST, MOST), /"load" takes the score past 2\^53/],
    ["no values", cluster(0, 1, 1, 9, 10), /machines should be a list of at least 1/],
  ],
  "traveling-tournament": [
    ["identical coordinates", league(4, 0), PERFECT],
    // Four teams need at least 17 trips.
    ["equal distances", league(4, 1), "0hard/-17soft"],
    ["past 32 bits", league(4, MOST), "0hard/-17000000000soft"],
    ["no entities", league(0, 1), /even number of teams from 4 to 200, but this has 0/],
    ["one team", league(1, 1), /even number of teams from 4 to 200, but this has 1/],
  ],
};

const all = Object.entries(ROWS).flatMap(([id, rows]) =>
  rows.map(([title, problem, outcome]) => {
    return { id, title, text: JSON.stringify({ format: "plansmith", version: 1, example: id, problem }), outcome };
  }),
);

export const edgeProblems: readonly EdgeProblem[] = all.flatMap(({ outcome, ...edge }) =>
  typeof outcome === "string" ? { ...edge, score: outcome } : [],
);

export const refusedProblems: readonly RefusedProblem[] = all.flatMap(({ outcome, ...edge }) =>
  typeof outcome === "string" ? [] : { ...edge, message: outcome },
);
