import { loadProblem } from "../../src/cli/problem.ts";
import { Random, solve } from "../../src/engine/index.ts";
import type { Cloud } from "../../src/examples/cloud-balancing/problem.ts";
import type { Timetable } from "../../src/examples/course-timetabling/problem.ts";
import { numbersOf } from "../../src/examples/job-shop/formats/benchmark.ts";
import type { Workshop } from "../../src/examples/job-shop/tables.ts";
import { Works } from "../../src/examples/job-shop/works.ts";
import type { Board } from "../../src/examples/n-queens/problem.ts";
import { Network } from "../../src/examples/project-scheduling/network.ts";
import type { Programme } from "../../src/examples/project-scheduling/tables.ts";
import { findExample } from "../../src/examples/registry.ts";
import { type Choice, type Duty, minutesOf, type Rota } from "../../src/examples/staff-rota/rota.ts";
import type { Trip } from "../../src/examples/tsp/problem.ts";
import { routesOf } from "../../src/examples/vehicle-routing/build.ts";
import type { Deliveries } from "../../src/examples/vehicle-routing/problem.ts";
import type { Opened } from "../../src/files/open.ts";
import { type Distances, legLength } from "../../src/formats/distances.ts";
import { InputError } from "../../src/formats/input-error.ts";
import { quote } from "../../src/formats/message-text.ts";
import { deliveryNumbers } from "./deliveries.ts";

/** The peers take a full table of legs. */
const MOST_PLACES = 3000;

export interface Subject extends Opened {
  readonly name: string;
  readonly bestKnown?: number;
}

const positionIn = <Item>(items: readonly Item[], item: Item | undefined): number | null =>
  item === undefined ? null : items.indexOf(item);

function placesOf(distances: Distances): { legs: number[][]; points: number[][] } {
  const { size, x, y } = distances;
  if (size > MOST_PLACES) throw new InputError(`The peers' models take up to ${MOST_PLACES} places, not ${size}.`);
  const leg = legLength(distances);
  const places = Array.from({ length: size }, (_, place) => place);
  return {
    legs: places.map((from) => places.map((to) => leg(from, to))),
    points: places.map((place) => [x?.[place] ?? 0, y?.[place] ?? 0]),
  };
}

const NUMBERS: Record<string, (problem: never) => unknown> = {
  "cloud-balancing": ({ computers, processes }: Cloud) => ({
    computers,
    processes: processes.map((process) => ({ ...process, computer: positionIn(computers, process.computer) })),
  }),

  "course-timetabling": ({ days, slotsPerDay, periods, rooms, curricula, courses, lectures }: Timetable) => ({
    days,
    slotsPerDay,
    rooms,
    courses: courses.map((course) => ({ ...course, curricula: course.curricula.map((one) => curricula.indexOf(one)) })),
    lectures: lectures.map(({ course, period, room }) => ({
      course: courses.indexOf(course),
      period: positionIn(periods, period),
      room: positionIn(rooms, room),
    })),
  }),

  "n-queens": ({ queens }: Board) => ({ rows: queens.map(({ row }) => row ?? null) }),

  "vehicle-routing"(problem: Deliveries) {
    const { depot, customers, capacity, fleet, distances, hasWindows } = problem;
    if (hasWindows) throw new InputError(`${problem.name} has time windows, which the peers' models leave out.`);
    const demands = [depot, ...customers].map(({ demand }) => demand);
    const fewest = demands.reduce((sum, demand) => sum + demand, 0) / capacity;
    return {
      ...placesOf(distances),
      demands,
      capacity,
      // An unlimited fleet needs some size. Idle vehicles slow a search down, so there are only a few to spare.
      vehicles: fleet ?? Math.ceil(1.15 * fewest) + 3,
      routes: routesOf(problem).map((route) => route.map(({ index }) => index)),
    };
  },

  deliveries: deliveryNumbers,

  // Only what the benchmark's files hold. A day off is the last choice.
  "staff-rota"({ people, days, choices, duties, needs, limits }: Rota) {
    const shifts = choices.slice(0, -1);
    const wished = ({ wishes }: Duty, { type }: Choice): number =>
      wishes.reduce((sum, { wish, shift, weight }) => sum + ((shift === type) === (wish === "work") ? 0 : weight), 0);
    return {
      days: days.length,
      shifts: shifts.map((shift) => ({
        name: shift.name,
        minutes: minutesOf(shift, days[0]),
        banned: shifts.flatMap(({ type, index }) => (type && shift.type?.notFollowedBy.includes(type) ? index : [])),
      })),
      people: people.map((person, row) => ({
        ...person,
        leastMinutes: Math.round(60 * (person.leastHours ?? 0)),
        mostMinutes: Math.round(60 * (person.mostHours ?? 0)),
        most: shifts.map(
          ({ type }) => limits.find((one) => one.person === person && one.shift === type)?.most ?? days.length,
        ),
        cells: duties.slice(row * days.length, (row + 1) * days.length).map((duty) => ({
          away: duty.absences.length > 0,
          costs: choices.map((choice) => wished(duty, choice)),
          shift: duty.shift?.index ?? null,
        })),
      })),
      needs: needs.map(({ day, shift, least, tooFew = 0, tooMany = 0 }) => {
        return { day: days.indexOf(day), shift: shift.index, least, tooFew, tooMany };
      }),
    };
  },

  tsp: ({ distances }: Trip) => ({ ...placesOf(distances), demands: Array(distances.size).fill(0), vehicles: 1 }),

  // A mode's label is its line of a solution file, but for the start.
  "job-shop"(shop: Workshop) {
    const works = new Works(shop);
    const numbers = numbersOf(shop);
    const tasks = shop.operations.map((operation) => ({
      after: works.before(operation).map((other) => shop.operations.indexOf(other)),
      modes: works.machinesOf(operation).map((machine) => ({
        machine: shop.machines.indexOf(machine),
        duration: works.minutesOn(operation, machine),
        label: `${shop.orders.indexOf(operation.order)} ${operation.step - 1} ${numbers.get(machine)}`,
      })),
    }));
    return { machines: shop.machines.length, capacities: [], budgets: [], tasks };
  },

  "project-scheduling"(programme: Programme) {
    const network = new Network(programme);
    const [renewable, budgets] = ["renewable", "budget"].map((wanted) =>
      programme.resources.filter(({ kind }) => kind === wanted),
    );
    const tasks = [...network.ways].map(([task, ways], job) => ({
      after: network.before(task).map((link) => programme.tasks.indexOf(link.task)),
      modes: ways.map(({ ticks, needs, spends }, mode) => ({
        duration: ticks,
        needs: [...renewable, ...budgets].map((resource) => new Map([...needs, ...spends]).get(resource) ?? 0),
        label: `${job + 1} ${mode + 1}`,
      })),
    }));
    const [capacities, limits] = [renewable, budgets].map((all) => all.map(({ capacity }) => capacity));
    return { machines: 0, capacities, budgets: limits, tasks };
  },
};

/** The problem, and as much of its plan as is set, as plain numbers. That spares each peer a reader of every format. */
export const forPeers = ({ example, problem }: Opened): unknown => NUMBERS[example.id](problem as never);

/** A problem of the catalogue. A bare number is a board of that many queens. */
export async function loadSubject(name: string): Promise<Subject> {
  if (/^\d+$/.test(name)) return { ...(await loadProblem("n-queens", [name])), name: `${name}queens`, bestKnown: 0 };
  const examples = Object.keys(NUMBERS);
  for (const id of examples) {
    const entry = findExample(id).catalogue.find((one) => one.name === name);
    if (entry) return { ...(await loadProblem(id, [name])), name, bestKnown: entry.bestKnown };
  }
  throw new InputError(
    `There is no problem called ${quote(name)}. "plansmith datasets EXAMPLE" lists those of ${examples.join(", ")}.`,
  );
}

/** The plan that all solvers start from when they make the same moves. */
export async function startOf({ example, problem }: Opened): Promise<Opened> {
  if (example.id !== "n-queens") {
    return { example, problem: (await solve(example.model, problem, { phases: [{ type: "construction" }] })).plan };
  }
  // A constructed board is so nearly solved that the search would be over before it could be timed.
  const { size, queens } = problem as Board;
  const random = new Random(1);
  return { example, problem: { size, queens: queens.map(({ column }) => ({ column, row: random.below(size) })) } };
}
