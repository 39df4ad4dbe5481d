import * as z from "zod/mini";

// The sandbox answers as any solver thread does. These notes are what the editor needs besides.

/** The sandbox keeps within these, and the page refuses a note that does not. */
export const MOST = { text: 1000, settings: 20_000, warnings: 20, logLines: 200 } as const;

export const clip = (text: string, most: number = MOST.text): string =>
  text.length > most ? `${text.slice(0, most - 1)}…` : text;

const text = z.string().check(z.maxLength(MOST.text));
const fault = z.object({ title: text, message: text, line: z.optional(z.int().check(z.positive())) });

const note = z.discriminatedUnion("type", [
  z.object({ type: z.literal("started") }),
  z.object({ type: z.literal("log"), text }),
  z.object({ type: z.literal("warning"), fault }),
  z.object({ type: z.literal("error"), fault }),
]);

export type Fault = z.infer<typeof fault>;
export type Note = z.infer<typeof note>;

export const readNote = (data: unknown): Note | undefined => note.safeParse(data).data;

/** The first message to a worker in the sandbox. It comes with two ports: one for the service, and one for notes. */
export interface Start {
  readonly code: string;
  /** What the page calls this planner. */
  readonly key: string;
}
