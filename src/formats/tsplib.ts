import { type Distances, matrixOf, THOUSANDTHS } from "./distances.ts";
import { RARE_EDGE_WEIGHTS, rareLegs } from "./edge-weights.ts";
import { KeyedFile, type KeyedLine } from "./keyed-file.ts";
import { checkCount, LIMITS } from "./limits.ts";
import { readNumbers } from "./node-numbers.ts";
import { readScale, scaled, scaleFor, scaleNotice } from "./scale.ts";
import { type Scanner, Word } from "./scanner.ts";
import type { Notify, Source } from "./source.ts";
import { keysOf } from "./value.ts";

/** Splits a file in TSPLIB's grammar, which tours and CVRPLIB share, into its headers and sections. */
export const parseTsplib = (source: Source): KeyedFile => new KeyedFile(source, classify);

function classify(line: string): KeyedLine {
  const match = /^([a-z]\w*)\s*(:?)\s*(.*)$/is.exec(line);
  if (!match) return { kind: "data" };
  const [, key, colon, rest] = match;
  if (/^EOF$/i.test(key)) return { kind: "end" };
  if (/_SECTION$/i.test(key)) return { kind: "section", key, rest };
  const isHeader = colon || /^(NAME|TYPE|COMMENT|DIMENSION|CAPACITY|\w+_(TYPE|FORMAT))$/i.test(key);
  return isHeader ? { kind: "header", key, rest } : { kind: "data" };
}

/** The sections that `readPlaces` understands. */
export const PLACE_SECTIONS = ["NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION"];

/** The headers that go with them, and those that only describe the file. */
export const PLACE_HEADERS = [
  ...["NAME", "TYPE", "DIMENSION", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE"],
  ...["SCALE", "EDGE_WEIGHT_UNIT_OF_MEASUREMENT", "COMMENT", "BEST_KNOWN", "OPTIMUM"],
];

const EDGE_WEIGHT_TYPES = [
  ...(["EUC_2D", "EXACT_2D", "CEIL_2D", "ATT", "GEO", "EXPLICIT"] as const),
  ...keysOf(RARE_EDGE_WEIGHTS),
];

/** The sections of a file that have a line for each node. The first one read settles which numbers the nodes have. */
export class Nodes {
  private readonly file: KeyedFile;
  private listed?: { section: string; positions: ReadonlyMap<number, number> };

  constructor(file: KeyedFile) {
    this.file = file;
  }

  /** From the lowest up. They may start anywhere and have gaps. A file that lists no nodes counts them from 1. */
  get numbers(): number[] {
    if (this.listed) return [...this.listed.positions.keys()];
    return Array.from({ length: this.file.header("DIMENSION").count(1) }, (_, at) => at + 1);
  }

  /** What `read` makes of the rest of each line, in order of number. */
  read<Node>(section: string, read: (line: Scanner) => Node): Node[] {
    const rows = this.file.records(section, "DIMENSION", "nodes", (words) => {
      const line = words.line("a node");
      const number = line.next("the node's number");
      number.integer();
      return { number, node: read(line) };
    });
    const numbers = Float64Array.from(readNumbers(rows.map(({ number }) => number)) as number[]).sort();
    this.listed ??= { section, positions: new Map(Array.from(numbers, (number, at) => [number, at])) };
    const nodes = new Array<Node>(rows.length);
    for (const { number, node } of rows) nodes[this.positionOf(number)] = node;
    return nodes;
  }

  positionOf(number: Word): number {
    const position = this.listed?.positions.get(number.integer());
    if (position !== undefined) return position;
    throw number.error(
      `There is no node ${number.text()} in ${this.listed?.section}. Use the same numbers throughout.`,
    );
  }
}

/** The places of a file in order of number, with the names of those that have one. */
export function readPlaces(
  file: KeyedFile,
  nodes: Nodes,
  notify?: Notify,
): { names: (string | undefined)[]; distances: Distances } {
  const size = file.header("DIMENSION").count(1);
  const stated = file.header("EDGE_WEIGHT_TYPE");
  const type = stated.choice(EDGE_WEIGHT_TYPES);
  const axes = type.endsWith("_3D") ? 3 : 2;
  file.optionalHeader("NODE_COORD_TYPE")?.choice(axes === 3 ? ["THREED_COORDS"] : ["TWOD_COORDS", "NO_COORDS"]);
  if (type !== "EXPLICIT" && file.optionalSection("EDGE_WEIGHT_SECTION")?.done === false) {
    throw stated.mismatch('"EXPLICIT" when there is an EDGE_WEIGHT_SECTION');
  }
  const scale = file.optionalHeader("SCALE");
  if (scale && type !== "EUC_2D" && type !== "EXACT_2D") {
    throw scale.error("SCALE goes only with EUC_2D and EXACT_2D. Remove it to solve without.");
  }
  const given = type === "EXPLICIT" ? readMatrix(file, size, notify) : undefined;
  const section = given
    ? ["DISPLAY_DATA_SECTION", "NODE_COORD_SECTION"].find((key) => file.optionalSection(key))
    : "NODE_COORD_SECTION";
  const places = section ? nodes.read(section, (line) => readPlace(line, axes)) : [];
  const along = (axis: number): Float64Array => Float64Array.from(places, ({ point }) => point[axis]);

  const measured = (): Omit<Distances, "size"> => {
    if (type === "EXPLICIT" || type === "CEIL_2D" || type === "ATT" || type === "GEO") return { type, ...given };
    if (scale) return { type: "EUC_2D", scale: readScale(scale) };
    if (type === "EUC_2D") return { type };
    if (type === "EXACT_2D") return { type: "EUC_2D", scale: THOUSANDTHS };
    checkCount(size, LIMITS.matrixRows, `places with ${type}`, stated);
    const points = places.map(({ point }) => point);
    // With a matrix, coordinates only serve for drawing, where east is to the right.
    const drawn = type === "GEOM" && { x: along(1), y: along(0) };
    return { type: "EXPLICIT", matrix: matrixOf(size, rareLegs(type, points)), ...drawn };
  };
  const distances = { size, ...(section && { x: along(0), y: along(1) }), ...measured() };
  if (distances.scale && distances.scale > 1) notify?.(stated.error(scaleNotice(distances.scale)).message);
  return { names: places.map(({ name }) => name), distances };
}

/** The first word of a header that may carry a remark, as TYPE does. */
export function withoutRemark(file: KeyedFile, key: string): Word | undefined {
  const header = file.optionalHeader(key);
  return header && new Word(file.name, header.line, header.text().split(/\s/, 1)[0], key);
}

const COORDINATES = ["the first coordinate", "the second coordinate", "the third coordinate"];

const readPlace = (line: Scanner, axes: number): { point: number[]; name?: string } => ({
  point: COORDINATES.slice(0, axes).map((what) => line.next(what).number()),
  name: line.done ? undefined : line.restOfLine("the name").text(),
});

type Columns = (row: number, size: number) => [from: number, upTo: number];
const upper: Columns = (row, size) => [row + 1, size];
const upperWithDiagonal: Columns = (row, size) => [row, size];
const lower: Columns = (row) => [0, row];
const lowerWithDiagonal: Columns = (row) => [0, row + 1];

const LAYOUTS: Record<string, Columns> = {
  FULL_MATRIX: (_, size) => [0, size],
  UPPER_ROW: upper,
  LOWER_COL: upper,
  UPPER_DIAG_ROW: upperWithDiagonal,
  LOWER_DIAG_COL: upperWithDiagonal,
  LOWER_ROW: lower,
  UPPER_COL: lower,
  LOWER_DIAG_ROW: lowerWithDiagonal,
  UPPER_DIAG_COL: lowerWithDiagonal,
};

function readMatrix(file: KeyedFile, size: number, notify?: Notify): Pick<Distances, "matrix" | "scale"> {
  file.header("DIMENSION").integer(1, LIMITS.matrixRows);
  const layout = file.header("EDGE_WEIGHT_FORMAT").choice(Object.keys(LAYOUTS));
  const words = file.section("EDGE_WEIGHT_SECTION");
  let scale = 1;
  let tooFine: Word | undefined;
  const readLeg = (word: Word, isDiagonal: boolean): number => {
    // Files fill the diagonal with anything that keeps a solver off it, such as -1 or 1e30.
    const length = isDiagonal ? word.number(-Number.MAX_VALUE, Number.MAX_VALUE) : word.number(0);
    if (isDiagonal) return 0;
    if (Number.isInteger(length)) return length;
    const needed = scaleFor(length, scale);
    if (!needed) tooFine ??= word;
    scale = needed ?? THOUSANDTHS;
    return length;
  };
  // The matrix waits until every row is there, so that a false DIMENSION allocates nothing.
  const rows: Float64Array[] = [];
  for (let row = 0; row < size; row++) {
    const [from, upTo] = LAYOUTS[layout](row, size);
    const what = `a distance in row ${row + 1} of ${size}`;
    rows.push(new Float64Array(upTo - from).map((_, at) => readLeg(words.next(what), from + at === row)));
  }
  words.end(`the ${size} rows that DIMENSION and EDGE_WEIGHT_FORMAT promise`);
  if (tooFine) notify?.(tooFine.error(`Distances such as ${tooFine.text()} are rounded to three decimals.`).message);
  const matrix = new Float64Array(size * size);
  for (const [row, given] of rows.entries()) {
    const [from] = LAYOUTS[layout](row, size);
    const lengths = scale > 1 ? given.map((length) => Math.round(scaled(length, scale))) : given;
    matrix.set(lengths, row * size + from);
    if (layout === "FULL_MATRIX") continue;
    for (let index = 0; index < lengths.length; index++) matrix[(from + index) * size + row] = lengths[index];
  }
  return { matrix, ...(scale > 1 && { scale }) };
}
