import { plural, quote } from "../../../formats/message-text.ts";
import { Scanner, Word } from "../../../formats/scanner.ts";
import { type Source, stemOf } from "../../../formats/source.ts";
import { GuestList, readSizes, withNumbers, withSeating } from "../build.ts";
import { HOBBIES, type Party } from "../problem.ts";

const MOST_CELLS = 16_385;
const COLUMNS = ["the guest's number", "the profession", "the kind", "the gender"];

/** Reads the guest list of Manners 2009. A spreadsheet's quotes, separators and empty cells are let through. */
export function readProblem([source]: readonly Source[]): Party {
  const lines = new Scanner(source);
  const nextCells = (what: string): { line: Word; cells: string[] } => {
    const line = lines.restOfLine(what);
    const cells = line
      .text()
      .split(/[,;\t]/, MOST_CELLS)
      .map((cell) => cell.trim().replace(/^"(.*)"$/s, "$1"));
    if (cells.length === MOST_CELLS) throw line.error("This line has more cells than a sheet can.");
    while (cells.at(-1) === "") cells.pop();
    return { line, cells };
  };
  const size = (key: string): Word => {
    const { line, cells } = nextCells(`the line "${key}:"`);
    const found = new RegExp(`^${key}\\s*:\\s*(.*)$`, "is").exec(cells.join(" "));
    if (!found) throw line.error(`This line should be like "${key}: 12", but is ${quote(line.text())}.`);
    return new Word(source.name, line.line, found[1], key);
  };
  const seatsFirst = /^"?Seats/i.test(lines.peek() ?? "") ? size("SeatsPerTable") : undefined;
  const sizes = readSizes(size("Tables"), seatsFirst ?? size("SeatsPerTable"));
  const seats = sizes.tables * sizes.seatsPerTable;
  const list = new GuestList();
  while (!lines.done) {
    const { line, cells } = nextCells("a guest");
    if (cells.length === 0 || (list.guests.length === 0 && /^(Num$|-{3})/i.test(cells[0]))) continue;
    if (list.guests.length === seats) throw line.error(`This is one guest more than the ${plural(seats, "seat")}.`);
    if (cells.length <= COLUMNS.length) {
      throw line.error(`A guest needs a number, profession, kind, gender and hobby, not ${quote(line.text())}.`);
    }
    const words = cells.map((cell, at) => new Word(source.name, line.line, cell, COLUMNS[at] ?? "a hobby"));
    const [number, profession, kind, gender, ...hobbies] = words;
    if (!kind.text()) throw kind.mismatch("a name");
    list.add(
      { number, profession, kind, gender },
      hobbies.map((hobby) => hobby.positionIn(HOBBIES, 1)),
    );
  }
  if (list.guests.length < seats) {
    throw lines.error(
      `The list ends after ${plural(list.guests.length, "guest")}, and each of the ${seats} seats needs one.`,
    );
  }
  return withSeating({ name: stemOf(source), ...sizes, guests: list.guests });
}

export function readPlan(party: Party, source: Source): Party {
  const { tables, seatsPerTable } = party;
  const lines = new Scanner(source);
  const numbers: Word[] = [];
  for (let table = 1; table <= tables; table++) {
    const line = lines.line(`table ${table} of ${tables}`);
    for (let seat = 1; seat <= seatsPerTable; seat++) numbers.push(line.next(`the guest on seat ${seat}`));
    line.end(`a table's ${plural(seatsPerTable, "guest")}`);
  }
  lines.end(`the ${plural(tables, "table")}`);
  return withNumbers(party, numbers);
}
