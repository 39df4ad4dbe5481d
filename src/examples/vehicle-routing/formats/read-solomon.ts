import { checkCount, LIMITS } from "../../../formats/limits.ts";
import { quote } from "../../../formats/message-text.ts";
import { readNumbers } from "../../../formats/node-numbers.ts";
import { Scanner, type Word } from "../../../formats/scanner.ts";
import { type Notify, type Source, stemOf } from "../../../formats/source.ts";
import { buildDeliveries, ownNumbers, readAmount, readWindow } from "../build.ts";
import { TENTHS } from "../legs.ts";
import type { Deliveries, Stop } from "../problem.ts";

type Row = Omit<Stop, "index" | "name"> & { node: Word; x: number; y: number };

export function readSolomon(source: Source, notify?: Notify): Deliveries {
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
  const numbers = ownNumbers(readNumbers(rows.map(({ node }) => node)));
  // The format counts no rows, so a gap is the only sign that one was lost.
  const afterGap = rows.find(({ node }, stop) => node.integer() !== rows[0].node.integer() + stop)?.node;
  if (afterGap)
    notify?.(afterGap.error(`The numbers jump to ${afterGap.text()}. Check that no row is missing.`).message);
  const stops = rows.map((row, stop) => ({ ...row, number: numbers[stop] }));
  return buildDeliveries({ name, capacity, fleet, hasWindows: true, distances }, stops);
}

function afterCaptions(words: Scanner, what: string): Scanner {
  while (/^[^-+\d]/.test(words.peek() ?? "")) words.restOfLine("a caption");
  return words.line(what);
}

function readRow(line: Scanner, stop: number): Row {
  const number = line.next("the customer's number");
  number.integer();
  const [x, y] = [line.next("the x coordinate").number(), line.next("the y coordinate").number()];
  const demand = readAmount(line.next("the demand"), stop);
  const [ready, due] = [line.next("the ready time"), line.next("the due time")];
  const service = line.next("the service time");
  if (!line.done) {
    const rest = quote(line.restOfLine("the rest").text());
    throw number.error(`A row has seven numbers, but ${rest} follows. Pickup and delivery pairs are not supported.`);
  }
  return { node: number, x, y, demand, ...readWindow({ ready, due, service }, stop, TENTHS) };
}
