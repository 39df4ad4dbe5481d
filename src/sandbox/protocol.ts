import * as z from "zod/mini";

/** The sandbox keeps within these, and the page refuses a message that does not. */
export const MOST = {
  characters: 8_000_000,
  text: 500,
  /** Rules, blamed things, warnings, and matches of one rule. */
  listed: 100,
  tables: 10,
  rows: 200,
  columns: 16,
  cells: 3000,
  gridColumns: 400,
  logLines: 200,
} as const;

export const clip = (text: string, most: number = MOST.text): string =>
  text.length > most ? `${text.slice(0, most - 1)}…` : text;

const text = z.string().check(z.maxLength(MOST.text));
const upTo = <Item extends z.ZodMiniType>(most: number, item: Item): z.ZodMiniArray<Item> =>
  z.array(item).check(z.maxLength(most));

const fault = z.object({ title: text, message: text, line: z.optional(z.int().check(z.positive())) });

const rule = z.object({
  name: text,
  hard: z.boolean(),
  penalty: z.number(),
  count: z.number(),
  matches: upTo(MOST.listed, z.object({ sentence: text, penalty: z.number() })),
});

const mark = z.optional(z.enum(["breach", "flaw"]));

const table = z.object({
  name: text,
  size: z.number(),
  columns: upTo(MOST.columns, z.object({ name: text, solved: z.boolean() })),
  rows: upTo(MOST.rows, z.object({ values: upTo(MOST.columns, text), mark, notes: text })),
});

const cell = z.object({
  row: text,
  column: z.union([text, z.number()]),
  span: z.number().check(z.gte(0)),
  text,
  color: z.optional(text),
  mark,
  notes: text,
});

const report = z.object({
  score: z.object({ text, feasible: z.boolean(), unassigned: z.number() }),
  shortfalls: upTo(MOST.listed, text),
  findings: upTo(MOST.listed, text),
  /** The code has phases of its own, which override the default search that the findings tell of. */
  ownPhases: z.boolean(),
  rules: upTo(MOST.listed, rule),
  blame: upTo(MOST.listed, z.object({ name: text, cost: text, mark, notes: text })),
  tables: upTo(MOST.tables, table),
  grid: z.optional(upTo(MOST.cells, cell)),
});

const count = z.number().check(z.gte(0));
const moveKinds = upTo(
  MOST.listed,
  z.object({ name: text, tried: count, taken: count, improving: count, newBest: count }),
);

const message = z.discriminatedUnion("type", [
  z.object({ type: z.literal("started") }),
  z.object({ type: z.literal("warning"), fault }),
  z.object({ type: z.literal("log"), text }),
  z.object({
    type: z.literal("progress"),
    seconds: z.number(),
    moves: z.number(),
    report: z.optional(report),
    moveKinds: z.optional(moveKinds),
  }),
  z.object({ type: z.literal("end"), reason: text }),
  z.object({ type: z.literal("failed"), fault }),
]);

export type Fault = z.infer<typeof fault>;
export type Table = z.infer<typeof table>;
export type Cell = z.infer<typeof cell>;
/** A plan and its explanation, as words and numbers only. */
export type Report = z.infer<typeof report>;
export type Message = z.infer<typeof message>;
/** What the page asks of the sandbox. */
export type Order = { readonly type: "run"; readonly code: string } | { readonly type: "stop" };

/** The visitor's code shares a worker with ours and can forge anything, so a message is JSON of a checked shape. */
export function readMessage(data: unknown): Message | undefined {
  if (typeof data !== "string" || data.length > MOST.characters) return undefined;
  try {
    return message.safeParse(JSON.parse(data)).data;
  } catch {
    return undefined;
  }
}
