import { plural } from "../../../formats/message-text.ts";
import { Scanner, type Word } from "../../../formats/scanner.ts";
import { hasLine, type Notify, type Source } from "../../../formats/source.ts";
import { readRoutes, stopNumbers, withRoutesInTurn } from "../build.ts";
import type { Deliveries } from "../problem.ts";
import { readSolomon } from "./read-solomon.ts";
import { readVrplib } from "./read-vrplib.ts";

export function readProblem([source]: readonly Source[], notify?: Notify): Deliveries {
  const hasKeywords = hasLine(source.text, /(\w+_SECTION|(NAME|TYPE|DIMENSION|CAPACITY)[^\S\n]*:)/);
  return hasKeywords ? readVrplib(source, notify) : readSolomon(source, notify);
}

/** Only the "Route #k:" lines count. The cost is worked out afresh. */
export function readPlan(problem: Deliveries, { name, text }: Source): Deliveries {
  const lines = new Scanner({ name, text });
  const numbers: Word[][] = [];
  // One more than there are customers is sure to be refused.
  for (let room = problem.customers.length + 1; room > 0 && !lines.done; ) {
    const line = lines.restOfLine("a route");
    const stops = /^Route\s*(?:#\s*)?\d+\s*:(.*)/is.exec(line.text())?.[1];
    const route = stops ? new Scanner({ name, text: stops }, line.line, "line").rest("a customer's number", room) : [];
    if (route.length > 0) numbers.push(route);
    room -= route.length;
  }
  const called = stopNumbers(problem);
  const routes = readRoutes(problem, numbers, called);
  const served = new Set(routes.flat());
  const missing = problem.customers.filter((customer) => !served.has(customer));
  if (missing.length === 0) return withRoutesInTurn(problem, routes);
  throw lines.error(
    `The routes leave out ${plural(missing.length, "customer")}, starting with number ${called[missing[0].index]}. ` +
      'Check that the file is complete, belongs to this problem and has lines such as "Route #1: 4 2 7".',
  );
}
