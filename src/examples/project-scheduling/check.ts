import { circleAmong } from "../../engine/index.ts";
import { figure, quote } from "../../formats/message-text.ts";
import type { Fault } from "../../planner/index.ts";
import { DAY, minuteOf, readDays } from "../shared/working-week.ts";
import { keyOf, Network, nameOf, USUAL, type Way } from "./network.ts";
import { readNeeds, readPredecessors } from "./notations.ts";
import type { Programme } from "./tables.ts";

const THIRTY_YEARS = 11_000 * DAY;

export const isFar = ({ start }: Programme, local: string): boolean =>
  Math.abs(minuteOf(local) - minuteOf(start)) > THIRTY_YEARS;

/** Finds what would leave no schedule at all. */
export function check(programme: Programme, fault: Fault): void {
  if (!checkDates(programme, fault)) return;
  const network = new Network(programme);
  const { tasks, ways, resources } = programme;
  for (const row of [...tasks, ...ways]) {
    const unknown = readNeeds(row.needs ?? "", network.withCommas).find(([name]) => !network.byName.has(keyOf(name)));
    if (unknown)
      fault(row, "needs", `There is no resource ${quote(unknown[0])}. Add it to the resources, or check its spelling.`);
  }
  for (const way of ways) {
    const same = network.ways.get(way.task)?.filter(({ name }) => name === way.name) ?? [];
    if (same.length > 1)
      fault(
        way,
        "name",
        `${nameOf(way.task)} has two ways called ${quote(way.name)}. Its own row is called ${quote(USUAL)}.`,
      );
  }
  for (const [task, own] of network.ways) {
    if (network.byId.get(keyOf(task.id)) !== task)
      fault(task, "id", `Two tasks have the ID ${quote(task.id)}. Give this one another.`);
    const unknown = readPredecessors(task.after ?? "").find(({ id }) => !network.byId.has(keyOf(id)));
    if (unknown) fault(task, "after", `${nameOf(task)} comes after ${quote(unknown.id)}, but no task has that ID.`);
    if (task.finished && !task.fixed) fault(task, "fixed", `${nameOf(task)} is finished. Say when it started, too.`);
    const obstacles = own.map((way) => obstacleTo(network, way));
    if (obstacles.every(Boolean)) fault(task, "needs", `${nameOf(task)} ${obstacles[0]}.`);
  }
  for (const resource of resources.filter(({ kind }) => kind === "budget")) {
    const spent = ({ spends }: Way): number =>
      spends.reduce((sum, [of, amount]) => sum + (of === resource ? amount : 0), 0);
    const least = [...network.ways.values()].reduce((sum, own) => sum + Math.min(...own.map(spent)), 0);
    if (least > resource.capacity + 1e-7)
      fault(
        resource,
        "capacity",
        `The tasks use at least ${figure(least)} of ${resource.name}, but there is ${figure(resource.capacity)}.`,
      );
  }
  const circle = circleAmong(tasks, (task) => network.before(task).map((link) => link.task));
  const names = circle && [...circle, circle[0]].map(nameOf).join(" → ");
  if (circle)
    fault(circle[0], "after", `These tasks wait for each other in a circle: ${names}. Remove one of the links.`);
}

function checkDates(programme: Programme, fault: Fault): boolean {
  let sound = true;
  function near<Row extends object>(rows: readonly Row[], ...columns: (keyof Row & string)[]): void {
    for (const row of rows) {
      for (const column of columns.filter((each) => row[each] && isFar(programme, String(row[each])))) {
        fault(row, column, `${row[column]} is over thirty years from the project's start. Check its year.`);
        sound = false;
      }
    }
  }
  near([programme], "now");
  near(programme.projects, "due");
  near(programme.tasks, "earliest", "deadline", "fixed", "finished");
  near(programme.absences, "from", "to");
  for (const absence of programme.absences)
    if (absence.to && absence.to < absence.from) fault(absence, "to", "This ends before it starts.");
  return sound;
}

/** Why a task can never be done in this way. */
function obstacleTo(network: Network, { needs, ticks }: Way): string | undefined {
  if (ticks === 0) return undefined;
  for (const [resource] of needs) {
    const need = needs.reduce((sum, [of, amount]) => sum + (of === resource ? amount : 0), 0);
    const most = Math.max(...network.capacityOf(resource).map(([, capacity]) => capacity));
    if (need > most) return `needs ${figure(need)} of ${resource.name}, but there is at most ${figure(most)}`;
  }
  const bound = needs.flatMap(([resource]) => (resource.days ? [resource] : []));
  const isCommon = (day: number): boolean => bound.every(({ days = "" }) => readDays(days).includes(day));
  if (
    network.clock.week.some(
      ([from, to]) => isCommon(Math.floor(from / DAY)) || isCommon(Math.ceil(to / DAY) - 1) || to - from > 2 * DAY,
    )
  )
    return undefined;
  return `has no working day on which ${bound.map(({ name }) => name).join(" and ")} can work`;
}
