import { type Blame, describeModel, type Model, reviewPlan, Score, type SolverConfig } from "../engine/index.ts";
import { type Cell, clip, MOST, type Report, type Table } from "./protocol.ts";
import { CodeError } from "./source.ts";
import { inspect, isObject } from "./words.ts";

type Item = Record<string, unknown>;

const MOST_IN_TABLE_CELL = 160;
const MOST_NOTES = 4;

/** Puts one problem's plans into words. */
export class Reporter {
  /** Keys such as `"meetings.room"`. */
  private readonly variables: readonly string[];
  private readonly findings: string[];

  constructor(
    private readonly model: Model<unknown>,
    private readonly problem: Item,
    private readonly config: SolverConfig,
    private readonly drawGrid: (plan: unknown, cellsOf: (drawn: unknown) => Cell[]) => Cell[] | undefined,
  ) {
    const { variables, findings } = describeModel(model, problem, { weights: config.weights });
    this.variables = variables.map(({ key }) => key);
    this.findings = findings.slice(0, MOST.listed).map((sentence) => clip(sentence));
  }

  report(plan: Item): Report {
    const review = reviewPlan(this.model, plan, { weights: this.config.weights });
    const { score, rules, blame, shortfalls } = review.explain();
    const things = new Things(
      plan,
      (list) => review.names(list),
      blame,
      new Set(rules.filter(({ hard }) => hard).map(({ name }) => name)),
    );
    const solved = (list: string): number => Number(this.variables.some((key) => key.startsWith(`${list}.`)));
    return {
      score: { text: clip(String(score)), feasible: score.feasible, unassigned: score.unassigned },
      shortfalls: shortfalls.slice(0, MOST.listed).map(({ sentence }) => clip(sentence)),
      findings: this.findings,
      ownPhases: this.config.phases !== undefined,
      rules: rules.slice(0, MOST.listed).map(({ name, hard, penalty, matches }) => ({
        name: clip(name),
        hard,
        penalty,
        count: matches.length,
        matches: matches.slice(0, MOST.listed).map(({ sentence, penalty }) => ({ sentence: clip(sentence), penalty })),
      })),
      blame: blame.slice(0, MOST.listed).map((one) => ({
        name: clip(one.thing.name),
        cost: clip(
          String(
            new Score(
              score.shape,
              one.levels.map((penalty) => -penalty),
            ),
          ),
        ),
        ...things.verdict(one),
      })),
      tables: things.lists
        .toSorted(([a], [b]) => solved(b) - solved(a))
        .slice(0, MOST.tables)
        .map(([name, items]) => this.table(name, items, things)),
      grid: score.unassigned === 0 ? this.drawGrid(plan, (drawn) => cellsOf(drawn, things)) : undefined,
    };
  }

  private table(name: string, items: readonly Item[], things: Things): Table {
    const shown = items.slice(0, MOST.rows);
    const variables = this.variables.flatMap((key) => (key.startsWith(`${name}.`) ? key.slice(name.length + 1) : []));
    const keysOf = (some: readonly unknown[]): Set<string> => new Set(some.filter(isObject).flatMap(Object.keys));
    // What the plan has and the problem lacks is a derived variable.
    const given = keysOf((this.problem[name] as unknown[]).slice(0, MOST.rows));
    const isSolved = (key: string): boolean => variables.includes(key) || !given.has(key);
    const all = [...new Set([...keysOf(shown), ...variables])];
    const solved = all.filter(isSolved).slice(0, MOST.columns - 1);
    const keys = [...all.filter((key) => !isSolved(key)).slice(0, MOST.columns - solved.length), ...solved];
    return {
      name: clip(name),
      size: items.length,
      columns: keys.map((key) => ({ name: clip(key), solved: isSolved(key) })),
      rows: shown.map((item) => ({
        values: keys.map((key) => clip(things.words(item[key]), isSolved(key) ? MOST.text : MOST_IN_TABLE_CELL)),
        ...things.verdictOn(item),
      })),
    };
  }
}

/** The items of a plan's lists, with their names and what they are blamed for. */
class Things {
  readonly lists: (readonly [string, readonly Item[]])[];
  private readonly names = new Map<unknown, string>();
  private readonly blamed = new Map<unknown, Blame>();

  constructor(
    plan: Item,
    namesIn: (list: string) => readonly string[],
    blame: readonly Blame[],
    private readonly hardRules: ReadonlySet<string>,
  ) {
    this.lists = Object.entries(plan).flatMap(([name, items]) =>
      Array.isArray(items) && items.length > 0 && items.every(isObject) ? [[name, items] as const] : [],
    );
    for (const [list, items] of this.lists)
      for (const [at, name] of namesIn(list).entries()) if (!this.names.has(items[at])) this.names.set(items[at], name);
    for (const one of blame) this.blamed.set((plan[one.thing.list] as unknown[])[one.thing.index], one);
  }

  words(value: unknown, nested = false): string {
    if (value === undefined || value === null) return "";
    if (Array.isArray(value) && !nested) return value.map((each) => this.words(each, true)).join(", ");
    if (!isObject(value)) return typeof value === "string" ? value : inspect(value);
    return this.names.get(value) ?? (typeof value.name === "string" ? value.name : inspect(value, 1));
  }

  verdictOn(item: unknown): Pick<Cell, "mark" | "notes"> {
    return this.verdict(this.blamed.get(item));
  }

  verdict(blame: Blame | undefined): Pick<Cell, "mark" | "notes"> {
    const matches = blame?.matches ?? [];
    const costly = matches.filter(({ penalty }) => penalty > 0);
    const notes = matches.slice(0, MOST_NOTES).map(({ rule, sentence }) => `${rule}: ${sentence}`);
    return {
      mark: costly.some(({ rule }) => this.hardRules.has(rule)) ? "breach" : costly.length > 0 ? "flaw" : undefined,
      notes: clip(notes.join("\n")),
    };
  }
}

/** Checks what the visitor's `grid` gave. A cell with no row or no column is left out, as an unassigned entity is. */
function cellsOf(drawn: unknown, things: Things): Cell[] {
  const refuse = (message: string): never => {
    throw new CodeError("Grid error", message);
  };
  if (!Array.isArray(drawn) || !drawn.every(isObject))
    return refuse(`grid gave ${inspect(drawn, 1)}. It should give a list of cells such as { row, column, text }.`);
  const placed = drawn.filter(({ row, column }) => (row ?? null) !== null && (column ?? null) !== null);
  if (placed.length > MOST.cells) refuse(`grid gave ${placed.length} cells, and at most ${MOST.cells} are drawn.`);
  const timed = placed.every(({ column }) => typeof column === "number");
  const cells = placed.map(({ of, row, column, span = 1, text = of, color }): Cell => {
    if (typeof span !== "number" || !(span >= 0 && span < Infinity) || (timed && !Number.isFinite(column)))
      return refuse(`A cell has the column ${inspect(column)} and the span ${inspect(span)}. Give finite numbers.`);
    return {
      row: clip(things.words(row)),
      column: timed ? (column as number) : clip(things.words(column)),
      span,
      text: clip(things.words(text)),
      color: color === undefined ? undefined : clip(things.words(color)),
      ...things.verdictOn(of),
    };
  });
  if (!timed && new Set(cells.map(({ column }) => column)).size > MOST.gridColumns)
    refuse(`grid names over ${MOST.gridColumns} columns. Give numbers instead, which make a time line.`);
  return cells;
}
