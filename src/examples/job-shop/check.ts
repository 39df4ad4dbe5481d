import { circleAmong } from "../../engine/index.ts";
import { plural, quote } from "../../formats/message-text.ts";
import type { Fault } from "../../planner/index.ts";
import { DAY } from "../shared/working-week.ts";
import { type Operation, readSteps, type Workshop } from "./tables.ts";
import { keyOf, lengthInWords, Works } from "./works.ts";

/** A plan spans less than ten years, and no operation takes longer than that. */
const LONGEST = 3650 * DAY;

export const nameOf = ({ order, step }: Operation): string => `${order.name} ${step}`;

/** Finds what would leave no schedule at all. */
export function check(shop: Workshop, fault: Fault): void {
  const works = new Works(shop);
  const checkDate = <Row extends object>(row: Row, column: keyof Row & string): void => {
    const local = row[column];
    if (typeof local === "string" && Math.abs(works.at(local)) > LONGEST)
      fault(row, column, `${local.slice(0, 10)} is over ten years from the plan's start. Check its year.`);
  };
  checkDate(shop, "now");
  for (const order of shop.orders) for (const column of ["release", "due"] as const) checkDate(order, column);
  for (const stop of shop.stops) {
    for (const column of ["from", "to"] as const) checkDate(stop, column);
    if (works.until(stop.to) <= works.at(stop.from)) fault(stop, "to", "This stop ends before it starts.");
  }
  const places = new Set(shop.machines.flatMap(({ name, group }) => [keyOf(name), keyOf(group)]));
  for (const row of shop.changeovers)
    if (row.machine && !places.has(keyOf(row.machine)))
      fault(row, "machine", `There is no machine or work centre ${quote(row.machine)}.`);
  for (const routing of works.routings.values()) {
    for (const [at, operation] of routing.entries()) {
      checkDate(operation, "fixed");
      checkOperation(works, operation, fault);
      if (routing[at - 1]?.step === operation.step)
        fault(operation, "step", `${nameOf(operation)} has a second row. Give it another step.`);
      const unknown = readSteps(operation.after ?? "").find((wanted) => !routing.some(({ step }) => step === wanted));
      if (unknown !== undefined)
        fault(operation, "after", `${nameOf(operation)} comes after step ${unknown}, which its order does not have.`);
    }
    const circle = routing.some(({ after }) => after) && circleAmong(routing, (operation) => works.before(operation));
    if (!circle) continue;
    const names = [...circle, circle[0]].map(nameOf).join(" → ");
    fault(
      circle.find(({ after }) => after) ?? circle[0],
      "after",
      `These operations wait for each other in a circle: ${names}. Remove one of the links.`,
    );
  }
}

function checkOperation(works: Works, operation: Operation, fault: Fault): void {
  const { minutes, machines, each, group } = operation;
  const [name, named] = [nameOf(operation), works.namedFor(operation)];
  if (named.length === 0) {
    const why = group ? `none is in the work centre ${quote(group)}` : "it names no machine and no work centre";
    fault(operation, group ? "group" : "machines", `No machine can do ${name}: ${why}.`);
  } else if (minutes.length > 1 && minutes.length !== machines.length) {
    fault(
      operation,
      "minutes",
      `${name} has ${minutes.length} times for ${plural(machines.length, "machine")}. Give one time, or one for each machine.`,
    );
  } else if (minutes.length === 0 && each === undefined) {
    fault(operation, "minutes", `${name} has no time. Give its minutes, or the minutes for each piece.`);
  } else if (works.minutesOn(operation, named[0]) > LONGEST) {
    fault(operation, "each", `${name} would take over ten years. Check its time and its order's quantity.`);
  } else if (works.machinesOf(operation).length === 0) {
    const [needed, open] = [works.minutesOn(operation, named[0]), works.longestOpening(named[0])].map(lengthInWords);
    fault(
      operation,
      "unbroken",
      `No machine can do ${name} in one go: it takes ${needed}, and ${named[0].name} is open for ${open} at most.`,
    );
  }
}
