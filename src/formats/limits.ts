import { InputError } from "./input-error.ts";

const MB = 2 ** 20;

/**
 * Bounds on input, far above the largest public benchmarks. Readers check them before they allocate.
 * docs/formats.md lists them, and a test holds it to these figures.
 */
export const LIMITS = {
  fileBytes: 256 * MB,
  /** What a packed file of that size may unpack to. Real tables pack about tenfold, and a bomb a thousandfold. */
  unpackedBytes: (packed: number): number => Math.min(LIMITS.fileBytes, 16 * MB + 100 * packed),
  /** The XML parser keeps a whole tree, at several hundred bytes for each element. */
  xmlBytes: 32 * MB,
  xmlElements: 1_000_000,
  /** To show a mistake, it copies the line a character at a time, at 32 bytes for each. */
  xmlLineCharacters: 2_000_000,
  /** How often XStream's references may have each element read, on average. */
  xmlRereads: 50,
  settingsBytes: MB,
  settingsDepth: 40,
  linkCharacters: 100_000,
  jsonDepth: 100,
  /** In OptaPlanner's JSON, each stop of a route may stand inside the one before. */
  datasetDepth: 2000,
  /** Objects, lists and texts in a JSON file. */
  jsonParts: 10_000_000,
  /** Those, and numbers too. */
  jsonValues: 60_000_000,
  /** Cells in all the sheets of a workbook, or in a CSV file. */
  sheetCells: 3_000_000,
  sheetRows: 1_048_576,
  sheets: 1000,
  /** Different headers and sections in one text file. */
  keywords: 1000,

  /** Things of one kind: cities, processes, lectures. */
  items: 1_000_000,
  /** Cells of a table that is kept in full, such as a distance matrix. */
  cells: 50_000_000,
  /** The side of a square one. */
  matrixRows: 7071,
  /** Any one quantity. The engine refuses a total that would not be exact. */
  quantity: Number.MAX_SAFE_INTEGER,
  /** The cost of a move between two machines. There can be 50 million of them, so each gets 32 bits. */
  machineMoveCost: 2 ** 32 - 1,

  // The solvers keep tables of one of these by another.
  seatsPerTable: 100,
  vehicles: 100_000,
  weekDays: 31,
  slotsPerDay: 30,
  courses: 20_000,
  courseRooms: 2500,
  curricula: 50_000,
  exams: 50_000,
  examPeriods: 1000,
  examRooms: 1000,
  enrolments: 5_000_000,
  /** Pairs of exams that one student sits, over all students. */
  examPairs: 10_000_000,
  rosterDays: 732,
  shiftTypes: 200,
  patterns: 1000,
  contracts: 10_000,
  /** Of one nurse or shift type. */
  skills: 100,
  /** Nurses times days times shift types. */
  rosterCells: 10_000_000,
  nights: 1000,
  /** Kinds of room equipment. */
  equipment: 1000,
  resources: 100,
  teams: 200,
} as const;

/** Call this before reading a file into memory. `kind` says whose limit `most` is, as in " for XML". */
export function checkFileSize(file: string, bytes: number, most: number = LIMITS.fileBytes, kind = ""): void {
  if (bytes <= most) return;
  throw new InputError(`The file has ${Math.ceil(bytes / MB)} MB, and the limit${kind} is ${most / MB} MB.`, { file });
}

export const checkSettingsSize = ({ name, text }: { readonly name: string; readonly text: string }): void =>
  checkFileSize(name, text.length, LIMITS.settingsBytes, " for settings");

export function unpacksTooFar(file: string, packed: number): InputError {
  const most = Math.floor(LIMITS.unpackedBytes(packed) / MB);
  return new InputError(`The file unpacks to over ${most} MB, which is the limit for one of its size.`, { file });
}

/** For a list that grows as it is read: call this with the length that it is about to have. */
export function checkCount(count: number, most: number, what: string, place: { error(reason: string): Error }): void {
  if (count > most) throw place.error(`There are over ${most.toLocaleString("en")} ${what}, which is the limit.`);
}
