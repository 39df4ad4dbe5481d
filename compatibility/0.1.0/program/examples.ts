import { type Model, scorePlan, solve } from "plansmith";
import * as beds from "plansmith/examples/bed-planning";
import * as cloud from "plansmith/examples/cloud-balancing";
import * as courses from "plansmith/examples/course-timetabling";
import * as party from "plansmith/examples/dinner-party";
import * as exams from "plansmith/examples/exam-timetabling";
import * as machines from "plansmith/examples/machine-reassignment";
import * as queens from "plansmith/examples/n-queens";
import * as nurses from "plansmith/examples/nurse-rostering";
import * as league from "plansmith/examples/traveling-tournament";
import * as trip from "plansmith/examples/tsp";
import * as routes from "plansmith/examples/vehicle-routing";

interface Example<Problem> {
  readonly model: Model<Problem>;
  generate(size: number, seed?: number): Problem;
  readProblem(...texts: string[]): Problem;
  readPlan(problem: Problem, text: string): Problem;
  writePlan(plan: Problem): string;
  writeJson(plan: Problem): string;
  withOptions(problem: Problem, options: readonly string[]): Problem;
}

export async function tryExamples(say: (topic: string, ...facts: unknown[]) => void): Promise<void> {
  async function tryOut<Problem>(example: Example<Problem>, fields: (problem: Problem) => unknown[]): Promise<void> {
    const problem = example.readProblem(example.writeJson(example.withOptions(example.generate(12, 2), [])));
    const { plan, score, rules } = await solve(example.model, problem, { stop: { moves: 100 } });
    const again = scorePlan(example.model, example.readPlan(problem, example.writePlan(plan))).score;
    say("example", fields(problem), rules.map(({ name }) => name).sort(), score.unassigned, again.compare(score));
  }
  await tryOut<beds.Problem>(beds.example, (p) => [
    p.horizon,
    p.strict,
    p.departments[0].name,
    p.rooms[0].capacity,
    p.beds[0].room.name,
    p.patients[0].age,
    p.stays[0].nights,
    p.stays[0].bed?.id,
  ]);
  await tryOut<cloud.Problem>(cloud.example, (p) => [
    p.computers[0].cost,
    p.computers[0].cpu,
    p.processes[0].memory,
    p.processes[0].computer?.name,
  ]);
  await tryOut<courses.Problem>(courses.example, (p) => [
    p.days,
    p.slotsPerDay,
    p.periods[1].slot,
    p.rooms[0].seats,
    p.curricula.length,
    p.courses[0].teacher,
    p.lectures[0].course.name,
    p.lectures[0].period?.day,
  ]);
  await tryOut<party.Problem>(party.example, (p) => [
    p.tables,
    p.seatsPerTable,
    p.guests[0].hobbies,
    p.seats[0].next.table,
    p.seats[0].guest?.gender,
  ]);
  await tryOut<exams.Problem>(exams.example, (p) => [
    p.exams[0].minutes,
    p.periods[0].date,
    p.rooms[0].seats,
    p.timings.length,
    p.settings,
    p.exams[0].room?.name,
  ]);
  await tryOut<machines.Problem>(machines.example, (p) => [
    p.resources[0].transient,
    p.machines[0].capacities,
    p.services[0].spread,
    p.processes[0].initial.name,
    p.balances.length,
    p.moveWeights,
  ]);
  await tryOut<queens.Problem>(queens.example, (p) => [p.size, p.queens[1].column, p.queens[1].row]);
  await tryOut<nurses.Problem>(nurses.example, (p) => [
    p.days[0].weekday,
    p.pinnedDays,
    p.shiftTypes[0].id,
    p.shifts[0].cover,
    p.contracts[0].id,
    p.nurses[0].name,
    p.assignments[0].shift.day,
    p.assignments[0].nurse?.id,
  ]);
  await tryOut<league.Problem>(league.example, (p) => [
    p.teams[0].name,
    p.distances[0][1],
    p.rounds,
    p.fixtures[0].home,
    p.slots[1].round,
    p.slots[0].fixture?.away,
  ]);
  await tryOut<trip.Problem>(trip.example, (p) => [
    p.home.name,
    p.cities[0].index,
    p.distances.type,
    p.salesmen[0].route?.length ?? 0,
  ]);
  await tryOut<routes.Problem>(routes.example, (p) => [
    p.depot.name,
    p.customers[0].demand,
    p.capacity,
    p.hasWindows,
    p.distances.size,
    p.vehicles[0].route?.length ?? 0,
  ]);
}
