import { checkCount, LIMITS } from "../../formats/limits.ts";
import { Scanner } from "../../formats/scanner.ts";
import { type Source, stemOf } from "../../formats/source.ts";
import { quote } from "../../formats/words.ts";
import { buildDeliveries, readAmount, readWindow } from "./build.ts";
import type { Deliveries, Stop } from "./problem.ts";

type Row = Omit<Stop, "index"> & { x: number; y: number };

export function readSolomon(source: Source): Deliveries {
  const words = new Scanner(source);
  const title = words.restOfLine("the name").text();
  const vehicles = afterCaptions(words, "the number of vehicles and their capacity");
  const fleet = vehicles.next("the number of vehicles").count(1);
  const capacity = vehicles.next("the capacity").integer(1);
  vehicles.end("the number of vehicles and their capacity");
  const rows = [readRow(afterCaptions(words, "the depot's row"), 0)];
  while (!words.done && words.peek()?.toUpperCase() !== "EOF") {
    checkCount(rows.length, LIMITS.items, "customers", words);
    rows.push(readRow(words.line("a customer's row"), rows.length));
  }
  if (!words.done) words.next("the end mark");
  words.end("EOF");
  const [x, y] = [Float64Array.from(rows, (row) => row.x), Float64Array.from(rows, (row) => row.y)];
  const name = /^VEHICLE$/i.test(title) ? stemOf(source) : title;
  const distances = { type: "EUC_2D", size: rows.length, x, y } as const;
  return buildDeliveries({ name, capacity, fleet, hasWindows: true, distances }, rows);
}

function afterCaptions(words: Scanner, what: string): Scanner {
  while (/^[^-+\d]/.test(words.peek() ?? "")) words.restOfLine("a caption");
  return words.line(what);
}

function readRow(line: Scanner, stop: number): Row {
  const number = line.next("the customer's number");
  if (number.integer() !== stop) throw number.mismatch(`${stop}, since the rows count up from the depot's 0`);
  const [x, y] = [line.next("the x coordinate").number(), line.next("the y coordinate").number()];
  const demand = readAmount(line.next("the demand"), stop);
  const [ready, due] = [line.next("the ready time"), line.next("the due time")];
  const service = readAmount(line.next("the service time"), stop);
  if (!line.done) {
    const rest = quote(line.restOfLine("the rest").text());
    throw number.error(`A row has seven numbers, but ${rest} follows. Pickup and delivery pairs are not supported.`);
  }
  return { name: String(stop), x, y, demand, ...readWindow(ready, due, service) };
}
