import * as z from "zod/mini";
import type { Introduction } from "../../../workers/hosting.ts";
import { clip, MOST } from "../../sandbox/notes.ts";

// The visitor's code shares a worker with the service, and so can forge any answer. The page shows answers only as
// text and numbers, and an error boundary catches one of the wrong shape. What outlives the code is checked here.

const text = z.string().check(z.maxLength(MOST.text));
const count = z.number().check(z.gte(0));
const few = <Item extends z.ZodMiniType>(item: Item): z.ZodMiniArray<Item> => z.array(item).check(z.maxLength(20));

const introduction = z.object({
  listing: z.object({
    title: text,
    description: text,
    grade: z.enum(["toy", "real", "difficult"]),
    sizes: z.object({ unit: text, least: count, most: count }),
    datasets: few(
      z.object({ name: z.enum(["sample", "empty", "small", "medium", "large"]), size: count, seed: count }),
    ).check(z.minLength(1)),
    problemFiles: few(text),
    options: z.optional(few(z.object({ name: text, field: text, description: text }))),
  }),
  firstDataset: z.optional(z.string()),
  settings: z.optional(z.string().check(z.maxLength(MOST.settings))),
});

/** The fields of an open problem that decide where the page goes, and what it stores and downloads. */
const loaded = (key: string): z.ZodMiniType =>
  z.object({
    example: z.literal(key),
    published: z.optional(z.never()),
    planExtension: z.optional(z.string().check(z.regex(/^[\w.]{1,20}$/))),
  });

const CONTAINERS = new Set<unknown>([Object.prototype, Array.prototype, Map.prototype, Set.prototype]);

/** Whether it is data and no more: no port, no file, and none of Comlink's proxies. */
function isData(root: unknown): boolean {
  const found = new Set([root]);
  for (const value of found) {
    if (typeof value === "function") return false;
    if (typeof value !== "object" || !value || ArrayBuffer.isView(value) || value instanceof Date) continue;
    if (!CONTAINERS.has(Object.getPrototypeOf(value))) return false;
    for (const part of value instanceof Map || value instanceof Set ? value : Object.values(value))
      if (part instanceof Object) found.add(part);
  }
  return true;
}

const refuse = (): never => {
  throw new Error("The code sent the page something that it cannot show.");
};

/** Gives what a sandbox has sent for the planner `key`, or throws. */
export function checked(answer: unknown, key: string): unknown {
  if (!isData(answer)) refuse();
  for (const one of [answer, Object(answer).loaded]) {
    const { example, published, planExtension } = Object(one);
    if (
      (example ?? planExtension) !== undefined &&
      !loaded(key).safeParse({ example, published, planExtension }).success
    )
      refuse();
  }
  return answer;
}

/** The sandbox has no network, and so no catalogue. */
export function checkedIntroduction(answer: unknown, key: string): Introduction {
  const { listing, ...rest } = introduction.safeParse(answer).data ?? refuse();
  return { ...rest, listing: { ...listing, id: key, catalogue: [] } };
}

/** An error of the page's own, with the words of one from the sandbox. */
export function checkedError(thrown: unknown): Error {
  const { name, message } = Object(thrown);
  const error = new Error(typeof message === "string" ? clip(message, 5 * MOST.text) : "The code failed.");
  return Object.assign(error, typeof name === "string" && { name: clip(name) });
}
